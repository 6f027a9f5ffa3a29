import { Fault } from '../../runtime/base/fault.js';
import type { LoadSettings } from '../load-settings.js';
import { readCached, writeCached } from './cache.js';
import { decodeAs } from './charset.js';
import { download, type Download } from './download.js';
import type { RequestHeaders } from './request-headers.js';
import type { RequestTarget } from './url.js';

export interface RemoteDocument {
  readonly kind: 'document';
  /** After redirects. */
  readonly url: URL;
  readonly content: string | Uint8Array;
  readonly warning: string | undefined;
  /** Puts a fresh download in the cache, once it has proved to be a schema. Gives the reason if that fails. */
  readonly saveToCache?: () => string | undefined;
}

export interface RemoteFailure {
  readonly kind: 'failedDownload' | 'spoiltCache';
  readonly fault: Fault;
}

/** Servers often state a default charset whatever the file holds. One that cannot be true is passed over. */
function documentOf({ url, bytes, charset }: Download): RemoteDocument {
  const text = charset === undefined ? undefined : decodeAs(charset, bytes);
  const warning =
    charset !== undefined && text === undefined
      ? `${url.href} cannot be read in the charset ${charset} that its server states, so its own declaration is used`
      : undefined;
  return { kind: 'document', url, content: text ?? bytes, warning };
}

/** A document from the cache, else from the network; nothing if that is not allowed. */
export async function fetchDocument(
  target: RequestTarget,
  mayDownload: boolean,
  headers: RequestHeaders,
  { cache, limits }: Pick<LoadSettings, 'cache' | 'limits'>,
): Promise<RemoteDocument | RemoteFailure | undefined> {
  const { url } = target;
  const cached = cache === false ? undefined : readCached(cache, url);
  if (cached instanceof Fault) return { kind: 'spoiltCache', fault: cached };
  if (cached || !mayDownload) return cached && documentOf(cached);
  const result = await download(target, headers, limits);
  if (result instanceof Fault) {
    const fault = new Fault(result.code, `${url.href} cannot be downloaded: ${result.message}`);
    return { kind: 'failedDownload', fault };
  }
  const saveToCache = (): string | undefined => {
    try {
      if (cache !== false) writeCached(cache, url, result);
      return undefined;
    } catch (error) {
      return `${url.href} cannot be kept in the cache (${String(error)})`;
    }
  };
  return { ...documentOf(result), saveToCache };
}
