import { isObject } from '../../binding/details.js';
import { isXmlElement } from '../../binding/objects.js';
import type { ReadingValidator, ReadSetup } from '../../read/setup.js';
import { TextReader } from '../../read/text-reader.js';
import type { ValidationFrame } from '../../validate/frame.js';
import type { XmlInput } from '../../xml/decode.js';
import type { Scanner } from '../../xml/scanner.js';
import { Origin, originOf, setOrigin, type PreservedSource } from './origin.js';

/** Reads a whole document, and gives each of its objects an origin. */
export function readPreserving(setup: ReadSetup, input: XmlInput): ReadingValidator<Scanner> {
  const { roots, genericClasses } = setup;
  let source: PreservedSource | undefined;

  function markOrigin({ value, ordinal }: ValidationFrame): void {
    if (source && isObject(value)) setOrigin(value, new Origin(source, ordinal - 1));
  }

  function open(frame: ValidationFrame): void {
    const { element: rootElement } = frame;
    source ??= rootElement && {
      text: '',
      rootElement,
      decoder,
      roots,
      limits: validator.limits,
      genericClasses,
    };
    markOrigin(frame);
  }

  /** A simple value that could not be read becomes an element only at its end. */
  function close(frame: ValidationFrame): void {
    if (isXmlElement(frame.value) && !originOf(frame.value)) markOrigin(frame);
  }

  const reader: TextReader = new TextReader({ ...setup, extensions: [{ open, close }] });
  const { validator, decoder } = reader;
  const text = reader.read(input, true);
  if (source) source.text = text;
  return validator;
}
