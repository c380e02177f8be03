const KEY = 'srf-token';
const WHY_KEY = 'srf-signed-out';
const PATIENCE_MILLIS = 15_000;
export const UNAUTHORIZED = 401;

export const hasToken = () => sessionStorage.getItem(KEY) !== null;

export const setToken = (token) => sessionStorage.setItem(KEY, token);

export const forgetToken = () => sessionStorage.removeItem(KEY);

/** Loading the page anew leaves nothing of what the token could see. */
export function signOut(why) {
  forgetToken();
  if (why) sessionStorage.setItem(WHY_KEY, why);
  location.reload();
}

export function takeWhySignedOut() {
  const why = sessionStorage.getItem(WHY_KEY) ?? '';
  sessionStorage.removeItem(WHY_KEY);
  return why;
}

/** Whether asking again may succeed. */
export const isPassing = (failure) => !failure.status || failure.status >= 500;

async function send(path, options, patience = PATIENCE_MILLIS) {
  let response;
  let text;
  try {
    response = await fetch(path, {...options, cache: 'no-store', signal: AbortSignal.timeout(patience)});
    text = await response.text();
  } catch {
    const doubt = options.method === 'GET' ? '' : ' The change may or may not have been made.';
    throw new Error(`The relay does not answer.${doubt}`);
  }
  if (response.ok) return {text, tag: response.headers.get('ETag')};
  const refusal = await new Response(text).json().catch(() => ({}));
  throw Object.assign(new Error(refusal.error ?? `The relay answered ${response.status}.`), {status: response.status});
}

/**
 * Paths are relative, so that the console also works under a proxy's prefix. An answer's ETag becomes its member tag.
 * Given back, it has a change refused if what it was made from is out of date.
 */
export async function call(method, path, body, {tag, patience} = {}) {
  const headers = {Authorization: `Bearer ${sessionStorage.getItem(KEY)}`, ...(tag && {'If-Match': tag})};
  const answer = await send(`v1/${path}`, {method, headers, body: body && JSON.stringify(body)}, patience);
  return Object.assign(JSON.parse(answer.text), answer.tag && {tag: answer.tag});
}

export const numberPath = (number) => `numbers/${encodeURIComponent(number)}`;

/** What needs no token. */
export const read = async (path) => (await send(path, {method: 'GET'})).text;

/** Each series of /metrics, by its name and labels as they are written there. */
export async function metrics() {
  const text = await read('metrics');
  return new Map([...text.matchAll(/^(srf_.*) (\S+)$/gm)].map(([, series, value]) => [series, Number(value)]));
}
