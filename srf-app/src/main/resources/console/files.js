import {call} from './api.js';
import {attempt, badge, byId, card, confirmed, h, muted, notify, render, table} from './dom.js';
import {count, list} from './format.js';
import {moment} from './times.js';

const TONES = new Map([['ok', 'good'], ['applied', 'good'], ['late', 'warn'], ['skipped', 'warn'], ['undone', 'plain']]);
/** An undo builds the NPDB anew, which takes minutes when it is large. */
const UNDO_MILLIS = 3_600_000;

let files = [];

const state = (word) => badge(TONES.get(word) ?? 'bad', word);

const counted = (counts) => list(Object.entries(counts).map(([name, value]) => `${count(value)} ${name}`));

const feedRow = (feed) => [
  h('b', {}, feed.name), state(feed.state), feed.last_snapshot, feed.last_delta, moment(feed.last_file),
  feed.next_delta, count(feed.waiting), count(feed.unrecognised)];

const fileRow = (file, mayWrite) => [
  [h('b', {class: 'typed'}, file.name), muted(`${file.kind} ${file.id}, by ${file.actor}`)],
  [moment(file.time), file.as_of && muted('as of ', moment(file.as_of))],
  state(file.state),
  [counted(file.counts), file.detail && h('p', {class: 'muted typed'}, file.detail)],
  ...(mayWrite ? [file.can_undo ? h('button', {'data-file': file.id, 'aria-label': `Undo ${file.name}`}, 'Undo…') : null] : []),
];

export async function showFiles({feeds}, rights) {
  const mayWrite = rights === 'write';
  files = await call('GET', 'npdb/files');
  render(byId('files-body'),
    card('Feeds', table(['Feed', 'State', 'Last snapshot', 'Last delta', 'Last applied', '>Next delta', '>Waiting', '>Unrecognised'],
      feeds.map(feedRow), 'No feed is configured.')),
    card('The latest files', table(['File', 'When', 'State', 'Result', ...(mayWrite ? ['>Action'] : [])],
      files.toReversed().map((file) => fileRow(file, mayWrite)), 'No file is on record.')));
}

async function undo(file) {
  const later = files.filter((each) => each.id > file.id && each.state === 'applied').length;
  const text = `The records from before this ${file.kind} (${counted(file.counts) ?? 'no changes'}) come back, and its rows that still wait are cancelled.`
    + ` A number that was changed since is left alone.${later ? ` Files that came after it and stay in force: ${later}.` : ''}`;
  if (!(await confirmed(`Undo ${file.name}?`, text, 'Undo'))) return null;
  notify(`Undoing ${file.name}…`);
  const {added, changed, removed, missed} = await call('POST', `npdb/undo?id=${file.id}`, undefined, {patience: UNDO_MILLIS});
  return `Undid ${file.name}: ${counted({added, changed, removed})}.${missed.length ? ' Its entry names the numbers that were left alone.' : ''}`;
}

export function startFiles(refresh) {
  byId('files-body').addEventListener('click', ({target}) => {
    const file = files.find((each) => String(each.id) === target.dataset.file);
    if (file) attempt(() => undo(file), refresh);
  });
}
