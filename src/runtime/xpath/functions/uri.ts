// URI references (RFC 3986, 5.2).

/** Scheme, authority, path, query and fragment, each with its delimiter. */
function uriParts(uri: string): (string | undefined)[] {
  const [, ...parts] = /^([A-Za-z][\w+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(uri) ?? [];
  return parts;
}

function withoutDots(path: string): string {
  const kept: string[] = [];
  for (const segment of path.split('/')) {
    if (segment === '..' && (kept.length > 1 || kept[0])) kept.pop();
    else if (segment !== '.' && segment !== '..') kept.push(segment);
  }
  const endsWithDotSegment = /(^|\/)\.\.?$/.test(path);
  return kept.join('/') + (endsWithDotSegment ? '/' : '');
}

export function isAbsolute(uri: string): boolean {
  return uriParts(uri)[0] !== undefined;
}

export function resolveReference(base: string, reference: string): string {
  const [scheme, authority, path = '', query, fragment = ''] = uriParts(reference);
  if (scheme) return reference;
  const [baseScheme = '', baseAuthority = '', basePath = '', baseQuery = ''] = uriParts(base);
  if (!authority && !path) return baseScheme + baseAuthority + basePath + (query ?? baseQuery) + fragment;
  const folder = baseAuthority && !basePath ? '/' : basePath.slice(0, basePath.lastIndexOf('/') + 1);
  const fullPath = authority || path.startsWith('/') ? path : folder + path;
  return baseScheme + (authority ?? baseAuthority) + withoutDots(fullPath) + (query ?? '') + fragment;
}
