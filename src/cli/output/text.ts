// Text from documents, schemas and file names, made safe and measurable for a terminal.

/** What can move the cursor, start an escape sequence or reorder a line. */
const CONTROLS = /(?![\n\t])[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const WIDE =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFD}\p{Emoji_Presentation}]/u;

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Spells control characters as JSON does, so that JSON text keeps its meaning. Line feeds and tabs stay. */
export function printable(text: string): string {
  return text.replace(CONTROLS, escape);
}

export function oneLine(text: string): string {
  return printable(text).replaceAll('\n', escape).replaceAll('\t', ' ');
}

/** How many of a terminal's cells a printable line takes. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (!ZERO_WIDTH.test(character)) width += WIDE.test(character) ? 2 : 1;
  }
  return width;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
