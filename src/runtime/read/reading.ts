import { XmlError, type Issue } from '../base/issue.js';
import { replacementsOf } from '../binding/construct.js';
import { checkOptions, type ReadOptions } from '../api/options.js';
import type { Roots } from '../validate/roots.js';
import { Validator } from '../validate/validator.js';
import { bytesOf, Decoder, type XmlInput } from '../xml/decode.js';
import { Scanner } from '../xml/scanner.js';
import { Binder } from './binder.js';

/**
 * A long input is taken in pieces. They stay in the processor's cache, and one wide character makes only its own
 * piece take two bytes a character.
 */
const PIECE_LENGTH = 32_768;
const TAG_SEARCH_LENGTH = 256;

export function* piecesOf(chunk: string | Uint8Array): Generator<string | Uint8Array> {
  const isText = typeof chunk === 'string';
  for (let start = 0, end; start < chunk.length; start = end) {
    end = start + PIECE_LENGTH;
    // A piece that ends with a tag leaves nothing over, which would have to be copied together with the next.
    const limit = Math.min(end + TAG_SEARCH_LENGTH, chunk.length);
    while (end < limit && (isText ? chunk.charCodeAt(end - 1) : chunk[end - 1]) !== 62) end++;
    yield isText ? chunk.slice(start, end) : chunk.subarray(start, end);
  }
}

/** One document on its way from bytes through the scanner and the validator, whole or in chunks. */
export class Reading {
  readonly validator: Validator;
  readonly scanner: Scanner;
  readonly decoder = new Decoder();
  /** Whether a fault has ended it: bad syntax, a limit or an unknown root. */
  hasStopped = false;
  private readonly isLenient: boolean;

  /** With `configure`, objects are built. */
  constructor(roots: Roots, options: ReadOptions, configure?: (binder: Binder) => void) {
    checkOptions(options);
    this.isLenient = configure !== undefined && options.lenient === true;
    const validator = (this.validator = new Validator(roots, options.limits, this.isLenient));
    validator.origin = this.scanner = new Scanner(validator, validator.limits);
    this.scanner.cursor.isTextKept = configure !== undefined;
    configure?.((validator.binder = new Binder(validator, replacementsOf(options.classes))));
    options.checks?.[0]?.install(options.checks, validator, false);
  }

  get issues(): Issue[] {
    return this.validator.issues;
  }

  /** Whether reading has to throw. */
  get hasFailed(): boolean {
    return this.hasStopped || (!this.isLenient && this.issues.length > 0);
  }

  writeAll(input: XmlInput): void {
    const whole = typeof input === 'string' ? input : bytesOf(input);
    let rest = whole.length;
    for (const piece of rest <= PIECE_LENGTH ? [whole] : piecesOf(whole)) {
      this.write(piece, (rest -= piece.length) === 0);
      if (this.hasStopped) break;
    }
  }

  /** Returns the chunk's text. */
  write(chunk: XmlInput, last: boolean): string {
    const { decoder, scanner, validator, issues } = this;
    let text = '';
    try {
      text = typeof chunk === 'string' ? chunk : decoder.decode(bytesOf(chunk), last);
      if (decoder.fault === undefined) scanner.write(text, last);
      else scanner.abort(text, decoder.fault);
    } catch (error) {
      // A user's check may throw too, and that is not the document's fault.
      if (!(error instanceof XmlError) || !(validator.hasStopped || scanner.cursor.hasFailed)) throw error;
      this.hasStopped = true;
      if (validator.hasStopped) return text;
      if (this.isLenient) issues.length = 0;
      issues.push({ ...error.issues[0]!, path: validator.frame.path });
    }
    return text;
  }
}
