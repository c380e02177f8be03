import {showAlarms} from './alarms.js';
import {call, forgetToken, hasToken, isPassing, metrics, setToken, signOut, takeWhySignedOut, UNAUTHORIZED} from './api.js';
import {offerChoices, startChanges} from './changes.js';
import {byId, h, muted, noteRelayIsBack, render} from './dom.js';
import {showFiles, startFiles} from './files.js';
import {showLinks, startLinks} from './links.js';
import {followNumber, lookUp, offerOperations, startNumbers} from './numbers.js';
import {showOverview, showSilence} from './overview.js';
import {loadRunbook} from './runbook.js';
import {showScheduled, startScheduled} from './scheduled.js';
import {showInUtc, time} from './times.js';

const REFRESH_MILLIS = 2000;
/** With the time between two refreshes, a relay that hangs shows within five seconds. */
const SILENCE_MILLIS = 2000;
const PAGES = ['overview', 'links', 'alarms', 'numbers', 'scheduled', 'files'];
const BULK_PAGES = new Map([['scheduled', showScheduled], ['files', showFiles]]);
const LIMITS = new Map([
  ['read', 'may only read, so the controls that change things are hidden. They need a token with write rights.'],
  ['support', 'has support rights: it may look up one number at a time, and change nothing.'],
]);

let rights;
let page;
let pageIsNew = false;
let refreshes = 0;
let timer;
let lastAnswer;

function showOffline(problem) {
  const text = problem + (lastAnswer ? ` This is the state at ${time(lastAnswer)}.` : '');
  if (byId('offline').textContent !== text) byId('offline').textContent = text;
  showSilence();
}

/** What only the open page needs. */
async function refreshPage(status) {
  const opened = pageIsNew;
  const body = byId(`${page}-body`);
  const show = BULK_PAGES.get(page);
  pageIsNew = false;
  if (page === 'numbers') await followNumber();
  else if (show && rights === 'support') render(body, muted('This page lists numbers in bulk, which needs read rights.'));
  else await show?.(status, rights, opened).catch((failure) => render(body, h('p', {class: 'error'}, failure.message)));
}

async function refresh() {
  clearTimeout(timer);
  const turn = ++refreshes;
  const silence = setTimeout(() => turn === refreshes && showOffline('The relay does not answer.'), SILENCE_MILLIS);
  try {
    const [status, series] = await Promise.all([call('GET', 'status'), metrics(), loadRunbook()]);
    if (turn !== refreshes) return;
    showOverview(status, series);
    showLinks(status, rights === 'write');
    showAlarms(status);
    offerOperations(status, rights);
    offerChoices(status, rights);
    document.title = `${status.alarms.length ? `(${status.alarms.length}) ` : ''}${[status.network || 'Hub', status.point_code].join(' ').trim()} · mnp-srf`;
    lastAnswer = new Date().toISOString();
    byId('offline').replaceChildren();
    noteRelayIsBack();
    await refreshPage(status);
  } catch (failure) {
    if (turn !== refreshes) return;
    if (failure.status === UNAUTHORIZED) return signOut(`You were signed out. ${refusalOfToken(failure, 'Your token has been revoked.')}`);
    showOffline(failure.message);
  } finally {
    clearTimeout(silence);
  }
  if (turn === refreshes) timer = setTimeout(refresh, REFRESH_MILLIS);
}

const refusalOfToken = (failure, ifUnknown) => (failure.message.includes('expired') ? failure.message : ifUnknown);

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function navigate() {
  const [name, number] = location.hash.slice(1).split('/');
  page = PAGES.includes(name) ? name : PAGES[0];
  pageIsNew = true;
  PAGES.forEach((each) => {
    byId(`page-${each}`).hidden = each !== page;
    document.querySelector(`nav a[href="#${each}"]`).ariaCurrent = each === page ? 'page' : null;
  });
  if (page === 'numbers') {
    if (number) lookUp(decoded(number));
    byId('number').focus();
    byId('number').select();
  } else {
    byId(`page-${page}`).querySelector('h1').focus();
  }
  if (page !== 'overview' || !lastAnswer) refresh();
}

function shortcut(event) {
  const plain = !event.ctrlKey && !event.metaKey && !event.altKey;
  if (event.key !== '/' || !plain || event.target.closest('input, select, dialog')) return;
  event.preventDefault();
  if (!location.hash.startsWith('#numbers')) history.pushState(null, '', '#numbers');
  navigate();
}

function showSignIn(problem) {
  byId('sign-in').hidden = false;
  byId('sign-in-error').textContent = problem;
}

function askForToken(problem) {
  forgetToken();
  showSignIn(problem);
  byId('token').focus();
  byId('token').select();
}

/** Only the relay's refusal loses the token. A request that is lost is tried again. */
async function signIn(ifUnknown) {
  clearTimeout(timer);
  const turn = ++refreshes;
  const token = await call('GET', 'token').catch((failure) => failure);
  if (turn !== refreshes) return;
  if (token instanceof Error) {
    if (!isPassing(token)) return askForToken(token.status === UNAUTHORIZED ? refusalOfToken(token, ifUnknown) : token.message);
    showSignIn(`${token.message} Trying again…`);
    timer = setTimeout(() => signIn(ifUnknown), REFRESH_MILLIS);
    return;
  }
  rights = token.rights;
  byId('identity').textContent = rights === 'write' ? token.name : `${token.name} (${rights === 'support' ? 'support' : 'read only'})`;
  byId('rights').textContent = LIMITS.has(rights) ? `The token ${token.name} ${LIMITS.get(rights)}` : '';
  byId('token').value = '';
  byId('sign-in').hidden = true;
  byId('console').hidden = false;
  addEventListener('hashchange', navigate);
  addEventListener('keydown', shortcut);
  navigate();
}

byId('sign-in').addEventListener('submit', (event) => {
  event.preventDefault();
  const token = byId('token').value.trim();
  if (!/^[ -~]+$/.test(token)) return askForToken('A token has only ASCII characters.');
  setToken(token);
  signIn('The relay does not know this token.');
});
byId('sign-out').addEventListener('click', () => signOut());
byId('utc').addEventListener('change', ({target}) => {
  showInUtc(target.checked);
  refresh();
});
showInUtc(byId('utc').checked);
[startLinks, startNumbers, startChanges, startScheduled, startFiles].forEach((start) => start(refresh));
if (hasToken()) signIn('You were signed out. Your token has been revoked.');
else askForToken(takeWhySignedOut());
