// All that reading keeps for `preserve`: the source, and which element each object came from.
import type { Limits } from '../../base/limits.js';
import type { GenericClasses } from '../../binding/objects.js';
import { originMarkOf, withOriginMark } from '../../binding/origin.js';
import type { ElementInfo } from '../../meta/element-info.js';
import type { RootPolicy } from '../../validate/roots.js';
import type { Decoder } from '../../xml/decode.js';
import type { Baseline } from './baseline.js';

/** A document's text, and what it takes to read it again. */
export interface PreservedSource {
  text: string;
  readonly rootElement: ElementInfo;
  readonly decoder: Decoder;
  readonly roots: RootPolicy;
  readonly limits: Limits;
  readonly genericClasses: GenericClasses;
  /** Made when an element is first written outside its document, so that doing so for each is not quadratic. */
  detached?: Baseline;
}

/** `index` counts the source's elements from 0, in document order. */
export type Origin = readonly [source: PreservedSource, index: number];

export function originOf(object: object | undefined): Origin | undefined {
  return object && (originMarkOf(object) as Origin | undefined); // Only `setOrigin` makes such a mark.
}

export function setOrigin(object: object, origin: Origin): void {
  withOriginMark(object, origin);
}
