import { XmlError } from '../base/issue.js';
import type { Validator } from '../validate/validator.js';
import { bytesOf, Decoder, type XmlInput } from '../xml/decode.js';
import { Scanner } from '../xml/scanner.js';
import { ElementLoop } from './element-loop.js';
import { validatorFor, type ReadingValidator, type ReadSetup } from './setup.js';

/**
 * A long input is taken in pieces. They stay in the processor's cache, and one wide character makes only its own
 * piece take two bytes a character.
 */
const PIECE_LENGTH = 32_768;
const TAG_SEARCH_LENGTH = 256;
const GREATER_THAN = 62;

export function* piecesOf(chunk: string | Uint8Array): Generator<string | Uint8Array> {
  const isText = typeof chunk === 'string';
  for (let start = 0, end; start < chunk.length; start = end) {
    end = start + PIECE_LENGTH;
    // A piece that ends with a tag leaves nothing over, which would have to be copied together with the next.
    const limit = Math.min(end + TAG_SEARCH_LENGTH, chunk.length);
    while (end < limit && (isText ? chunk.charCodeAt(end - 1) : chunk[end - 1]) !== GREATER_THAN) end++;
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
    if (extensions.every((extension) => 'ignores' in extension))
      source.loop = new ElementLoop(this.validator);
  }

  readAll(input: XmlInput): ReadingValidator<Scanner> {
    const whole = typeof input === 'string' ? input : bytesOf(input);
    let rest = whole.length;
    for (const piece of rest <= PIECE_LENGTH ? [whole] : piecesOf(whole)) {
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
        for (const extension of validator.extensions)
          text = extension.filterText?.(text, isLast || decoder.fault !== undefined) ?? text;
        if (decoder.fault === undefined) scanner.write(text, isLast);
        else scanner.abort(text, decoder.fault);
      } catch (error) {
        if (scanner.cursor.hasFailed && error instanceof XmlError) stopAtSyntaxError(validator, error);
        throw error;
      }
    });
    return text;
  }
}

/** The scanner knows the line of its one issue, and the validator its path. */
function stopAtSyntaxError(validator: Validator, { issues }: XmlError): void {
  for (const { code, message, ...location } of issues)
    validator.stop(code, message, { ...location, path: validator.frame.path });
}
