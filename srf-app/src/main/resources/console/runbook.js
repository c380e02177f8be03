import {read} from './api.js';
import {h} from './dom.js';

let entries = null;

/** The text under each heading of the manual's runbook, by the alarm's kind. */
export async function loadRunbook() {
  entries ??= new Map((await read('console/runbook.md')).split(/^## /m).slice(1).map((entry) => {
    const [kind, ...lines] = entry.split('\n');
    return [kind, lines.join('\n').trim().replace(/^\*\*\w+\.\*\* /, '')];
  }));
}

/** Links lead to other pages of the manual, which the relay does not serve, so only their words stay. */
const words = (text) => text.replace(/\[([^\]]+)\]\([^)]+\)/g, '$1').replaceAll('**', '').split('`')
  .map((part, i) => (i % 2 ? h('code', {}, part) : part));

function block(text) {
  const items = text.split(/^(?:\d+\.|-) /m);
  if (items[0] === '') return h(text.startsWith('-') ? 'ul' : 'ol', {}, items.slice(1).map((item) => h('li', {}, words(item))));
  return text.startsWith('    ') ? h('p', {}, h('code', {}, text.trim())) : h('p', {}, words(text));
}

export const advice = (kind) =>
  entries?.has(kind) && h('div', {class: 'advice'}, h('h3', {}, 'What to do'), entries.get(kind).split(/\n\n+/).map(block));
