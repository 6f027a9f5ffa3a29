// Writing a document in chunks, with the items of its `streamed` lists taken as the chunks are asked for.
import type { Child } from '../binding/child.js';
import { addItem } from '../binding/children.js';
import { ObjectBuilder } from '../binding/object-builder.js';
import type { GenericClasses } from '../binding/objects.js';
import { takeRecords } from '../binding/records.js';
import type { Validator } from '../validate/validator.js';
import { endDocument, takeOutput } from './document.js';
import type { StreamedList, Writer } from './writer.js';

type Chunks = AsyncGenerator<string | Uint8Array, void>;

/** The objects around a streamed list never hold its items. */
function refuseWantedObjects({ frame: innermost, extensions }: Validator): void {
  for (let frame = innermost; frame.depth >= 0; frame = frame.parent) {
    if (extensions.some((extension) => extension.wantsObject?.(frame)))
      throw new TypeError(`a check needs all of ${frame.path}, so no list in it can be streamed`);
  }
}

/** Runs a new writer. */
export async function* writeChunks(writer: Writer, genericClasses: GenericClasses): Chunks {
  const { validator, options, output } = writer;
  let isFirst = true;

  function takeChunk(): string | Uint8Array {
    validator.throwIfFailed();
    if (writer.hasMetOrigin && options.preserve !== false)
      throw new TypeError('a stream cannot keep preserved text. Use toXml, or pass { preserve: false }');
    const chunk = takeOutput(writer, isFirst);
    isFirst = false;
    return chunk;
  }

  /** A record may be what a constructor takes. */
  function childrenFor({ field, occurrencePath }: StreamedList, index: number, record: unknown): Child[] {
    const builder = new ObjectBuilder({ genericClasses, limits: validator.limits });
    if (record === null && builder.isAbsent(record, field)) return [];
    const item = builder.item(field, record, [index, [field.name, undefined]]);
    const { frame } = validator;
    if (!builder.run()) builder.finish(frame.path.slice(1), `${frame.fieldPath}.${occurrencePath}`);
    const children: Child[] = [];
    addItem(children, field, occurrencePath, index, item);
    return children.filter((child) => !writer.emptyElements?.canGoAlone(child));
  }

  async function* writeRecords(list: StreamedList): Chunks {
    refuseWantedObjects(validator);
    const floor = writer.frames.length;
    // Records are counted on their own, so their paths say nothing about the items around them.
    const frame = writer.frames[floor - 1]!;
    frame.occurrencePath = '';
    let index = 0;
    for await (const record of takeRecords(list.records)) {
      writer.push(childrenFor(list, index++, record));
      for (let inner; (inner = writer.run(floor, true));) yield* writeRecords(inner);
      validator.throwIfFailed();
      if (output.isFull) yield takeChunk();
    }
    frame.occurrencePath = '';
  }

  for (let list; (list = writer.run(0, true));) yield* writeRecords(list);
  endDocument(writer);
  yield takeChunk();
}
