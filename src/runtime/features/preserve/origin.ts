// All that reading keeps for `preserve`: the source, and which element each object came from.
import type { Limits } from '../../base/limits.js';
import { originMarkOf } from '../../binding/origin.js';
import type { ElementInfo } from '../../meta/element-info.js';
import type { ReadSetup } from '../../read/setup.js';
import type { XmlPlugin } from '../../validate/options.js';
import type { Decoder } from '../../xml/decode.js';
import type { Baseline } from './baseline.js';

/** A document's text, and what it takes to read it again. */
export interface PreservedSource extends ReadSetup {
  /** The byte order mark that the text began with, if any, and the rest. */
  mark: string;
  text: string;
  readonly rootElement: ElementInfo;
  readonly decoder: Decoder;
  /** They also serve to write what was read again. */
  readonly options: {
    readonly lenient: true;
    readonly limits: Limits;
    readonly plugins: readonly XmlPlugin[] | undefined;
  };
  /** For elements that were written outside their document: those of `indexes`, or without these for all. */
  detached?: {
    readonly baseline: Baseline | undefined;
    readonly indexes: Set<number> | undefined;
    readonly count: number;
  };
}

export class Origin {
  readonly source: PreservedSource;
  /** Counts the source's elements from 0, in document order. */
  readonly index: number;

  constructor(source: PreservedSource, index: number) {
    this.source = source;
    this.index = index;
  }

  /** Vue makes no proxy of an object with a tag of its own, so a source stays one and the same. */
  get [Symbol.toStringTag](): string {
    return 'Origin';
  }
}

export function originOf(object: object | undefined): Origin | undefined {
  return object && (originMarkOf(object) as Origin | undefined); // Only `readPreserving` makes such a mark.
}
