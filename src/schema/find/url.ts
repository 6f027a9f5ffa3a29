// URLs, apart from the file system.

/** A URL without its credentials and its fragment, which is safe to show and to store. */
export interface RequestTarget {
  readonly url: URL;
  /** The value of the `Authorization` header, if the URL was given with a user name or a password. */
  readonly authorization?: string | undefined;
}

export function isRemote(url: URL): boolean {
  return url.protocol === 'http:' || url.protocol === 'https:';
}

/** Whether a text starts with a scheme. A single letter is a Windows drive. */
export function hasScheme(text: string): boolean {
  return /^[A-Za-z][A-Za-z\d+.-]+:/.test(text);
}

export function parseUrl(text: string, base?: URL): URL | undefined {
  return URL.canParse(text, base?.href) ? new URL(text, base) : undefined;
}

/** RFC 7617. A URL has escaped all that is not ASCII, so each escape is one byte. */
function basicAuthorization({ username, password }: URL): string {
  const byteOf = (escape: string): string => String.fromCharCode(parseInt(escape.slice(1), 16));
  return `Basic ${btoa(`${username}:${password}`.replace(/%[\da-f]{2}/gi, byteOf))}`;
}

export function requestTargetOf(given: URL): RequestTarget {
  const url = new URL(given.href);
  const authorization = url.username || url.password ? basicAuthorization(url) : undefined;
  url.hash = url.username = url.password = '';
  return { url, authorization };
}

/** `rest` added to a prefix. It may come from a remote schema, so it must not climb out of the prefix. */
export function urlUnder(prefix: URL, rest: string): URL | undefined {
  const url = parseUrl(prefix.href + rest);
  return url?.href.startsWith(prefix.href) && url.origin === prefix.origin ? url : undefined;
}
