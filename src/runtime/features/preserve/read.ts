import { isXmlElement } from '../../api/xml-object.js';
import type { Reading } from '../../read/reading.js';
import type { Roots } from '../../validate/roots.js';
import type { XmlInput } from '../../xml/decode.js';
import { originOf, withOrigin, type Source } from './origin.js';
import { rewrite } from './rewrite.js';

/** Reads a whole document, and gives each of its objects an origin. */
export function readPreserving(reading: Reading, roots: Roots, input: XmlInput): void {
  const { validator, decoder } = reading;
  const source: Source = { text: '', decoder, roots, limits: validator.limits, rewrite };
  validator.observers = [
    ...validator.observers,
    {
      open({ value, ordinal, element }) {
        source.element ??= element;
        if (value) withOrigin(value, [source, ordinal - 1]);
      },
      // A simple value that could not be read becomes an element only now.
      close({ value, ordinal }) {
        if (isXmlElement(value) && !originOf(value)) withOrigin(value, [source, ordinal - 1]);
      },
    },
  ];
  source.text = reading.write(input, true);
}
