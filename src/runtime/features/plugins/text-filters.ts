// Changes to a document's text before it is scanned. Each filter serves one document, however its chunks fall.
import { replaceIllegalCharacters } from '../../xml/characters.js';
import { LONGEST_DECLARATION } from '../../xml/decode.js';

export type TextFilter = (chunk: string, isLast: boolean) => string;

const FIRST_HALF_OF_A_PAIR = /^[\uD800-\uDBFF]$/;
const BYTE_ORDER_MARK = /^\uFEFF/;
const NOT_WHITESPACE = /[^ \t\n\r]|$/;
const DECLARATION = /^<\?xml\s[^>]*>/;

export function illegalCharacterFilter(substitute: string): TextFilter {
  /** A chunk may end between the two halves of a character. */
  let firstHalf = '';
  return (chunk, isLast) => {
    const text = firstHalf + chunk;
    firstHalf = !isLast && FIRST_HALF_OF_A_PAIR.test(text.slice(-1)) ? text.slice(-1) : '';
    return replaceIllegalCharacters(text.slice(0, text.length - firstHalf.length), substitute);
  };
}

/** Moves whitespace from before the XML declaration to after it, so that the rest keeps its lines and columns. */
export function leadingSpaceFilter(): TextFilter {
  let space = '';
  /** What has come after the whitespace. Undefined once the start of the document has been passed on. */
  let start: string | undefined = '';
  return (chunk, isLast) => {
    if (start === undefined) return chunk;
    let text = start + chunk;
    const mark = space === '' ? (BYTE_ORDER_MARK.exec(text)?.[0] ?? '') : '';
    text = text.slice(mark.length);
    const spaceLength = text.search(NOT_WHITESPACE);
    space += text.slice(0, spaceLength);
    start = text = text.slice(spaceLength);
    // One more character than the declaration tells whether its line goes on.
    const isEnough = isLast || text.length > LONGEST_DECLARATION || />./s.test(text);
    if (!isEnough) return mark;
    start = undefined;
    return mark + withSpaceAfterDeclaration(space, text);
  };
}

function withSpaceAfterDeclaration(space: string, text: string): string {
  const [declaration = ''] = DECLARATION.exec(text) ?? [];
  const rest = text.slice(declaration.length);
  const losesColumns = /[\n\r]/.test(space) && !/^[\n\r]/.test(rest);
  return declaration + space + (losesColumns ? ' '.repeat(declaration.length) : '') + rest;
}
