import { XmlError } from '../base/issue.js';
import { typeInfoOf } from '../meta/type-info.js';
import type { Validator } from '../validate/validator.js';
import { byteOrderMarkLength } from '../xml/characters.js';
import { bytesOf, Decoder, type XmlInput } from '../xml/decode.js';
import { Scanner } from '../xml/scanner.js';
import { reading } from './loop-choice.js';
import { validatorFor, type ReadingValidator, type ReadSetup } from './setup.js';

/**
 * A long input is taken in pieces. They stay in the processor's cache, and one wide character makes only its own
 * piece take two bytes a character.
 */
const PIECE_LENGTH = 32_768;
const TAG_SEARCH_LENGTH = 4096;
const SLASH = 0x2f;
const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;

export function* piecesOf(chunk: string | Uint8Array): Generator<string | Uint8Array> {
  const isText = typeof chunk === 'string';
  const codeAt = (index: number): number | undefined => (isText ? chunk.charCodeAt(index) : chunk[index]);
  for (let start = 0, end; start < chunk.length; start = end) {
    // One long text, such as an attachment, is not cut.
    end = isText ? chunk.indexOf('<', start + PIECE_LENGTH) : chunk.indexOf(LESS_THAN, start + PIECE_LENGTH);
    if (end < 0) end = chunk.length;
    // A piece that ends with an end tag leaves nothing over, which would have to be copied together with the next.
    const limit = Math.min(end + TAG_SEARCH_LENGTH, chunk.length);
    while (end < limit && (codeAt(end - 2) !== LESS_THAN || codeAt(end - 1) !== SLASH)) end++;
    while (end < limit && codeAt(end - 1) !== GREATER_THAN) end++;
    yield isText ? chunk.slice(start, end) : chunk.subarray(start, end);
  }
}

/** One document on its way from bytes through the scanner and the validator, whole or in chunks. */
export class TextReader {
  readonly validator: ReadingValidator<Scanner>;
  readonly decoder = new Decoder();

  constructor(setup: ReadSetup) {
    this.validator = validatorFor(setup, (handler, { limits, extensions }) => {
      const scanner = new Scanner(handler, limits);
      scanner.cursor.isTextKept = setup.result !== 'issues';
      for (const extension of extensions) extension.prepareScanner?.(scanner);
      return scanner;
    });
    const { extensions, source } = this.validator;
    if (reading.Loop && extensions.every((extension) => 'ignores' in extension))
      source.loop = new reading.Loop(this.validator, typeInfoOf(setup.genericClasses.AnyType));
  }

  readAll(input: XmlInput): ReadingValidator<Scanner> {
    const whole = typeof input === 'string' ? input : bytesOf(input);
    let rest = whole.length;
    const isShort = rest <= PIECE_LENGTH;
    const { cursor, loop } = this.validator.source;
    // With the loop, no extension changes the text.
    if (!isShort && loop) cursor.recall = () => textOf(whole, whole.length - rest);
    for (const piece of isShort ? [whole] : piecesOf(whole)) {
      this.read(piece, (rest -= piece.length) === 0);
      if (this.validator.hasStopped) break;
    }
    return this.validator;
  }

  /** Returns the chunk's text. */
  read(chunk: XmlInput, isLast: boolean): string {
    const { decoder, validator } = this;
    const scanner = validator.source;
    let text = '';
    validator.attempt(() => {
      try {
        text = typeof chunk === 'string' ? chunk : decoder.decode(bytesOf(chunk), isLast);
        const decoded = text;
        for (const extension of validator.extensions)
          text = extension.filterText?.(text, isLast || decoder.fault !== undefined) ?? text;
        const utf8 = typeof chunk !== 'string' && text === decoded ? decoder.utf8 : undefined;
        decoder.utf8 = undefined;
        if (decoder.fault === undefined) scanner.write(text, isLast, utf8);
        else scanner.abort(text, decoder.fault);
      } catch (error) {
        if (scanner.cursor.hasFailed && error instanceof XmlError) stopAtSyntaxError(validator, error);
        throw error;
      }
    });
    return text;
  }
}

/** The start of a document, as the scanner has had it. */
function textOf(input: string | Uint8Array, end: number): string {
  const text = typeof input === 'string' ? input : new Decoder().decode(input.subarray(0, end), false);
  return text.slice(byteOrderMarkLength(text));
}

/** The scanner knows the line of its one issue, and the validator its path. */
function stopAtSyntaxError(validator: Validator, { issues }: XmlError): void {
  for (const { code, message, ...location } of issues)
    validator.stop(code, message, { ...location, path: validator.frame.path });
}
