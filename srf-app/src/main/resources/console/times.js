import {h} from './dom.js';

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

export const ownZone = Intl.DateTimeFormat().resolvedOptions().timeZone;

export const zones = [...new Set([ownZone, 'UTC', ...Intl.supportedValuesOf('timeZone')])];

const formats = new Map();
let shownZone = ownZone;

export function showInUtc(wanted) {
  shownZone = wanted ? 'UTC' : ownZone;
}

/** How far a zone's clocks are ahead of UTC at an instant. */
function offset(zone, millis) {
  if (!formats.has(zone)) formats.set(zone, new Intl.DateTimeFormat('en', {timeZone: zone, timeZoneName: 'longOffset'}));
  const [, sign, hours, minutes] = /([+−-])(\d\d):(\d\d)/.exec(formats.get(zone).format(millis)) ?? ['', '+', 0, 0];
  return (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
}

/** With its offset, so that it cannot be misread when it is copied. */
export function time(iso, zone = shownZone) {
  const millis = Date.parse(iso);
  const ahead = offset(zone, millis);
  const clock = (at) => new Date(at).toISOString();
  const name = ahead ? `UTC${ahead > 0 ? '+' : '-'}${clock(Math.abs(ahead)).slice(11, 16)}` : 'UTC';
  return `${clock(millis + ahead).slice(0, 19).replace('T', ' ')} ${name}`;
}

export const moment = (iso) => (iso ? h('time', {datetime: iso, title: time(iso, 'UTC')}, time(iso)) : null);

/** The instant at which a zone's clocks show a date and time. It throws if they never do, or do so twice. */
export function instant(local, zone) {
  const shown = Date.parse(`${local}Z`);
  if (Number.isNaN(shown)) throw new Error(`${local} is not a date and time.`);
  const found = [...new Set([shown - DAY, shown + DAY].map((near) => shown - offset(zone, near)))]
    .filter((at) => at + offset(zone, at) === shown);
  const words = local.replace('T', ' ');
  if (found.length === 0) throw new Error(`There is no ${words} in ${zone}, since the clocks go forward then.`);
  if (found.length > 1) throw new Error(`${words} comes twice in ${zone}, since the clocks go back. Give the time in UTC.`);
  return new Date(found[0]).toISOString();
}
