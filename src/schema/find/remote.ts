import { Fault } from '../../runtime/base/fault.js';
import type { SchemaLimits } from '../options.js';
import { readCached, writeCached } from './cache.js';
import { download, type Download } from './download.js';

export interface RemoteDocument extends Download {
  /** Puts a fresh download in the cache, once it has proved to be a schema. Gives the reason if that fails. */
  readonly saveToCache?: () => string | undefined;
}

/** A document from the cache, else from the network; nothing if that is not allowed. */
export async function fetchDocument(
  url: URL,
  mayDownload: boolean,
  { cache, limits }: { readonly cache: string | false; readonly limits: SchemaLimits },
): Promise<RemoteDocument | Fault | undefined> {
  const cached = cache === false ? undefined : readCached(cache, url);
  if (cached || !mayDownload) return cached;
  const result = await download(url, limits);
  if (result instanceof Fault) {
    return new Fault(result.code, `${url.href} cannot be downloaded: ${result.message}`);
  }
  const saveToCache = (): string | undefined => {
    try {
      if (cache !== false) writeCached(cache, url, result);
      return undefined;
    } catch (error) {
      return `${url.href} cannot be kept in the cache (${String(error)})`;
    }
  };
  return { ...result, saveToCache };
}
