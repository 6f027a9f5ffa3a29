// Tells a DTD from a document that is merely ill-formed.

/** What may stand before a DTD's first declaration: space, a comment, an instruction or a parameter entity. */
const PREAMBLE = /\s+|<!--.*?-->|<\?.*?\?>|%[\w.:-]+;/sy;
const DECLARATION = /^<!(?:ELEMENT|ATTLIST|ENTITY|NOTATION|\[\s*(?:%|INCLUDE|IGNORE))/;

export function isDtd(input: string | Uint8Array): boolean {
  // The markup is ASCII, so it does not matter if the rest is decoded wrongly. Zeros are the other halves in UTF-16.
  const decoded = typeof input === 'string' ? input : new TextDecoder().decode(input);
  const text = decoded.replaceAll('\0', '').replace(/^\uFFFD+/, '');
  let start = 0;
  for (PREAMBLE.lastIndex = 0; PREAMBLE.test(text);) start = PREAMBLE.lastIndex;
  const rest = text.slice(start).trimEnd();
  const isDoctypeAlone =
    rest.startsWith('<!DOCTYPE') && rest.endsWith('>') && rest.slice(0, -1).trimEnd().endsWith(']');
  return isDoctypeAlone || DECLARATION.test(rest);
}
