import { Fault } from '../../runtime/base/fault.js';
import type { SchemaLimits } from '../options.js';
import { changesText, charsetIn } from './charset.js';
import { createHttpClient, type HttpResponse } from './proxy.js';
import type { RequestHeaders } from './request-headers.js';
import { BUSY_STATUSES, delayBeforeRetry, MOST_RETRIES } from './retry.js';
import { isRemote, parseUrl, requestTargetOf, type RequestTarget } from './url.js';

export interface Download {
  /** Where it came from after redirects: the base for its relative locations. */
  readonly url: URL;
  readonly bytes: Uint8Array;
  /** That of `Content-Type`, where it makes a difference. */
  readonly charset: string | undefined;
}

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const UNAUTHORIZED = 401;
/** In milliseconds. A longer timer would fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

async function readBody(response: HttpResponse, limit: number): Promise<Uint8Array | Fault> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = response.body?.getReader();
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    size += next.value.length;
    if (size > limit) {
      await reader?.cancel();
      return new Fault('limit', `it has more than ${limit} bytes (limits.downloadSize)`);
    }
    chunks.push(next.value);
  }
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

function describeCause(error: unknown): string {
  if (typeof error !== 'object' || error === null) return String(error);
  if ('cause' in error && error.cause) return describeCause(error.cause);
  const message = 'message' in error && error.message;
  const code = 'code' in error && error.code;
  return String(message || code);
}

function describeAnswer({ status, statusText = '' }: HttpResponse): string {
  return `the server answered ${status} ${statusText}`.trimEnd();
}

/** The requests for one document. The time limit covers them all, the waits between them, and the whole body. */
class Transfer {
  readonly #client = createHttpClient();
  readonly #headers: RequestHeaders;
  readonly #limits: SchemaLimits;
  readonly #signal: AbortSignal;
  readonly #deadline: number;
  #target: RequestTarget;
  #redirects = 0;
  #retries = 0;

  constructor(target: RequestTarget, headers: RequestHeaders, limits: SchemaLimits) {
    const time = Math.min(Math.ceil(limits.downloadTime), LONGEST_TIMER);
    this.#target = target;
    this.#headers = headers;
    this.#limits = limits;
    this.#signal = AbortSignal.timeout(time);
    this.#deadline = Date.now() + time;
  }

  async run(): Promise<Download | Fault> {
    try {
      for (;;) {
        const response = await this.#client.get(
          this.#target.url,
          this.#headers.of(this.#target),
          this.#signal,
        );
        if (response.ok) return await this.#read(response);
        await response.body?.cancel();
        const fault = BUSY_STATUSES.has(response.status)
          ? await this.#wait(response)
          : this.#redirect(response);
        if (fault) return fault;
      }
    } catch (error) {
      return this.#faultOf(error);
    } finally {
      await this.#client.close();
    }
  }

  async #read(response: HttpResponse): Promise<Download | Fault> {
    const bytes = await readBody(response, this.#limits.downloadSize);
    if (bytes instanceof Fault) return bytes;
    const charset = charsetIn(response.headers.get('content-type'));
    return {
      url: this.#target.url,
      bytes,
      charset: charset && changesText(charset, bytes) ? charset : undefined,
    };
  }

  /** Waits until it is time to ask again, or says why not. */
  async #wait(response: HttpResponse): Promise<Fault | undefined> {
    const answer = describeAnswer(response);
    if (this.#retries >= MOST_RETRIES)
      return new Fault('load', `${answer}, also when asked ${MOST_RETRIES} more times`);
    const delay = delayBeforeRetry(response.headers.get('retry-after'), this.#retries++);
    if (Date.now() + delay >= this.#deadline) {
      const wait = `waiting ${Math.ceil(delay / 1000)} s would take it past ${this.#limits.downloadTime} ms`;
      return new Fault('limit', `${answer}, and ${wait} (limits.downloadTime)`);
    }
    await new Promise((resolve) => setTimeout(resolve, delay));
    return undefined;
  }

  /** Turns to where the response points, or says why not. */
  #redirect(response: HttpResponse): Fault | undefined {
    const { url, authorization } = this.#target;
    const location = REDIRECTS.has(response.status) ? response.headers.get('location') : null;
    if (location === null) {
      const advice = `. It needs valid credentials for ${url.origin}, in the URL or in headers (--header)`;
      return new Fault('load', describeAnswer(response) + (response.status === UNAUTHORIZED ? advice : ''));
    }
    const next = parseUrl(location, url);
    const losesEncryption = url.protocol === 'https:' && next?.protocol === 'http:';
    if (!next || !isRemote(next) || losesEncryption) {
      return new Fault('load', `it redirects to ${location}, which is not allowed`);
    }
    if (this.#redirects++ >= this.#limits.redirects) {
      return new Fault('limit', `it redirects more than ${this.#limits.redirects} times (limits.redirects)`);
    }
    const target = requestTargetOf(next);
    const inherited = next.origin === url.origin ? authorization : undefined;
    this.#target = { url: target.url, authorization: target.authorization ?? inherited };
    return undefined;
  }

  #faultOf(error: unknown): Fault {
    const variable = this.#client.proxyVariableFor(this.#target.url);
    const note = variable === undefined ? '' : `. The variable ${variable} names a proxy`;
    if (!this.#signal.aborted) return new Fault('load', describeCause(error) + note);
    return new Fault(
      'limit',
      `it took more than ${this.#limits.downloadTime} ms (limits.downloadTime)${note}`,
    );
  }
}

export function download(
  target: RequestTarget,
  headers: RequestHeaders,
  limits: SchemaLimits,
): Promise<Download | Fault> {
  return new Transfer(target, headers, limits).run();
}
