// The outline of a piece of code is that code with its names blanked. Prettier's layout depends on the length of a
// name and not on its letters, so all pieces with one outline can share one result.

const codeOf = (character: string): number => character.charCodeAt(0);
const UPPER_A = codeOf('A');
const UPPER_Z = codeOf('Z');
const LOWER_A = codeOf('a');
const LOWER_Z = codeOf('z');
const ZERO = codeOf('0');
const NINE = codeOf('9');
const UNDERSCORE = codeOf('_');
const BACKSLASH = codeOf('\\');

const isUpper = (code: number): boolean => code >= UPPER_A && code <= UPPER_Z;
const isLower = (code: number): boolean => code >= LOWER_A && code <= LOWER_Z;
const isInWord = (code: number): boolean =>
  isLower(code) || isUpper(code) || (code >= ZERO && code <= NINE) || code === UNDERSCORE;

/**
 * Gives `text` with each name replaced. A name is a word of small letters and then a capital, which no keyword or
 * number is. A word after a backslash is part of an escape.
 */
function replaceNames(text: string, replace: (name: string) => string): string {
  let replaced = '';
  let copied = 0;
  let index = 0;
  while (index < text.length) {
    if (!isInWord(text.charCodeAt(index))) {
      index++;
      continue;
    }
    const start = index;
    while (index < text.length && isLower(text.charCodeAt(index))) index++;
    const hasCapital = index < text.length && isUpper(text.charCodeAt(index));
    while (index < text.length && isInWord(text.charCodeAt(index))) index++;
    const isEscape = start > 0 && text.charCodeAt(start - 1) === BACKSLASH;
    if (!hasCapital || isEscape) continue;
    replaced += text.slice(copied, start) + replace(text.slice(start, index));
    copied = index;
  }
  return replaced + text.slice(copied);
}

export interface Outlined {
  readonly outline: string;
  /** What has been blanked, in order. */
  readonly names: readonly string[];
}

/** `blank` gives what stands for a name, which must be a name itself. */
export function outlineOf(text: string, blank: (name: string) => string): Outlined {
  const names: string[] = [];
  const outline = replaceNames(text, (name) => {
    names.push(name);
    return blank(name);
  });
  return { outline, names };
}

/** Puts the names back into a formatted outline. Prettier neither drops words nor reorders them. */
export function fillOutline(outline: string, names: readonly string[]): string {
  let count = 0;
  const filled = replaceNames(outline, (blank) => names[count++] ?? blank);
  if (count !== names.length) throw new Error('it changed the names in the code');
  return filled;
}
