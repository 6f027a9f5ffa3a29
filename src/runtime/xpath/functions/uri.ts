// URI references (RFC 3986, 5.2).

/** Scheme, authority, path, query and fragment, each with its delimiter. */
function uriParts(uri: string): (string | undefined)[] {
  return /^([A-Za-z][\w+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(uri)!.slice(1);
}

function withoutDots(path: string): string {
  const segments = path.split('/');
  const kept: string[] = [];
  for (const segment of segments) {
    if (segment === '..' && (kept.length > 1 || kept[0])) kept.pop();
    else if (segment !== '.' && segment !== '..') kept.push(segment);
  }
  return kept.join('/') + (/^\.\.?$/.test(segments.at(-1)!) ? '/' : '');
}

export function isAbsolute(uri: string): boolean {
  return uriParts(uri)[0] !== undefined;
}

export function resolveReference(base: string, reference: string): string {
  const [scheme, authority, path = '', query, fragment = ''] = uriParts(reference);
  if (scheme) return reference;
  const [baseScheme = '', baseAuthority = '', basePath = '', baseQuery = ''] = uriParts(base);
  const folder = baseAuthority && !basePath ? '/' : basePath.slice(0, basePath.lastIndexOf('/') + 1);
  const rest =
    authority || path
      ? withoutDots(authority || path.startsWith('/') ? path : folder + path) + (query ?? '')
      : basePath + (query ?? baseQuery);
  return baseScheme + (authority ?? baseAuthority) + rest + fragment;
}
