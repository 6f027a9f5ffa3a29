import { Fault } from '../../runtime/base/fault.js';
import type { SchemaLimits } from '../options.js';
import { isRemote, parseUrl } from './address.js';

export interface Download {
  /** Where it came from after redirects: the base for its relative locations. */
  readonly url: URL;
  readonly bytes: Uint8Array;
}

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
/** In milliseconds. A longer timer would fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

async function readBody(response: Response, limit: number): Promise<Uint8Array | Fault> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader: ReadableStreamDefaultReader<Uint8Array> | undefined = response.body?.getReader();
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    size += next.value.length;
    if (size > limit) {
      await reader?.cancel();
      return new Fault('limit', `it has more than ${limit} bytes (limits.downloadSize)`);
    }
    chunks.push(next.value);
  }
  return Buffer.concat(chunks);
}

async function followRedirects(
  start: URL,
  limits: SchemaLimits,
  signal: AbortSignal,
): Promise<Download | Fault> {
  for (let url = start, redirects = 0; ; redirects++) {
    const headers = { accept: 'application/xml, text/xml, */*;q=0.1' };
    const response = await fetch(url.href, { redirect: 'manual', headers, signal });
    if (response.ok) {
      const bytes = await readBody(response, limits.downloadSize);
      return bytes instanceof Fault ? bytes : { url, bytes };
    }
    await response.body?.cancel();
    const location = REDIRECTS.has(response.status) ? response.headers.get('location') : null;
    if (location === null) {
      return new Fault('load', `the server answered ${response.status} ${response.statusText}`);
    }
    const next = parseUrl(location, url);
    const losesEncryption = url.protocol === 'https:' && next?.protocol === 'http:';
    if (!next || !isRemote(next) || losesEncryption) {
      return new Fault('load', `it redirects to ${location}, which is not allowed`);
    }
    if (redirects >= limits.redirects) {
      return new Fault('limit', `it redirects more than ${limits.redirects} times (limits.redirects)`);
    }
    next.hash = '';
    url = next;
  }
}

function describeCause(error: unknown): string {
  if (typeof error !== 'object' || error === null) return String(error);
  if ('cause' in error && error.cause) return describeCause(error.cause);
  const message = 'message' in error && error.message;
  const code = 'code' in error && error.code;
  return String(message || code);
}

/** The time limit covers every redirect and the whole body. */
export async function download(url: URL, limits: SchemaLimits): Promise<Download | Fault> {
  const signal = AbortSignal.timeout(Math.min(Math.ceil(limits.downloadTime), LONGEST_TIMER));
  try {
    return await followRedirects(url, limits, signal);
  } catch (error) {
    if (!signal.aborted) return new Fault('load', describeCause(error));
    return new Fault('limit', `it took more than ${limits.downloadTime} ms (limits.downloadTime)`);
  }
}
