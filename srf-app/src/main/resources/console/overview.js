import {toneOf} from './alarms.js';
import {chart} from './chart.js';
import {badge, byId, card, h, render, table} from './dom.js';
import {count, duration, sum} from './format.js';

const LONGEST_SPAN = 600;
const OUTCOMES = ['relayed', 'answered', 'returned', 'dropped'].map((name, colour) => ({name, colour}));
const COLOURS = 6;
const BUSIEST = 20;

/** The counters at each refresh. The relay keeps no series, so the charts begin when the page opens. */
let samples = [];

function totals(messages, key) {
  const result = new Map();
  messages.forEach((each) => result.set(each[key], (result.get(each[key]) ?? 0) + each.count));
  return result;
}

const pairName = ({from, to}) => `${from} ${to}`;

function remember(status, metrics) {
  const at = status.uptime_seconds;
  const started = status.started;
  samples = samples.filter((old) => old.started === started && old.at < at && old.at >= at - LONGEST_SPAN);
  const buckets = [...metrics].flatMap(([series, value]) => {
    const bound = /^srf_processing_seconds_bucket\{le="(.*)"\}$/.exec(series);
    return bound ? [{bound: Number(bound[1]), value}] : [];
  });
  samples.push({at, started, buckets, outcome: totals(status.messages, 'outcome'), operation: totals(status.messages, 'operation'),
    pair: new Map(status.between_networks.map((each) => [pairName(each), each.count]))});
}

const rates = (key, from = samples) => from.slice(1).map((sample, i) => ({
  at: sample.at,
  rates: new Map([...sample[key]].map(([name, total]) =>
    [name, (total - (from[i][key].get(name) ?? 0)) / (sample.at - from[i].at)])),
}));

/** The bound of the histogram's bucket that holds the 99th percentile of the last minute. */
function processingTime() {
  const last = samples.at(-1);
  const first = samples.find((sample) => sample.at >= last.at - 60);
  const counts = last.buckets.map(({value}, i) => value - first.buckets[i].value);
  if (!counts.at(-1)) return '–';
  const index = counts.findIndex((value) => value >= 0.99 * counts.at(-1));
  const {bound} = last.buckets[index];
  return Number.isFinite(bound) ? `≤ ${duration(bound)}` : `> ${duration(last.buckets[index - 1].bound)}`;
}

function highest(metrics, name) {
  const values = [...metrics].filter(([series]) => series.split('{')[0] === name).map(([, value]) => value);
  return values.length ? Math.max(...values) : null;
}

const tile = (label, value, detail, tone) =>
  h('div', {class: 'card tile'}, h('p', {}, label), h('strong', {class: tone}, value), h('p', {}, detail));

/** A relay that is ready may still fail every message for some point codes. */
function readiness({ready, routes, listeners}) {
  if (!ready) return ['Not ready', 'bad'];
  const impaired = routes.some((route) => !route.available) || listeners.some((each) => !['serving', 'idle'].includes(each.state));
  return impaired ? ['Degraded', 'warn'] : ['Ready', 'good'];
}

export function showSilence() {
  const state = document.querySelector('#overview-body .tile strong');
  state?.replaceChildren('No answer');
  state?.setAttribute('class', 'bad');
}

