// All that reading keeps for `preserve`: the source, and which element each object came from.
import type { Limits } from '../limits.js';
import type { ElementRules } from '../meta/element-rules.js';
import type { Reading } from '../read/reading.js';
import type { Roots } from '../validate/roots.js';
import type { Decoder, XmlInput } from '../xml/decode.js';

export interface Source {
  text: string;
  /** The root's declaration. */
  element?: ElementRules | undefined;
  readonly decoder: Decoder;
  readonly roots: Roots;
  readonly limits: Limits;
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

/** Reads a whole document, and gives each of its objects an origin. */
export function readPreserving(reading: Reading, roots: Roots, input: XmlInput): void {
  const { validator, decoder } = reading;
  const source: Source = { text: '', decoder, roots, limits: validator.limits };
  validator.observers = [
    ...validator.observers,
    {
      open({ value, ordinal, element }) {
        source.element ??= element;
        if (value) withOrigin(value, [source, ordinal - 1]);
      },
    },
  ];
  source.text = reading.write(input, true);
}
