import {call} from './api.js';
import {badge, byId, card, confirmed, h, muted, notify, render, table} from './dom.js';
import {time} from './format.js';

const TONES = new Map([['relayed', 'good'], ['answered', 'good']]);
/** The front end of each operation that is not SS7's. */
const PROTOCOLS = new Map([['enum', 'enum'], ['sip', 'sip'], ['s6c', 'diameter'], ['mnpf', 'mnpf']]);

let ownNetworks = [];
let countries = [];
let mayPort = false;
/** The number that the page shows, which is the one that a port changes, whatever has been typed since. */
let shown = null;
let lookups = 0;

const path = (number) => `numbers/${encodeURIComponent(number)}`;

const part = (result, show) =>
  (result.status === 'fulfilled' ? show(result.value) : h('p', {class: 'error'}, result.reason.message));

const subject = (state) => h('div', {class: 'heading subject'},
  h('h2', {}, state.number),
  h('span', {}, 'is served by ', h('b', {}, state.network), state.hlr && `, on ${state.hlr}`,
    `, with the routing number ${state.routing_number}`),
  state.looked_up_as && badge('muted', `looked up as ${state.looked_up_as}`),
  state.country && badge('muted', state.country),
  badge('muted', state.class));

const explanation = ({outcome, summary, steps}) => [
  h('p', {}, badge(TONES.get(outcome) ?? 'bad', outcome), ' ', summary),
  h('ol', {class: 'steps'}, steps.map((step) => h('li', {}, h('b', {}, step.name), h('span', {}, step.text)))),
];

const history = (entries) => table(['When', 'Change', 'Network', 'Source'], entries.toReversed().map((entry) => [
  [time(entry.time) ?? '–', entry.effective && entry.effective !== entry.time && muted(`effective ${time(entry.effective)}`)],
  [entry.outcome, entry.last && muted(`${entry.number} to ${entry.last}`)],
  entry.action ? entry.hlr ?? 'HLR by range' :
    [entry.network ?? 'range holder', entry.routing_number && muted(entry.routing_number), entry.hlr && muted(entry.hlr)],
  entry.source,
]), 'No change is on record.');

export async function lookUp(number) {
  const lookup = ++lookups;
  byId('number').value = number;
  const query = new URLSearchParams({operation: byId('operation').value, origin: byId('origin').value});
  const [state, explained, entries] = await Promise.allSettled(
    ['', `/explanation?${query}`, '/history'].map((rest) => call('GET', path(number) + rest)));
  if (lookup !== lookups) return;
  const other = shown?.number !== state.value?.number;
  if (other) byId('port').reset();
  // A port to us with no HLR would end the number's assignment.
  if (other || shown?.hlr !== state.value?.hlr) byId('port-hlr').value = state.value?.hlr ?? '';
  shown = state.value ?? null;
  render(byId('number-body'), part(state, subject), h('div', {class: 'pair'},
    (shown || explained.value) && card('What happens to the message', part(explained, explanation)),
    (shown || entries.value) && card('History', part(entries, history))));
  showPortForm();
}

function showPortForm() {
  byId('port').hidden = !mayPort || !shown;
  // A number ports only within its country.
  const country = countries.find(({name}) => name === shown?.country) ?? countries[0];
  offer(byId('port-network'), 'Choose…', country?.networks ?? []);
  const network = byId('port-network').value;
  const routingNumbers = new Map(Object.entries(country?.routing_numbers ?? {})).get(network) ?? [];
  offer(byId('port-routing-number'), 'By range', routingNumbers);
  byId('port-routing-number').parentElement.hidden = !routingNumbers.length;
  byId('port-hlr').disabled = !ownNetworks.includes(network);
}

async function port() {
  const {network: before} = shown;
  const number = shown.looked_up_as ?? shown.number;
  const network = byId('port-network').value;
  const hlr = (ownNetworks.includes(network) && byId('port-hlr').value) || undefined;
  const routingNumber = byId('port-routing-number').value || undefined;
  const source = byId('port-source').value.trim() || 'console';
  const text = `It is served by ${before} now. From the next message on, its calls and SMS go to ${network}${hlr ? `, on ${hlr}` : ''}.`;
  if (!(await confirmed(`Port ${number} to ${network}?`, text, 'Port'))) return;
  try {
    const {outcome} = await call('PUT', path(number), {network, routing_number: routingNumber, hlr, source});
    const applied = outcome === 'applied';
    notify(applied ? `${number} is now served by ${network}.` : `The change is ${outcome}, and routing is as before.`, !applied);
  } catch (failure) {
    notify(failure.message, true);
  }
  await lookUp(number);
}

export function showChoices(status, mayWrite) {
  ownNetworks = status.own_networks;
  countries = status.countries;
  mayPort = mayWrite;
  offerOperations(status);
  offer(byId('port-hlr'), 'By range', status.hlrs);
  showPortForm();
}

/** Only those of the front ends that the relay has. */
function offerOperations({links, listeners}) {
  const select = byId('operation');
  for (const option of select.options) {
    const protocol = PROTOCOLS.get(option.value);
    const has = protocol ? listeners.some((each) => each.protocol === protocol) : links.length > 0;
    option.hidden = !has;
    option.disabled = !has;
  }
  byId('origin').parentElement.hidden = !links.length && !listeners.some((each) => each.protocol === 'diameter');
  if (!select.selectedOptions[0].disabled) return;
  select.value = [...select.options].find((option) => !option.disabled).value;
  if (byId('number').value) lookUp(byId('number').value);
}

/** A reload may change the names, and the choice must not slip to a neighbour. */
function offer(select, none, names) {
  const chosen = select.value;
  render(select, h('option', {value: ''}, none), names.map((name) => h('option', {value: name}, name)));
  if (select.value !== chosen) select.value = names.includes(chosen) ? chosen : '';
}

export function startNumbers() {
  const submit = () => {
    const number = byId('number').value.replace(/[\s()-]/g, '');
    if (!number) return;
    window.history.replaceState(null, '', `#${path(number)}`);
    lookUp(number);
  };
  for (const [form, action] of [['lookup', submit], ['port', port]]) {
    byId(form).addEventListener('submit', (event) => {
      event.preventDefault();
      action();
    });
  }
  byId('operation').addEventListener('change', submit);
  byId('origin').addEventListener('change', submit);
  byId('port-network').addEventListener('change', showPortForm);
}
