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

/** Whether the two are at most `edits` apart from these indexes on, where swapping two neighbours is one edit. */
function isWithin(a: string, b: string, edits: number, i = 0, j = 0): boolean {
  if (Math.abs(a.length - i - b.length + j) > edits) return false;
  for (; i < a.length && a[i] === b[j]; i++) j++;
  if (i >= a.length && j >= b.length) return true;
  const skips = (inA: number, inB: number): boolean => isWithin(a, b, edits - 1, i + inA, j + inB);
  const isSwap = a[i] === b[j + 1] && a[i + 1] === b[j];
  return edits > 0 && (skips(1, 1) || skips(1, 0) || skips(0, 1) || (isSwap && skips(2, 2)));
}

/** The candidate that `word` is most likely a slip for, if any. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > COMPARED_LENGTH) return undefined;
  let best: string | undefined;
  let most = Math.min(3, Math.floor(word.length / 3));
  const lower = word.toLowerCase();
  for (const candidate of candidates) {
    if (candidate === word || candidate.length > word.length + most) continue;
    // Only a closer one can take its place.
    for (; isWithin(lower, candidate.toLowerCase(), most); most--) best = candidate;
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
