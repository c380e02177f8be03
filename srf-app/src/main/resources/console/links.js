import {call} from './api.js';
import {attempt, badge, byId, card, confirmed, h, muted, render, table} from './dom.js';
import {count, list} from './format.js';

/** A link can have thousands of point codes behind it. Those in trouble come first. */
const MAX_ROUTES = 500;
const TONES = new Map([['active', 'good'], ['inactive', 'warn'], ['serving', 'good'], ['waiting', 'warn'], ['draining', 'warn'], ['idle', 'plain']]);

const MAX_NAMED = 20;

let links = [];
let routes = [];

function linkRow(link, mayWrite) {
  const {received, sent, ...others} = link.counters;
  const faults = Object.entries(others).filter(([, value]) => value > 0).map(([name, value]) => `${count(value)} ${name}`);
  const action = link.blocked ? 'Unblock' : 'Block';
  const row = [
    h('b', {}, link.name),
    link.blocked ? badge('warn', 'blocked') : badge(TONES.get(link.state) ?? 'bad', link.state),
    link.transport.toUpperCase(),
    list(link.peers.map((peer) => `${peer.address} (${peer.state})`)),
    count(received),
    count(sent),
    list(faults),
  ];
  if (mayWrite) row.push(h('button', {'data-link': link.name, 'aria-label': `${action} ${link.name}`}, `${action}…`));
  return row;
}

const routeRow = (route) => [
  h('b', {}, route.point_code),
  route.available ? badge('good', 'available') : badge('bad', 'unavailable'),
  route.network_indicator ?? 'any',
  list(route.via),
  list(route.using),
  list(route.prohibited_subsystems),
];

const listenerRow = (listener) => [
  h('b', {}, listener.protocol.toUpperCase()),
  badge(TONES.get(listener.state) ?? 'bad', listener.state),
  listener.address,
  count(listener.received),
  count(listener.connections),
];

export function showLinks(status, mayWrite) {
  links = status.links;
  const health = (route) => (route.available ? 2 - Math.sign(route.prohibited_subsystems.length) : 0);
  routes = status.routes.toSorted((a, b) => health(a) - health(b));
  render(byId('links-body'),
    status.listeners.length > 0 && card('Listeners',
      table(['Front end', 'State', 'Address', '>Received', '>TCP connections'], status.listeners.map(listenerRow))),
    links.length > 0 && card('Links', table(
      ['Link', 'State', 'Transport', 'Peers', '>Received', '>Sent', 'Faults', ...(mayWrite ? ['>Maintenance'] : [])],
      links.map((link) => linkRow(link, mayWrite)), 'No link is configured.')),
    links.length > 0 && card('Routes',
      table(['Point code', 'State', 'Network indicator', 'Via', 'Using', 'Prohibited subsystems'],
        routes.slice(0, MAX_ROUTES).map(routeRow), 'No route is configured.'),
      routes.length > MAX_ROUTES && muted(`"srf link list" shows the other ${count(routes.length - MAX_ROUTES)}.`)));
}

function consequence(link) {
  if (link.blocked) return 'It will carry traffic again as soon as it is active.';
  const others = new Set(links.filter((each) => each !== link && each.state === 'active' && !each.blocked).map((each) => each.name));
  const lost = [...new Set(routes.filter((route) => route.using.includes(link.name) && !route.via.some((name) => others.has(name)))
    .map((route) => route.point_code))];
  const named = list(lost.slice(0, MAX_NAMED)) + (lost.length > MAX_NAMED ? ` and ${count(lost.length - MAX_NAMED)} more` : '');
  return [
    others.size === 0 && h('p', {class: 'bad'}, 'No other link is active: the relay will carry no SS7 traffic.'),
    lost.length > 0 && h('p', {class: 'bad'}, `It is the only route to point code${lost.length > 1 ? 's' : ''} ${named}. Messages for there will fail.`),
    h('p', {}, others.size > 0 && lost.length === 0 && 'Each of its routes has another active link. ',
      'It stays blocked until it is unblocked or the relay restarts.'),
  ];
}

export function startLinks(refresh) {
  byId('links-body').addEventListener('click', (event) => {
    const link = links.find((each) => each.name === event.target.dataset.link);
    if (!link) return;
    const action = link.blocked ? 'Unblock' : 'Block';
    attempt(async () => {
      if (!(await confirmed(`${action} link ${link.name}?`, consequence(link), action))) return null;
      const after = await call('POST', `links/${encodeURIComponent(link.name)}/${action.toLowerCase()}`);
      return `Link ${after.name} is ${after.blocked ? 'blocked' : 'unblocked'}.`;
    }, refresh);
  });
}
