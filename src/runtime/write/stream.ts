import { Builder } from '../binding/builder.js';
import { elementMeta } from '../binding/construct.js';
import { takeRecords } from '../binding/records.js';
import { classOf, type Root } from '../api/xml-object.js';
import type { Encoding, WriteOptions } from '../api/options.js';
import { addItem, type Child } from '../binding/children.js';
import { encode } from './encode.js';
import { openingOf, throwIssues, writerFor } from './write.js';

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
  const writer = writerFor(root, elementMeta(classOf(root)).element!, options, true);
  let isFirst = true;

  function chunk(): string | Uint8Array {
    throwIssues(writer, options);
    if (writer.source && options.preserve !== false)
      throw new TypeError('a stream cannot keep preserved text. Use toXml, or pass { preserve: false }');
    const text = writer.output.take(isFirst ? openingOf(writer, options) : '');
    const result = options.encoding === undefined ? text : encode(text, options.encoding, isFirst);
    isFirst = false;
    return result;
  }

  /** A record may be what a constructor takes. */
  function childrenFor({ member, rounds }: Child, record: unknown, index: number): Child[] {
    const builder = new Builder((datatype, value) => datatype.coerce(value));
    builder.limits = writer.validator.limits;
    const item = builder.item(member!, record, [index, [member!.name, undefined]]);
    if (!builder.run()) builder.finish(writer.validator.frame.path.slice(1));
    const children: Child[] = [];
    addItem(children, member!, rounds, index, item);
    return children;
  }

  async function* records(list: Child): AsyncGenerator<string | Uint8Array, void> {
    writer.validator.reviewer?.streamed();
    const floor = writer.levels.length;
    let index = 0;
    for await (const record of takeRecords(list.value)) {
      writer.push(childrenFor(list, record, index++));
      for (let inner; (inner = writer.run(floor, true));) yield* records(inner);
      throwIssues(writer, options);
      if (writer.output.isFull) yield chunk();
    }
  }

  for (let list; (list = writer.run(0, true));) yield* records(list);
  if (writer.indent !== '') writer.output.add('\n');
  yield chunk();
}
