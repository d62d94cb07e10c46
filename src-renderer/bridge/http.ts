import type { Reply } from '../../src-common/api.ts';

const TOKEN_KEY = 'tauscope.token';
const RECONNECT_MILLISECONDS = 1000;
const UNREACHABLE =
  'Tauscope cannot be reached. If it was stopped, start it again and open the address that it prints.';

let tokenInAddress: string | null = null;

/** Moves the token from the address to storage, where a reload and this server's other tabs find it. */
export function keepToken(): void {
  const address = new URL(location.href);
  const token = address.searchParams.get('token');
  if (token === null) return;
  try {
    localStorage.setItem(TOKEN_KEY, token);
    address.searchParams.delete('token');
    history.replaceState(history.state, '', address);
  } catch {
    // Storage is switched off, so the token stays where a reload will find it.
    tokenInAddress = token;
  }
}

function token(): string {
  return tokenInAddress ?? localStorage.getItem(TOKEN_KEY) ?? '';
}

/** The server answers every failure with a `Reply`, whatever the status. */
async function call<Value>(
  path: string,
  init: RequestInit,
  read: (response: Response) => Promise<Reply<Value>>,
): Promise<Reply<Value>> {
  try {
    const response = await fetch(`/api/${path}`, {
      ...init,
      headers: { Authorization: `Bearer ${token()}` },
    });
    return await (response.ok ? read(response) : response.json());
  } catch {
    return { ok: false, message: UNREACHABLE };
  }
}

export function post<Value>(path: string, body?: string | Blob): Promise<Reply<Value>> {
  return call(path, { method: 'POST', body }, (response) => response.json());
}

export function getBlob(path: string): Promise<Reply<Blob>> {
  return call(path, {}, async (response) => ({ ok: true, value: await response.blob() }));
}

/** Keeps the event stream open. It reconnects by hand, as a restarted server has a new token. */
export function listen(handlers: { opened(): void; message(data: string): void; lost(): void }): void {
  const source = new EventSource(`/api/events?token=${encodeURIComponent(token())}`);
  source.onopen = handlers.opened;
  source.onmessage = (event: MessageEvent<string>): void => handlers.message(event.data);
  source.onerror = (): void => {
    source.close();
    handlers.lost();
    setTimeout(() => listen(handlers), RECONNECT_MILLISECONDS);
  };
}
