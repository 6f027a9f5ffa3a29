const QUOTED_LENGTH = 60;
const LISTED_ITEMS = 10;
const COMPARED_LENGTH = 80;

/** A user's text for a message: quoted, on one line, short, and with its invisible characters spelt out. */
export function quote(text: string): string {
  return JSON.stringify(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text).replace(
    /[\x7F-\xA0\xAD\u2000-\u200F\u2028-\u202F\u2060-\u206F\uFEFF]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** `a, b or c`, cut short when there are many. */
export function listOf(items: readonly string[], word = 'or'): string {
  const shown = items.slice(0, LISTED_ITEMS);
  const last = items.length > shown.length ? `${items.length - shown.length} more` : shown.pop();
  return shown.length ? `${shown.join(', ')} ${word} ${last}` : (last ?? '');
}

/** What kind of JavaScript value this is, for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') {
    return `the ${typeof value} ${value}`;
  }
  if (value === null || value === undefined) return `${value}`;
  if (typeof value !== 'object') return `a ${typeof value}`;
  if (Array.isArray(value)) return 'an array';
  const name = typeof value.constructor === 'function' ? value.constructor.name : 'Object';
  return name === 'Object' ? 'a plain object' : `an instance of ${name}`;
}

/** Edit distance, where swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  const width = b.length + 1;
  const table: number[] = [];
  /** The distance between the first `i` characters of `a` and the first `j` of `b`, once it is known. */
  const at = (i: number, j: number): number =>
    i === 0 || j === 0 ? i + j : (table[i * width + j] ?? Infinity);
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const isSwap = j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replace = isSwap ? at(i - 2, j - 2) + 1 : at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      table[i * width + j] = Math.min(replace, at(i - 1, j) + 1, at(i, j - 1) + 1);
    }
  }
  return at(a.length, b.length);
}

/** The candidate that `word` is most likely a slip for, if any. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > COMPARED_LENGTH) return undefined;
  let best: string | undefined;
  let least = Math.min(3, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= least) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** `. Did you mean "x"?` to end a message with, or nothing. */
export function suggest(word: string, candidates: Iterable<string>): string {
  const match = closest(word, candidates);
  return match === undefined ? '' : `. Did you mean ${quote(match)}?`;
}

/** Ends a message about a fault that a plugin would forgive. */
export function pluginHint(name: string): string {
  return `. The plugin ${name} can accept this`;
}
