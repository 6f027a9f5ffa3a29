import { isObject } from '../../binding/details.js';
import { isXmlElement } from '../../binding/objects.js';
import { withOriginMark } from '../../binding/origin.js';
import type { ReadingValidator, ReadSetup } from '../../read/setup.js';
import { TextReader } from '../../read/text-reader.js';
import type { ValidationFrame } from '../../validate/frame.js';
import type { XmlPlugin } from '../../validate/options.js';
import { byteOrderMarkLength } from '../../xml/characters.js';
import type { Decoder, XmlInput } from '../../xml/decode.js';
import type { Scanner } from '../../xml/scanner.js';
import { Origin, originOf, type PreservedSource } from './origin.js';

/** A plugin that changes what is read. It brings the code that makes those changes in the text. */
export interface SourceRepairer extends XmlPlugin {
  /** Serves all such plugins of a call. Throws `XmlError` if the document is not valid. */
  readonly repairSource: (setup: ReadSetup, input: XmlInput) => { text: string; decoder: Decoder };
}

function repairsSource(plugin: XmlPlugin): plugin is SourceRepairer {
  return 'repairSource' in plugin;
}

/** Reads a whole document, and gives each of its objects an origin. */
export function readPreserving(setup: ReadSetup, input: XmlInput): ReadingValidator<Scanner> {
  const { options } = setup;
  const repaired = options.plugins?.find(repairsSource)?.repairSource(setup, input);
  const plugins = options.plugins?.filter((plugin) => !repairsSource(plugin));
  let source: PreservedSource | undefined;

  function markOrigin(value: unknown, ordinal: number): void {
    if (source && isObject(value)) withOriginMark(value, new Origin(source, ordinal - 1));
  }

  function open(frame: ValidationFrame): void {
    const { element: rootElement } = frame;
    source ??= rootElement && {
      ...setup,
      options: { lenient: true, limits: validator.limits, plugins },
      mark: '',
      text: '',
      rootElement,
      decoder: repaired?.decoder ?? decoder,
    };
    markOrigin(frame.value, frame.ordinal);
  }

  /** A simple value that could not be read becomes an element only at its end. */
  function close(frame: ValidationFrame): void {
    if (isXmlElement(frame.value) && !originOf(frame.value)) markOrigin(frame.value, frame.ordinal);
  }

  const reader: TextReader = new TextReader({
    ...setup,
    options: { ...options, plugins },
    extensions: [{ open, close, ignores: () => true, made: markOrigin }],
  });
  const { validator, decoder } = reader;
  const text = reader.read(repaired?.text ?? input, true);
  if (source) {
    source.mark = text.slice(0, byteOrderMarkLength(text));
    source.text = text.slice(source.mark.length);
  }
  return validator;
}
