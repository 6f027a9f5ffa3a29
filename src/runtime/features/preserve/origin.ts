// All that reading keeps for `preserve`: the source, and which element each object came from.
import type { Limits } from '../../base/limits.js';
import type { ElementRules } from '../../meta/element-rules.js';
import type { Roots } from '../../validate/roots.js';
import type { Decoder } from '../../xml/decode.js';
import type { Baseline, rewrite } from './rewrite.js';

export interface Source {
  text: string;
  /** The root's declaration. */
  element?: ElementRules | undefined;
  readonly decoder: Decoder;
  readonly roots: Roots;
  readonly limits: Limits;
  /** Made when an element is first written outside its document, so that doing so for each is not quadratic. */
  detached?: Baseline;
  /** The writer gets it from here, so that reading is the only way into this folder's code. */
  readonly rewrite: typeof rewrite;
}

/** `index` counts the source's elements from 0, in document order. */
export type Origin = readonly [source: Source, index: number];

/** Not enumerable, so JSON, spread and equality miss it. Unlike a WeakMap, both builds of the runtime share it. */
const ORIGIN: unique symbol = /* @__PURE__ */ Symbol.for('xsd-pastor.origin');

export function originOf(object: object | undefined): Origin | undefined {
  return (object as { [ORIGIN]?: Origin } | undefined)?.[ORIGIN]; // Only `withOrigin` sets it.
}

export function withOrigin<T>(object: T, value: Origin | undefined): T {
  return value ? Object.defineProperty(object, ORIGIN, { value }) : object;
}
