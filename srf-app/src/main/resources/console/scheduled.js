import {call, numberPath} from './api.js';
import {attempt, byId, card, confirmed, h, muted, render, table} from './dom.js';
import {count} from './format.js';
import {moment, time} from './times.js';

const MAX_SHOWN = 500;

let entries = [];
/** The state of the NPDB that the list was read at. Each reading is audited, so it is not repeated without need. */
let readAt = null;

const numbers = (entry) => (entry.last ? `the block ${entry.number} to ${entry.last}` : entry.number);

const target = (entry) => (entry.network ?? 'its range holder') + (entry.hlr ? `, on ${entry.hlr}` : '');

export const describe = (entry) => `the port of ${numbers(entry)} to ${target(entry)} at ${time(entry.effective)}`;

export const waitingTable = (waiting, mayWrite) => table(['Takes effect', 'Number', 'Goes to', 'Source', ...(mayWrite ? ['>Action'] : [])],
  waiting.map((entry) => [
    moment(entry.effective),
    [h('a', {href: `#${numberPath(entry.number)}`}, entry.number), entry.last && ` to ${entry.last}`],
    target(entry),
    h('span', {class: 'typed'}, entry.source),
    ...(mayWrite ? [h('button', {'data-cancel': entry.id, 'aria-label': `Cancel ${describe(entry)}`}, 'Cancel…')] : []),
  ]), 'No change is waiting.');

export async function showScheduled({npdb}, rights, opened) {
  const state = `${npdb.scheduled} ${npdb.last_change}`;
  if (opened) readAt = null;
  if (state !== readAt) entries = await call('GET', `scheduled?limit=${MAX_SHOWN}`);
  readAt = state;
  render(byId('scheduled-body'), card('Soonest first', waitingTable(entries, rights === 'write'),
    npdb.scheduled > MAX_SHOWN && muted(`"srf npdb scheduled" shows the other ${count(npdb.scheduled - MAX_SHOWN)}.`)));
}

export function startScheduled(refresh) {
  byId('console').addEventListener('click', ({target: button}) => {
    const id = button.dataset.cancel;
    if (!id) return;
    attempt(async () => {
      if (!(await confirmed(`${button.ariaLabel}?`, 'It will not take effect. The history keeps it.', 'Cancel the port', 'Keep it'))) return null;
      readAt = null;
      return `Cancelled ${describe(await call('DELETE', `scheduled/${id}`))}.`;
    }, refresh);
  });
}
