// The forms that port a number, give it back, and assign its HLR.
import {call, numberPath} from './api.js';
import {attempt, byId, confirmed, h, render, warnInDialog} from './dom.js';
import {describe} from './scheduled.js';
import {instant, ownZone, time, zones} from './times.js';

const MAX_NOTE = 200;

let status = {own_networks: [], countries: [], hlrs: []};
let mayWrite = false;
/** The number that the page shows, which is the one that a change is for, and the one that the forms were filled for. */
let shown = null;
let filledFor = null;

/** A reload may change the names, and the choice must not slip to a neighbour. */
function offer(select, none, names, chosen = select.value) {
  render(select, h('option', {value: ''}, none), names.map((name) => h('option', {value: name}, name)));
  if (select.value !== chosen) select.value = names.includes(chosen) ? chosen : '';
}

function showForms() {
  byId('port').hidden = !mayWrite || !shown;
  byId('assign').hidden = byId('port').hidden || !status.own_networks.includes(shown.network) || !status.hlrs.length;
  if (byId('port').hidden) return;
  if (filledFor?.number !== shown.number) byId('port').reset();
  // A port to us with no HLR would end the number's assignment, so the forms start from the present one.
  const hlr = filledFor?.number !== shown.number || filledFor.hlr !== shown.hlr ? shown.hlr ?? '' : undefined;
  filledFor = shown;
  offer(byId('port-hlr'), 'By range', status.hlrs, hlr);
  offer(byId('assign-hlr'), 'By range', status.hlrs, hlr);
  // A number ports only within its country.
  const country = status.countries.find(({name}) => name === shown.country) ?? status.countries[0];
  offer(byId('port-network'), 'Choose…', country?.networks ?? []);
  const network = byId('port-network').value;
  const routingNumbers = new Map(Object.entries(country?.routing_numbers ?? {})).get(network) ?? [];
  offer(byId('port-routing-number'), 'By range', routingNumbers);
  byId('port-routing-number').parentElement.hidden = !routingNumbers.length;
  byId('port-hlr').disabled = !status.own_networks.includes(network);
  byId('give-back').hidden = shown.network === shown.range_holder;
}

export function offerChanges(state) {
  if (shown && state && shown.number === state.number && shown.tag !== state.tag) {
    warnInDialog(`${state.number} has just been changed, and is now with ${state.network}${state.hlr ? `, on ${state.hlr}` : ''}.`);
  }
  shown = state;
  showForms();
}

export function offerChoices(latest, rights) {
  status = latest;
  mayWrite = rights === 'write';
  showForms();
}

function note() {
  const text = byId('port-source').value.trim();
  if (text.length > MAX_NOTE) throw new Error(`The note has ${text.length} characters, and the history takes ${MAX_NOTE}. Shorten it.`);
  return text || 'console';
}

function effectiveTime() {
  const when = byId('port-when');
  if (when.validity.badInput) throw new Error('Complete the date and the time, or clear them for a change that applies now.');
  const effective = when.value ? instant(when.value, byId('port-zone').value) : undefined;
  if (effective && Date.parse(effective) <= Date.now()) throw new Error(`${time(effective)} has passed. Clear the time for a change that applies now.`);
  return effective;
}

/** Asks, makes a change of network, and then cancels those of the waiting changes that were ticked. */
async function move(method, body, title, action) {
  const from = shown;
  const number = from.looked_up_as ?? from.number;
  const network = body.network ?? from.range_holder;
  const effective = effectiveTime();
  const source = note();
  const listWaiting = () => call('GET', `scheduled?${new URLSearchParams({number})}`).catch((failure) => {
    throw new Error(`${failure.message} Nothing was changed.`);
  });
  const waiting = await listWaiting();
  const ticks = waiting.map(() => h('input', {type: 'checkbox'}));
  const zone = byId('port-zone').value;
  const start = effective ? `From ${time(effective, zone)}${zone === 'UTC' ? '' : ` (${time(effective, 'UTC')})`}` : 'From the next message on';
  if (!(await confirmed(title(number), [
    h('p', {}, `It is served by ${from.network} now. ${start}, its calls and SMS go to ${network}${body.hlr ? `, on ${body.hlr}` : ''}.`,
      from.hlr && !body.hlr && ` Its assignment to ${from.hlr} ends, unless that is of its whole block.`),
    waiting.length > 0 && h('p', {class: 'warn'}, 'A waiting change takes effect at its time, unless it is cancelled.'),
    waiting.map((entry, i) => h('label', {class: 'tick'}, ticks[i], `Cancel ${describe(entry)}`)),
  ], effective ? 'Schedule' : action))) return null;
  const unseen = (await listWaiting()).find(({id}) => !waiting.some((entry) => entry.id === id));
  if (unseen) throw new Error(`Nothing was changed, since ${describe(unseen)} has been scheduled meanwhile.`);
  const {outcome} = await call(method, numberPath(number), {...body, effective, source}, {tag: from.tag});
  if (outcome === 'outdated') throw new Error('The change is outdated, and routing is as before.');
  const done = outcome === 'scheduled' ? `${number} goes to ${network} at ${time(effective)}.` : `${number} is now served by ${network}.`;
  for (const entry of waiting.filter((each, i) => ticks[i].checked)) {
    await call('DELETE', `scheduled/${entry.id}`).catch((failure) => {
      throw new Error(`${done} But ${describe(entry)} was not cancelled: ${failure.message}`);
    });
  }
  byId('port-when').value = '';
  return done;
}

function port() {
  const network = byId('port-network').value;
  const hlr = (status.own_networks.includes(network) && byId('port-hlr').value) || undefined;
  const body = {network, routing_number: byId('port-routing-number').value || undefined, hlr};
  return move('PUT', body, (number) => `Port ${number} to ${network}?`, 'Port');
}

function giveBack() {
  const holder = shown.range_holder;
  return move('DELETE', {}, (number) => `Give ${number} back to ${holder}?`, 'Give back');
}

async function assign() {
  const from = shown;
  const number = from.looked_up_as ?? from.number;
  const hlr = byId('assign-hlr').value || undefined;
  const source = note();
  const place = hlr ?? 'the HLR of its range';
  const text = `It stays with ${from.network}. From the next message on, its calls and SMS go to ${place}.`;
  if (!(await confirmed(`Assign ${number} to ${place}?`, text, 'Assign'))) return null;
  await call(hlr ? 'PUT' : 'DELETE', `${numberPath(number)}/hlr`, {hlr, source}, {tag: from.tag});
  return `${number} is now on ${place}.`;
}

export function startChanges(refresh) {
  render(byId('port-zone'), zones.map((zone) => h('option', {value: zone, selected: zone === ownZone ? '' : null}, zone)));
  for (const [id, type, change] of [['port', 'submit', port], ['give-back', 'click', giveBack], ['assign', 'submit', assign]]) {
    byId(id).addEventListener(type, (event) => {
      event.preventDefault();
      attempt(change, refresh);
    });
  }
  byId('port-network').addEventListener('change', showForms);
}
