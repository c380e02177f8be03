const KEY = 'srf-token';
const PATIENCE_MILLIS = 15_000;

export const hasToken = () => sessionStorage.getItem(KEY) !== null;

export const setToken = (token) => sessionStorage.setItem(KEY, token);

export const forgetToken = () => sessionStorage.removeItem(KEY);

async function send(path, options) {
  let response;
  try {
    response = await fetch(path, {...options, cache: 'no-store', signal: AbortSignal.timeout(PATIENCE_MILLIS)});
  } catch {
    const doubt = options.method === 'GET' ? '' : ' The change may or may not have been made.';
    throw new Error(`The relay does not answer.${doubt}`);
  }
  if (response.ok) return response;
  const refusal = await response.json().catch(() => ({}));
  throw Object.assign(new Error(refusal.error ?? `The relay answered ${response.status}.`), {status: response.status});
}

/** Paths are relative, so that the console also works under a proxy's prefix. */
export async function call(method, path, body) {
  const headers = {Authorization: `Bearer ${sessionStorage.getItem(KEY)}`};
  return (await send(`v1/${path}`, {method, headers, body: body && JSON.stringify(body)})).json();
}

/** Each series of /metrics, by its name and labels as they are written there. */
export async function metrics() {
  const text = await (await send('metrics', {method: 'GET'})).text();
  return new Map([...text.matchAll(/^(srf_.*) (\S+)$/gm)].map(([, series, value]) => [series, Number(value)]));
}
