// Reading and validating documents chunk by chunk.
import { XmlError, type Issue } from '../base/issue.js';
import { metaOf } from '../meta/class-meta.js';
import type { Schema } from '../meta/schema.js';
import { elementOf, replacementsOf } from '../binding/construct.js';
import { metaOfObject, type XmlClass } from '../api/xml-object.js';
import type { ReadOptions, ValidateOptions } from '../api/options.js';
import type { Frame } from '../validate/frame.js';
import { anyRootOf } from '../validate/roots.js';
import { describeValue } from '../base/wording.js';
import { bytesOf, type XmlInput } from '../xml/decode.js';
import { piecesOf, Reading } from './reading.js';

/** The part of a web `ReadableStream` that is needed. Not every browser can iterate one. */
interface WebStream {
  getReader(): {
    read(): Promise<{ readonly done: boolean; readonly value?: XmlInput | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** A document in chunks, all strings or all bytes, which may be cut anywhere. */
export type XmlSource = AsyncIterable<XmlInput> | Iterable<XmlInput> | WebStream;

async function* webChunks(stream: WebStream): AsyncGenerator<XmlInput> {
  const reader = stream.getReader();
  try {
    for (let result; !(result = await reader.read()).done;) yield result.value!;
  } finally {
    await reader.cancel().catch(() => undefined);
    reader.releaseLock();
  }
}

export function chunksOf(source: XmlSource): AsyncIterable<XmlInput> | Iterable<XmlInput> {
  if (typeof source === 'string') return [source];
  if (typeof source === 'object' && source !== null) {
    if (ArrayBuffer.isView(source)) return [bytesOf(source)];
    if ('getReader' in source) return webChunks(source);
    if (Symbol.asyncIterator in source || Symbol.iterator in source) return source;
  }
  throw new TypeError(
    `expected an iterable of chunks or a ReadableStream, but found ${describeValue(source)}`,
  );
}

/** Feeds the source to `reading`, and pauses after each piece, so that only its records wait in memory. */
async function* feed(reading: Reading, source: XmlSource): AsyncGenerator<Reading> {
  let end: XmlInput | undefined;
  for await (const given of chunksOf(source)) {
    const chunk = typeof given === 'string' ? given : bytesOf(given);
    if (typeof (end ??= chunk.slice(0, 0)) !== typeof chunk)
      throw new TypeError('chunks must be all strings or all bytes');
    for (const piece of piecesOf(chunk)) {
      reading.write(piece, false);
      yield reading;
    }
  }
  reading.write(end ?? '', true);
  yield reading;
}

export async function validateXmlStream(
  schema: Schema,
  source: XmlSource,
  options: ValidateOptions = {},
): Promise<Issue[]> {
  const reading = new Reading(anyRootOf(schema), options);
  for await (const { hasStopped } of feed(reading, source)) if (hasStopped) break;
  return reading.issues;
}

function matcherOf(classes: readonly XmlClass[]): (frame: Frame) => boolean {
  const metas = classes.map((owner) => {
    if (typeof owner !== 'function' || !('meta' in owner))
      throw new TypeError(`streamXml takes generated classes, not ${describeValue(owner)}`);
    return metaOf(owner);
  });
  const elements = metas.flatMap(({ element }) => element ?? []);
  const types = metas.flatMap(({ element, rules }) => (element ? [] : rules));
  return ({ element, type }) =>
    element !== undefined &&
    type !== undefined &&
    (elements.includes(element) || types.some((wanted) => type.derivesFrom(wanted)));
}

/**
 * Each element of the given classes, in the order in which they start. No record comes after a fault, but reading
 * goes on, so that the error has the same issues as `validateXml` gives.
 */
export async function* streamXml<C extends XmlClass>(
  schema: Schema,
  source: XmlSource,
  classes: C | readonly C[],
  options: ReadOptions = {},
): AsyncGenerator<InstanceType<C>, void> {
  const wanted: readonly XmlClass[] = [classes].flat();
  if (options.preserve) throw new TypeError('preserve needs the whole document, so it cannot stream');
  const matches = matcherOf(wanted);
  const subclasses = wanted.filter((owner) => metaOf(owner).owner !== owner);
  const own = { ...options, classes: [...(options.classes ?? []), ...subclasses] };
  const replacements = replacementsOf(own.classes);
  const reading = new Reading(anyRootOf(schema), own, (binder) => {
    binder.selects = (frame) => matches(frame) && !reading.hasFailed;
  });
  const { validator } = reading;
  const ready: unknown[] = [];
  const started: unknown[] = [];
  const open: [depth: number, index: number][] = [];
  validator.observers = [
    ...validator.observers,
    {
      open(frame) {
        if (matches(frame) && !reading.hasFailed) open.push([frame.depth, started.push(undefined) - 1]);
      },
      close({ depth, value, element }) {
        if (open.at(-1)?.[0] !== depth) return;
        // Inside another object, an element of a simple type is held as its bare value.
        const isBare = value !== undefined && element!.owner && !element!.type.owner && !metaOfObject(value);
        started[open.pop()![1]] = isBare
          ? elementOf(element!.classFor(element!.type, replacements)!, value)
          : value;
        if (open.length > 0) return;
        if (!reading.hasFailed) for (const record of started) ready.push(record);
        started.length = 0;
      },
    },
  ];
  for await (const { hasStopped } of feed(reading, source)) {
    for (const record of ready.splice(0)) {
      // A plain value, or what lenient reading could not bind, is no instance.
      if (wanted.some((owner) => record instanceof owner)) yield record as InstanceType<C>;
    }
    if (hasStopped) break;
  }
  if (reading.hasFailed) throw new XmlError(reading.issues);
}
