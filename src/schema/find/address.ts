// Where documents are, and what a location in one of them may mean.
import { percentDecoded } from '../../runtime/base/percent-decoded.js';
import {
  dirname,
  fromWorkingDirectory,
  isAbsolute,
  pathOfUrl,
  realPathOf,
  resolve,
  urlOfPath,
} from '../../system/files.js';
import { hasScheme, parseUrl, requestTargetOf, type RequestTarget } from './url.js';

export interface Address extends RequestTarget {
  /** Absolute, for a local file. */
  readonly path: string | undefined;
  /** For messages: relative where the caller's own path was. */
  readonly file: string;
}

export interface LocalAddress extends Address {
  readonly path: string;
}

export function addressOfPath(given: string): LocalAddress {
  const path = resolve(given);
  return { url: urlOfPath(path), path, file: given };
}

function pathOf(url: URL): string | undefined {
  try {
    return pathOfUrl(url);
  } catch {
    return undefined;
  }
}

export function addressOfUrl(given: URL): Address {
  const target = requestTargetOf(given);
  const path = pathOf(target.url);
  return path === undefined ? { ...target, path, file: target.url.href } : addressOfPath(path);
}

/** The address with a relative path for messages, if the one that led to it has such a path. */
export function shownLike(origin: Address, address: Address): Address {
  const isRelative = address.path !== undefined && origin.path !== undefined && !isAbsolute(origin.file);
  return isRelative ? { ...address, file: fromWorkingDirectory(address.path) } : address;
}

/** For options that take either: a string is a URL if it has a scheme. */
export function addressOf(given: string | URL): Address {
  if (typeof given !== 'string') return addressOfUrl(given);
  const url = hasScheme(given) ? parseUrl(given) : undefined;
  return url ? addressOfUrl(url) : addressOfPath(given);
}

/** The same for every way to reach one document, symbolic links included. */
export function identityOf({ path, url }: Address): string {
  return path === undefined ? url.href : realPathOf(path);
}

/**
 * What a location may mean, likeliest first. It should be a URI, but schemas also have plain paths there,
 * with backslashes, `#` or `%`. Only a local document can name a local file.
 */
export function* addressesOf(location: string | undefined, base: Address): Generator<Address, undefined> {
  if (location === undefined) return;
  const written = location.replaceAll('\\', '/');
  if (base.path === undefined || hasScheme(written) || written.startsWith('//')) {
    const url = parseUrl(written, base.url);
    if (!url) return;
    const mayBeFile = base.path !== undefined && url.host === '';
    if (url.protocol !== 'file:' || mayBeFile) yield addressOfUrl(url);
    return;
  }
  const addressAt = (path: string): Address =>
    addressOfPath(isAbsolute(base.file) ? path : fromWorkingDirectory(path));
  const spellings = new Set([
    percentDecoded(written),
    written,
    percentDecoded(written.replace(/[#?].*/, '')),
  ]);
  for (const name of spellings) yield addressAt(name ? resolve(dirname(base.path), name) : base.path);
  // Where the base is a symbolic link, the location may be relative to the file that it leads to.
  const linkTarget = identityOf(base);
  if (linkTarget === base.path) return;
  for (const name of spellings) yield addressAt(resolve(dirname(linkTarget), name));
}
