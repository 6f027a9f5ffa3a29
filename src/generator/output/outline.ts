// The outline of a piece of code is that code with its names blanked. Prettier's layout depends on the length of a
// name and not on its letters, so all pieces with one outline can share one result.

/** A word with a capital, which no keyword or number is. */
const CAPITALIZED = String.raw`(?:[a-z][a-z\d]*)?[A-Z]\w*`;
/** Without semicolons, prettier still writes one before a property named `in` or `instanceof`. */
const KEY = String.raw`(?!in\b|instanceof\b)[a-z]\w*(?=\??:)`;
/** All that is in a plain string. The letters of a quoted key decide whether it keeps its quotes. */
const STRING_CONTENT = String.raw`(?<=')[\w./:#-]+(?='[^?:(])`;
/** A word after a backslash is part of an escape. */
const WORD_START = String.raw`(?<![\w\\])`;

const NAMES = new RegExp(`${STRING_CONTENT}|${WORD_START}(?:${CAPITALIZED}|${KEY})`, 'g');
const BLANK = new RegExp(String.raw`${WORD_START}X+\b`);

/** The outline in which each name is one letter. */
export function shortOutline(text: string): string {
  return text.replace(NAMES, 'X');
}

/** The outline in which each name keeps its length. */
export function fullOutline(text: string): string {
  return text.replace(NAMES, (name) => 'X'.repeat(name.length));
}

/** Gives a function that formats any text with this outline. Prettier neither drops words nor reorders them. */
export function formatterFor(outline: string, formatted: string): (text: string) => string {
  const isOnlyIndented = formatted.trimStart() === outline;
  if (isOnlyIndented) {
    const indentation = formatted.slice(0, -outline.length);
    return (text) => indentation + text;
  }
  const between = formatted.split(BLANK);
  return (text) => {
    const names = text.match(NAMES) ?? [];
    if (names.length !== between.length - 1) throw new Error('it changed the names in the code');
    let filled = between[0]!;
    for (let index = 0; index < names.length; index++) filled += names[index]! + between[index + 1]!;
    return filled;
  };
}