function tiles(status, metrics, latest) {
  const active = status.links.filter((link) => link.state === 'active' && !link.blocked).length;
  const available = status.routes.filter((route) => route.available).length;
  const whole = active === status.links.length && available === status.routes.length;
  const listeners = status.listeners.filter((each) => each.state !== 'idle');
  const serving = listeners.filter((each) => each.state === 'serving').length;
  const changed = status.npdb.last_change;
  const age = Date.parse(status.started) / 1000 + status.uptime_seconds - Date.parse(changed) / 1000;
  const behind = highest(metrics, 'srf_replication_lag_records');
  const [state, tone] = readiness(status);
  return h('div', {class: 'tiles'},
    tile((status.network || 'Hub') + (status.links.length ? `, point code ${status.point_code}` : ''), state,
      `Version ${status.version}, up ${duration(Math.floor(status.uptime_seconds))}`, tone),
    tile('Messages a second', latest ? count(sum([...latest.rates.values()])) : '–',
      `${count(sum(status.messages.map((each) => each.count)))} since the start`),
    tile('Processing time', processingTime(), '99% in the last minute'),
    status.links.length > 0 && tile('Links active', `${active} of ${status.links.length}`, `${available} of ${status.routes.length} routes available`,
      whole ? null : active ? 'warn' : 'bad'),
    listeners.length > 0 && tile('Listeners serving', `${serving} of ${listeners.length}`,
      [...new Set(listeners.map((each) => each.protocol.toUpperCase()))].join(', '),
      serving === listeners.length ? null : serving ? 'warn' : 'bad'),
    tile('NPDB records', count(status.npdb.records), changed ? `Changed ${duration(Math.floor(age))} ago` : 'No change is known'),
    behind !== null && tile('Replication lag', duration(highest(metrics, 'srf_replication_lag_seconds') ?? 0),
      `${count(behind)} records behind`, behind ? 'warn' : null));
}

function byNetwork({between_networks: pairs}) {
  const latest = rates('pair', samples.slice(-2))[0]?.rates;
  const rate = (pair) => latest?.get(pairName(pair)) ?? 0;
  const busiest = pairs.toSorted((a, b) => b.count - a.count).slice(0, BUSIEST);
  return card('Traffic by network', table(['From', 'To', '>A second', '>Since the start'],
    busiest.map((pair) => [pair.from, pair.to, count(rate(pair)), count(pair.count)]), 'No message has come.'));
}

/** It would only repeat the totals where there is one country and one network of ours. */
function lookups({lookups: counts, countries, own_networks: own}) {
  if (countries.length < 2 && own.length < 2) return null;
  const totals = new Map();
  for (const each of counts) {
    const key = `${each.country} ${each.own_network ?? ''}`;
    totals.set(key, {...each, count: each.count + (totals.get(key)?.count ?? 0)});
  }
  const busiest = [...totals.values()].sort((a, b) => b.count - a.count).slice(0, BUSIEST);
  return card('Most looked up since the start', table(['Country', 'Served by', '>Messages'],
    busiest.map((each) => [each.country, each.own_network ?? 'other networks', count(each.count)]),
    'No number has been looked up.'));
}

export function showOverview(status, metrics) {
  remember(status, metrics);
  const outcomes = rates('outcome');
  const watched = samples.at(-1).at - samples[0].at;
  const span = [30, 60, 120, 300].find((seconds) => seconds >= watched) ?? LONGEST_SPAN;
  const operations = [...samples.at(-1).operation].sort((a, b) => b[1] - a[1]).slice(0, COLOURS)
    .map(([name]) => name).sort().map((name, colour) => ({name, colour}));
  const unserved = status.unserved.toSorted((a, b) => b.count - a.count);

  render(byId('overview-body'),
    tiles(status, metrics, outcomes.at(-1)),
    h('div', {class: 'pair'},
      card('Messages a second, by outcome', chart('Messages by outcome', outcomes, OUTCOMES, span)),
      card('The busiest operations', chart('Messages by operation', rates('operation'), operations, span))),
    h('div', {class: 'pair'},
      card('Alarms', table(['Kind', 'Summary'],
        status.alarms.map((alarm) => [h('a', {href: '#alarms'}, badge(toneOf(alarm), alarm.kind)), alarm.summary]),
        'No alarm is active.')),
      card('Not served since the start', table(['Reason', 'Because', '>Messages'],
        unserved.map((each) => [badge('warn', each.reason), each.description, count(each.count)]),
        'Every message was served.'))),
    h('div', {class: 'pair'}, byNetwork(status), lookups(status)));
}
