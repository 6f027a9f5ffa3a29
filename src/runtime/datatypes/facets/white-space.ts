import { replaceEach } from '../../xml/characters.js';

export type WhiteSpace = 'preserve' | 'replace' | 'collapse';

const SPACE = 0x20;

// Past ten characters a native test beats a loop: 47 ns against 156 ns for forty characters of a document.
const LINE_SPACE = /[\t\n\r]/;
const COLLAPSED = /^(?:[^\t\n\r ]+(?: [^\t\n\r ]+){0,99})?$/;
/** V8 stops optimizing regular expressions in a process that has many, and a long repetition then overflows its stack. */
const LONGEST_TESTED = 10_000;

/** whiteSpace="replace": tabs and line ends become spaces. */
export function replace(text: string): string {
  return LINE_SPACE.test(text) ? replaceEach(text, /[\t\n\r]/g, ' ') : text;
}

function collapseAll(text: string): string {
  const spaced = replaceEach(text, /[\t\n\r][ \t\n\r]*| [ \t\n\r]+/g, ' ');
  return spaced.slice(spaced.startsWith(' ') ? 1 : 0, spaced.endsWith(' ') ? -1 : undefined);
}

/** whiteSpace="collapse". Unlike `trim`, it knows only the four whitespace characters of XML. */
export function collapse(text: string): string {
  return text.length <= LONGEST_TESTED && COLLAPSED.test(text) ? text : collapseAll(text);
}

/** Collapses only a text with whitespace at an end: enough where whitespace inside is invalid anyway. */
export function collapseEnds(text: string): string {
  const last = text.length - 1;
  const hasPlainEnds = last < 0 || (text.charCodeAt(0) > SPACE && text.charCodeAt(last) > SPACE);
  return hasPlainEnds ? text : collapseAll(text);
}
