import {badge, byId, card, h, muted, render, table} from './dom.js';
import {count} from './format.js';
import {advice} from './runbook.js';
import {moment} from './times.js';

export const toneOf = ({severity}) => (['critical', 'major'].includes(severity) ? 'bad' : 'warn');

const sampleRow = ({number, sender, point_code, link}) => [
  number && h('a', {href: `#numbers/${encodeURIComponent(number)}`}, number), sender, point_code, link];

const alarmCard = (alarm) => h('section', {class: 'card alarm'},
  h('div', {class: 'heading'}, h('h2', {}, alarm.kind), badge(toneOf(alarm), alarm.severity),
    alarm.count > 1 && badge('bad', `${count(alarm.count)} times`)),
  h('p', {}, alarm.summary),
  muted('Since ', moment(alarm.first), alarm.last !== alarm.first && [', last at ', moment(alarm.last)]),
  alarm.samples.length > 0 && table(['Number', 'Sender', 'Point code', 'Link or front end'], alarm.samples.map(sampleRow)),
  advice(alarm.kind));

export function showAlarms({alarms}) {
  byId('alarm-count').textContent = alarms.length;
  byId('alarm-count').hidden = alarms.length === 0;
  render(byId('alarms-body'), alarms.length ? alarms.map(alarmCard) : card('All clear', muted('No alarm is active.')));
}
