import useSWR, { mutate, type SWRResponse } from 'swr';

export type Parameters = Record<string, string | number | boolean | null | undefined>;

export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

// The token travels in a header and never in a cookie, so no other page can make use of it.
const TOKEN_KEY = 'weft.token';
export const LOGGED_OUT = 'weft:logged-out';

export function setToken(token: string): void {
  sessionStorage.setItem(TOKEN_KEY, token);
}

export function hasToken(): boolean {
  return sessionStorage.getItem(TOKEN_KEY) !== null;
}

export function logOut(): void {
  sessionStorage.removeItem(TOKEN_KEY);
  dispatchEvent(new Event(LOGGED_OUT));
  void mutate(() => true, undefined, { revalidate: false });
}

/** `path` with those parameters that have a value. */
export function withQuery(path: string, parameters: Parameters): string {
  const given = Object.entries(parameters).filter(([, value]) => value != null && value !== '');
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return given.length > 0 ? `${path}?${query}` : path;
}

/** Calls the registry. A path that starts with `v1/` is its public API; others are the console's. */
export async function send(method: string, path: string, body?: object): Promise<Response> {
  const token = sessionStorage.getItem(TOKEN_KEY);
  const isFile = body instanceof Blob;
  const response = await fetch(path.startsWith('v1/') ? path : `console/api/${path}`, {
    method,
    headers: {
      ...(token !== null && { authorization: `Bearer ${token}` }),
      ...(body && { 'content-type': `application/${isFile ? 'octet-stream' : 'json'}` }),
    },
    body: isFile ? body : JSON.stringify(body),
  }).catch(() => {
    throw new ApiError('The registry does not answer. Check that it is running.', 0);
  });
  if (response.ok) return response;
  if (response.status === 401) logOut();
  const { message } = (await response.json().catch(() => ({}))) as { message?: string };
  throw new ApiError(message ?? `The registry answered ${response.status}.`, response.status);
}

export async function read<Data>(path: string): Promise<Data> {
  const response = await send('GET', path);
  const isJson = response.headers.get('content-type')?.includes('json');
  return (isJson ? response.json() : response.text()) as Promise<Data>;
}

/** Changes something, and has all that is on screen read again. */
export async function change(method: string, path: string, body?: object): Promise<Response> {
  const response = await send(method, path, body);
  void mutate(() => true);
  return response;
}

/** Reads `path`, and again every `everyMs` while the tab is visible. */
export function useData<Data>(
  path: string | null | undefined | false,
  everyMs = 0,
  keepPreviousData = false,
): SWRResponse<Data, ApiError> {
  return useSWR<Data, ApiError>(path || null, read, {
    refreshInterval: everyMs,
    keepPreviousData,
    dedupingInterval: 500,
    revalidateOnFocus: everyMs > 0,
    onErrorRetry(error, _key, _config, retry) {
      if (error.status === 0 || error.status >= 500) setTimeout(() => void retry(), 3000);
    },
  });
}
