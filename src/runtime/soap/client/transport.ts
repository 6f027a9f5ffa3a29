// Sends a request once, and takes in the reply within the limits of time and size.
import { asBody, readBody } from '../http/body.js';
import { describeUrl } from './endpoint.js';
import { SoapError } from './error.js';
import { DEFAULT_MAX_REPLY_SIZE, DEFAULT_TIMEOUT, type CallOptions } from './options.js';

export interface OutgoingRequest {
  /** The name of the client's method. */
  readonly operation: string;
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | Uint8Array;
  /** Takes the request's passwords out of a text. */
  readonly hide: (text: string) => string;
}

export interface Received {
  readonly response: Response;
  readonly bytes: Uint8Array;
}

const MOST_REDIRECTS = 5;
/** `setTimeout` takes a longer delay for none at all. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** How the message of a failure starts. */
export function describeCall({ operation, url }: OutgoingRequest): string {
  return `${operation} at ${describeUrl(url)}`;
}

export function redirectTarget({ headers }: Response, base: URL): URL | undefined {
  const location = headers.get('location');
  try {
    return location === null ? undefined : new URL(location, base);
  } catch {
    return undefined;
  }
}

/**
 * `fetch` would turn a POST into a GET after 301, 302 and 303, and after 307 and 308 send the envelope with its
 * passwords to any host. So only those two are followed, and only within the origin.
 */
async function post(request: OutgoingRequest, options: CallOptions, signal: AbortSignal): Promise<Response> {
  const send = options.fetch ?? fetch;
  const body = asBody(request.body);
  for (let { url } = request, count = 0; ; count++) {
    const response = await send(url.href, {
      method: 'POST',
      headers: { ...request.headers },
      body,
      redirect: 'manual',
      signal,
    });
    const target = [307, 308].includes(response.status) ? redirectTarget(response, url) : undefined;
    if (target?.origin !== url.origin || count === MOST_REDIRECTS) return response;
    await response.body?.cancel();
    target.username = target.password = '';
    url = target;
  }
}

/** Node's `fetch` says only "fetch failed", and has the reason as the cause. */
function describeFailure(error: unknown): string {
  const messageOf = (each: unknown): string =>
    typeof each === 'object' && each !== null && 'message' in each ? String(each.message) : String(each);
  const cause = typeof error === 'object' && error !== null && 'cause' in error ? error.cause : undefined;
  return (cause === undefined ? '' : messageOf(cause)) || messageOf(error);
}

export async function exchange(request: OutgoingRequest, options: CallOptions): Promise<Received> {
  const { signal, timeout = DEFAULT_TIMEOUT, maxReplySize = DEFAULT_MAX_REPLY_SIZE } = options;
  signal?.throwIfAborted();
  const subject = describeCall(request);
  const controller = new AbortController();
  let status: number | undefined;

  async function receive(): Promise<Received> {
    let response: Response;
    let bytes: Uint8Array | undefined;
    try {
      response = await post(request, options, controller.signal);
      status = response.status;
      bytes = await readBody(response, maxReplySize, controller.signal);
    } catch (error) {
      controller.signal.throwIfAborted();
      const reason = describeFailure(error);
      const shown = request.hide(reason);
      const finding = status === undefined ? 'the request failed' : `the reply broke off (HTTP ${status})`;
      throw new SoapError('network', `${subject}: ${finding}: ${shown}`, {
        status,
        cause: shown === reason ? error : undefined,
      });
    }
    if (bytes) return { response, bytes };
    const message = `${subject}: the reply (HTTP ${status}) has more than ${maxReplySize} bytes (maxReplySize)`;
    throw new SoapError('too-large', message, { status });
  }

  function timeOut(): void {
    const finding = status === undefined ? 'no reply came' : `the reply (HTTP ${status}) was not complete`;
    controller.abort(
      new SoapError('timeout', `${subject}: timed out: ${finding} within ${timeout} ms (timeout)`, {
        status,
      }),
    );
  }

  const abort = (): void => controller.abort(signal?.reason);
  // The caller's own `fetch` may ignore the signal.
  const ended = new Promise<never>((_, reject) => {
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- a signal's reason may be anything
    controller.signal.addEventListener('abort', () => reject(controller.signal.reason));
  });
  const timer = timeout > LONGEST_DELAY ? undefined : setTimeout(timeOut, timeout);
  signal?.addEventListener('abort', abort);
  try {
    return await Promise.race([ended, receive()]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
}
