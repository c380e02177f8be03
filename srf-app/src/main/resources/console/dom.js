// Builds the page from nodes. Text is never parsed as markup, and the page's policy forbids that too.

export const byId = (id) => document.getElementById(id);

const nodes = (children) => children.flat(Infinity).filter((child) => child != null && child !== false);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value != null) element.setAttribute(name, value);
  }
  element.append(...nodes(children));
  return element;
}

export const h = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** Changes only what differs, so that a refresh keeps the focus, a selection and a half-made click. */
export function render(container, ...children) {
  patch(container, h('div', {}, children));
}

function patch(shown, wanted) {
  const old = [...shown.childNodes];
  const fresh = [...wanted.childNodes];
  old.slice(fresh.length).forEach((node) => node.remove());
  fresh.forEach((node, i) => {
    const kept = old[i];
    if (!kept) {
      shown.append(node);
    } else if (kept.nodeName !== node.nodeName) {
      kept.replaceWith(node);
    } else if (node.nodeType === Node.TEXT_NODE) {
      if (kept.data !== node.data) kept.data = node.data;
    } else {
      kept.getAttributeNames().filter((name) => !node.hasAttribute(name)).forEach((name) => kept.removeAttribute(name));
      for (const {name, value} of node.attributes) {
        if (kept.getAttribute(name) !== value) kept.setAttribute(name, value);
      }
      patch(kept, node);
    }
  });
}

export const card = (title, ...children) => h('section', {class: 'card'}, h('h2', {}, title), children);

export const badge = (tone, text) => h('span', {class: `badge ${tone}`}, text);

export const muted = (...text) => h('p', {class: 'muted'}, text);

/** A heading that starts with ">" is that of a right-aligned column. */
export function table(headings, rows, whenEmpty) {
  if (rows.length === 0) return muted(whenEmpty);
  const align = (column) => (headings[column].startsWith('>') ? 'right' : null);
  const heading = (column) => headings[column].replace(/^>/, '');
  return h('div', {class: 'scroll'}, h('table', {},
    h('thead', {}, h('tr', {}, headings.map((text, i) => h('th', {scope: 'col', class: align(i)}, heading(i))))),
    h('tbody', {}, rows.map((row) => h('tr', {}, row.map((cell, i) => h('td', {class: align(i), 'data-heading': heading(i)}, h('div', {}, cell ?? '–'))))))));
}

/** Cancel has the focus, so that Enter pressed twice changes nothing. */
export function confirmed(title, text, action, refusal = 'Cancel') {
  const dialog = byId('confirm');
  byId('confirm-title').textContent = title;
  byId('confirm-text').replaceChildren(...nodes([text]));
  byId('confirm-warning').replaceChildren();
  byId('confirm-no').textContent = refusal;
  byId('confirm-yes').textContent = action;
  dialog.returnValue = 'cancel';
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => resolve(dialog.returnValue === 'yes'), {once: true});
  });
}

export function warnInDialog(text) {
  byId('confirm-warning').textContent = text;
}

let noticeTimer;
let noticeIsOfSilence = false;
let attempting = false;

/** Runs a change, which gives the words for its success or null if it was called off. One runs at a time. */
export async function attempt(change, refresh) {
  if (attempting) return notify('Another change is still under way.', true);
  attempting = true;
  try {
    const done = await change();
    if (done) notify(done);
  } catch (failure) {
    notify(failure.message, true);
    noticeIsOfSilence = failure.message.startsWith('The relay does not answer');
  }
  attempting = false;
  refresh();
}

export function noteRelayIsBack() {
  if (noticeIsOfSilence) notify('The relay answers again. See on this page whether your change was made.');
}

export function notify(text, failed = false) {
  const notice = byId('notice');
  notice.textContent = text;
  noticeIsOfSilence = false;
  notice.classList.toggle('failed', failed);
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => notice.replaceChildren(), failed ? 30_000 : 8_000);
}
