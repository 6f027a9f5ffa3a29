// Reading, validating and writing documents chunk by chunk.
import type { Issue } from '../base/issue.js';
import { describeValue } from '../base/wording.js';
import { isSubclass, replacementsOf } from '../binding/construct.js';
import { classOf } from '../binding/objects.js';
import { elementOfClass, isGeneratedClass } from '../meta/class-meta.js';
import { readChunks, type XmlSource } from '../read/chunks.js';
import { RecordCollector } from '../read/record-collector.js';
import { TextReader } from '../read/text-reader.js';
import type { ValidateOptions } from '../validate/options.js';
import { anyRootOf, type RootPolicy } from '../validate/roots.js';
import type { Encoding } from '../write/encode.js';
import type { WriteOptions } from '../write/options.js';
import { writerFor } from '../write/setup.js';
import { writeChunks } from '../write/stream.js';
import { checkOptions, type ReadOptions } from './options.js';
import type { Root, Schema, XmlClass } from './types.js';
import { genericClasses } from './xml-object.js';

export async function validateXmlStream(
  schema: Schema,
  source: XmlSource,
  options: ValidateOptions = {},
): Promise<Issue[]> {
  checkOptions(options);
  const reader = new TextReader({ roots: anyRootOf(schema), options, genericClasses, result: 'issues' });
  for await (const hasStopped of readChunks(reader, source)) if (hasStopped) break;
  return reader.validator.issues;
}

/**
 * Each element of the given classes, in the order in which they start. No record comes after a fault, but reading
 * goes on, so that the error has the same issues as `validateXml` gives.
 */
export function streamXml<C extends XmlClass>(
  schema: Schema,
  source: XmlSource,
  classes: C | readonly C[],
  options: ReadOptions = {},
): AsyncGenerator<InstanceType<C>, void> {
  return streamRecords(anyRootOf(schema), source, classes, options);
}

export async function* streamRecords<C extends XmlClass>(
  roots: RootPolicy,
  source: XmlSource,
  classes: C | readonly C[],
  options: ReadOptions,
): AsyncGenerator<InstanceType<C>, void> {
  checkOptions(options);
  if (options.preserve) throw new TypeError('preserve needs the whole document, so it cannot stream');
  const wanted: readonly XmlClass[] = [classes].flat();
  for (const owner of wanted) {
    if (!isGeneratedClass(owner))
      throw new TypeError(`streamXml takes generated classes, not ${describeValue(owner)}`);
  }
  const subclasses = [...(options.classes ?? []), ...wanted.filter(isSubclass)];
  const records = new RecordCollector(wanted, replacementsOf(subclasses), () => reader.validator.hasFailed);
  const reader: TextReader = new TextReader({
    roots,
    options: { ...options, classes: subclasses },
    genericClasses,
    result: 'records',
    extensions: [records],
  });
  for await (const hasStopped of readChunks(reader, source)) {
    for (const record of records.ready.splice(0)) {
      // A plain value, or what lenient reading could not bind, is no instance.
      if (wanted.some((owner) => record instanceof owner)) yield record as InstanceType<C>;
    }
    if (hasStopped) break;
  }
  reader.validator.throwIfFailed();
}

/**
 * A document in chunks, with the items of its `streamed` lists taken and validated as the chunks are asked for.
 * Throws `XmlError` at the first record that is not valid, and the chunks before it stay incomplete.
 */
export function writeXmlStream(
  root: Root,
  options: WriteOptions & { readonly encoding: Encoding },
): AsyncGenerator<Uint8Array, void>;
export function writeXmlStream(
  root: Root,
  options?: WriteOptions & { readonly encoding?: undefined },
): AsyncGenerator<string, void>;
export function writeXmlStream(root: Root, options?: WriteOptions): AsyncGenerator<string | Uint8Array, void>;
export async function* writeXmlStream(
  root: Root,
  options: WriteOptions = {},
): AsyncGenerator<string | Uint8Array, void> {
  const element = elementOfClass(classOf(root));
  checkOptions(options);
  yield* writeChunks(writerFor({ object: root, element, options }), genericClasses);
}
