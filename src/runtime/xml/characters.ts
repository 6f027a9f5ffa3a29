const ILLEGAL = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
const LONG_TEXT = 1_000_000;
const NOT_WHITESPACE = /[^ \t\n\r]/;

/** The index of the first character that XML 1.0 cannot hold, or -1. */
export function findIllegalCharacter(text: string): number {
  return text.search(ILLEGAL);
}

/** What the option `invalidCharacters` puts in the place of a character that XML cannot hold. */
export const SUBSTITUTES = { drop: '', replace: '\uFFFD' } as const;

export function replaceIllegalCharacters(text: string, substitute: string): string {
  return findIllegalCharacter(text) < 0 ? text : text.split(ILLEGAL).join(substitute);
}

export function isWhitespace(text: string): boolean {
  return !NOT_WHITESPACE.test(text);
}

/** The parts of a text between whitespace. */
export function tokensOf(text: string): string[] {
  return text.match(/[^ \t\n\r]+/g) ?? [];
}

/** The code point at an index, in hexadecimal. */
export function hexCodeAt(text: string, index: number): string {
  return text.codePointAt(index)!.toString(16).toUpperCase(); // Each caller has found a character there.
}

/** Names the character at an index, as in `U+000B`. */
export function describeCharacterAt(text: string, index: number): string {
  return `U+${hexCodeAt(text, index).padStart(4, '0')}`;
}

export function normalizeLineEnds(text: string): string {
  return text.includes('\r') ? replaceEach(text, /\r\n?/g, '\n') : text;
}

/** A copy that does not keep alive the long text that it was cut from. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}

/**
 * For text that grows by many small pieces. V8 joins strings as a tree, at 32 bytes a piece, so this copies the text
 * whenever the first four bits of its length change. That is eight times for each doubling, which stays linear.
 */
export function appendText(text: string, piece: string): string {
  const joined = text + piece;
  const shift = Math.max(28 - Math.clz32(joined.length), 5);
  return text.length >> shift === joined.length >> shift || text === '' ? joined : detach(joined);
}

/** `replace` holds all its matches at once, and millions of them exhaust the heap. */
export function replaceEach(
  text: string,
  pattern: RegExp,
  replacement: string | ((found: string) => string),
): string {
  // The cast picks one of two overloads, which between them take both.
  if (text.length < LONG_TEXT) return text.replace(pattern, replacement as string);
  let result = '';
  let from = 0;
  for (const { 0: found, index = 0 } of text.matchAll(pattern)) {
    result = appendText(
      result,
      text.slice(from, index) + (typeof replacement === 'string' ? replacement : replacement(found)),
    );
    from = index + found.length;
  }
  return result + text.slice(from);
}

/** The engine's one copy of a string, which it compares by address. Property keys are such copies. */
export function intern(text: string): string {
  const [key = text] = Object.keys({ __proto__: null, [text]: 0 });
  return key;
}

/** The scanner's offsets leave out a byte order mark, so an index into the text is greater by this. */
export function byteOrderMarkLength(text: string): number {
  return text.startsWith('\uFEFF') ? 1 : 0;
}
