import {showAlarms} from './alarms.js';
import {call, forgetToken, hasToken, metrics, setToken} from './api.js';
import {byId} from './dom.js';
import {time} from './format.js';
import {showLinks, startLinks} from './links.js';
import {lookUp, showChoices, startNumbers} from './numbers.js';
import {showOverview} from './overview.js';

const REFRESH_MILLIS = 2000;
const PAGES = ['overview', 'links', 'alarms', 'numbers'];
const UNAUTHORIZED = 401;

let mayWrite = false;
let refreshes = 0;
let timer;
let lastAnswer;

/** Loading the page anew leaves nothing of what the token could see. */
function signOut() {
  forgetToken();
  location.reload();
}

async function refresh() {
  clearTimeout(timer);
  const turn = ++refreshes;
  try {
    const [status, series] = await Promise.all([call('GET', 'status'), metrics()]);
    if (turn !== refreshes) return;
    showOverview(status, series);
    showLinks(status, mayWrite);
    showAlarms(status);
    showChoices(status, mayWrite);
    document.title = `${status.alarms.length ? `(${status.alarms.length}) ` : ''}${[status.network || 'Hub', status.point_code].join(' ').trim()} · mnp-srf`;
    lastAnswer = new Date().toISOString();
    byId('offline').replaceChildren();
  } catch (failure) {
    if (turn !== refreshes) return;
    if (failure.status === UNAUTHORIZED) return signOut();
    const text = failure.message + (lastAnswer ? ` This is the state at ${time(lastAnswer)}.` : '');
    if (byId('offline').textContent !== text) byId('offline').textContent = text;
  }
  timer = setTimeout(refresh, REFRESH_MILLIS);
}

function navigate() {
  const [name, number] = location.hash.slice(1).split('/');
  const page = PAGES.includes(name) ? name : PAGES[0];
  PAGES.forEach((each) => {
    byId(`page-${each}`).hidden = each !== page;
    document.querySelector(`nav a[href="#${each}"]`).ariaCurrent = each === page ? 'page' : null;
  });
  if (page === 'numbers') {
    if (number) lookUp(number.replace(/%2B/i, '+'));
    byId('number').focus();
    byId('number').select();
  } else {
    byId(`page-${page}`).querySelector('h1').focus();
  }
}

function shortcut(event) {
  const plain = !event.ctrlKey && !event.metaKey && !event.altKey;
  if (event.key !== '/' || !plain || event.target.closest('input, select, dialog')) return;
  event.preventDefault();
  if (!location.hash.startsWith('#numbers')) history.pushState(null, '', '#numbers');
  navigate();
}

function askForToken(problem) {
  forgetToken();
  byId('sign-in').hidden = false;
  byId('sign-in-error').textContent = problem;
  byId('token').focus();
  byId('token').select();
}

async function signIn() {
  let token;
  try {
    token = await call('GET', 'token');
  } catch (failure) {
    return askForToken(failure.status === UNAUTHORIZED ? 'The relay does not know this token.' : failure.message);
  }
  mayWrite = token.rights === 'write';
  byId('identity').textContent = mayWrite ? token.name : `${token.name} (${token.rights === 'support' ? 'support' : 'read only'})`;
  byId('token').value = '';
  byId('sign-in').hidden = true;
  byId('console').hidden = false;
  addEventListener('hashchange', navigate);
  addEventListener('keydown', shortcut);
  navigate();
  await refresh();
}

byId('sign-in').addEventListener('submit', (event) => {
  event.preventDefault();
  const token = byId('token').value.trim();
  if (!/^[ -~]+$/.test(token)) return askForToken('A token has only ASCII characters.');
  setToken(token);
  signIn();
});
byId('sign-out').addEventListener('click', signOut);
startLinks(refresh);
startNumbers();
if (hasToken()) signIn();
else askForToken('');
