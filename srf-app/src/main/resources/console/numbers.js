import {call, isPassing, numberPath} from './api.js';
import {offerChanges} from './changes.js';
import {badge, byId, card, h, muted, render, table} from './dom.js';
import {waitingTable} from './scheduled.js';
import {moment} from './times.js';

/** The front end of each operation that is not SS7's. */
const PROTOCOLS = new Map([['enum', 'enum'], ['sip', 'sip'], ['s6c', 'diameter'], ['mnpf', 'mnpf']]);

let rights = 'support';
/** What was looked up last, whatever has been typed since, and what the page now shows the answer to. */
let asked = null;
let answered = null;
let lookups = 0;

const part = (result, show) =>
  (result.status === 'fulfilled' ? show(result.value) : h('p', {class: 'error'}, result.reason.message));

const subject = (state) => h('div', {class: 'heading subject'},
  h('h2', {}, state.number),
  h('span', {}, 'is served by ', h('b', {}, state.network), state.hlr && `, on ${state.hlr}`,
    `, with the routing number ${state.routing_number}`),
  state.looked_up_as && badge('muted', `looked up as ${state.looked_up_as}`),
  state.country && badge('muted', state.country),
  badge('muted', state.class));

/** An answer may be an error, and then the call fails all the same. */
function fate({outcome, reason}) {
  if (outcome === 'relayed') return badge(reason ? 'warn' : 'good', outcome);
  return outcome === 'answered' && !reason ? badge('good', outcome) : badge('bad', outcome === 'answered' ? 'fails' : outcome);
}

const explanation = (explained) => [
  h('p', {}, fate(explained), ' ', explained.summary),
  h('ol', {class: 'steps'}, explained.steps.map((step) => h('li', {}, h('b', {}, step.name), h('span', {}, step.text)))),
];

const everyAnswer = ({answers}) => table(['Question', 'Outcome', 'Answer'],
  answers.map((answer) => [answer.question, fate(answer), answer.summary]), 'No front end answers for it.');

const history = (entries) => table(['When', 'Change', 'Network', 'Source'], entries.toReversed().map((entry) => [
  [moment(entry.time) ?? '–', entry.effective && entry.effective !== entry.time && muted('effective ', moment(entry.effective))],
  [entry.outcome, entry.last && muted(`${entry.number} to ${entry.last}`)],
  entry.action ? entry.hlr ?? 'HLR by range' :
    [entry.network ?? 'range holder', entry.routing_number && muted(entry.routing_number), entry.hlr && muted(entry.hlr)],
  h('span', {class: 'typed'}, entry.source),
]), 'No change is on record.');

/** Asks again about the number that was looked up, so that the page follows whatever changes it. */
export async function followNumber() {
  if (asked === null) return;
  const lookup = ++lookups;
  const number = asked;
  const query = new URLSearchParams({operation: byId('operation').value, origin: byId('origin').value});
  const [state, explained, answers, entries, waiting] = await Promise.allSettled([
    ...['', `/explanation?${query}`, '/answers', '/history'].map((rest) => call('GET', numberPath(number) + rest)),
    rights === 'support' ? [] : call('GET', `scheduled?${new URLSearchParams({number})}`)]);
  // While the relay is away the page keeps what it has, under the notice that it is old.
  if (lookup !== lookups || (state.reason && isPassing(state.reason) && answered === number)) return;
  answered = number;
  render(byId('number-body'), part(state, subject),
    waiting.value?.length > 0 && card('Waiting changes', waitingTable(waiting.value, rights === 'write')),
    h('div', {class: 'pair'},
      (state.value || explained.value) && card('What happens to the message', part(explained, explanation)),
      (state.value || entries.value) && card('History', part(entries, history))),
    (state.value || answers.value) && card('What each front end answers', part(answers, everyAnswer)));
  offerChanges(state.value ?? null);
}

/** The relay reads the number, so that the console takes every form that a command does. */
export function lookUp(number) {
  asked = number;
  byId('number').value = number;
  return followNumber();
}

/** Only those of the front ends that the relay has. */
export function offerOperations({links, listeners}, tokenRights) {
  rights = tokenRights;
  const select = byId('operation');
  for (const option of select.options) {
    const protocol = PROTOCOLS.get(option.value);
    const has = protocol ? listeners.some((each) => each.protocol === protocol) : links.length > 0;
    option.hidden = !has;
    option.disabled = !has;
  }
  byId('origin').parentElement.hidden = !links.length && !listeners.some((each) => each.protocol === 'diameter');
  if (select.selectedOptions[0].disabled) select.value = [...select.options].find((option) => !option.disabled)?.value ?? select.value;
}

export function startNumbers() {
  const submit = (event) => {
    event.preventDefault();
    const number = byId('number').value.trim();
    if (!number) return;
    window.history.replaceState(null, '', `#${numberPath(number)}`);
    lookUp(number);
  };
  byId('lookup').addEventListener('submit', submit);
  byId('operation').addEventListener('change', submit);
  byId('origin').addEventListener('change', submit);
}
