import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import type { ReadOptions } from '../runtime/api/options.js';
import { isSchema, parseXml, readElement } from '../runtime/api/read.js';
import type { Root, Schema, XmlClass } from '../runtime/api/types.js';
import { describeIssues, XmlError } from '../runtime/base/issue.js';
import { describeValue } from '../runtime/base/wording.js';
import { elementOfClass } from '../runtime/meta/class-meta.js';
import { chunksOf, type XmlSource } from '../runtime/read/chunks.js';
import { bytesOf, type XmlInput } from '../runtime/xml/decode.js';
import { isPath, type Path } from './path.js';

async function contentOf(source: XmlSource): Promise<XmlInput> {
  const texts: string[] = [];
  const bytes: Uint8Array[] = [];
  for await (const chunk of chunksOf(source)) {
    if (typeof chunk === 'string') texts.push(chunk);
    else bytes.push(bytesOf(chunk).slice()); // A source may fill one buffer again and again.
  }
  if (texts.length > 0 && bytes.length > 0) throw new TypeError('chunks must be all strings or all bytes');
  return texts.length > 0 ? texts.join('') : Buffer.concat(bytes);
}

/**
 * Reads a whole document from a file or a stream. A string is always a path. The root has to be the given element, or
 * any that a module's `schema` declares. Rejects with `XmlError` if the document is not valid.
 */
export function readXmlFrom<C extends XmlClass<Root>>(
  element: C,
  source: Path | XmlSource,
  options?: ReadOptions,
): Promise<InstanceType<C>>;
export function readXmlFrom(schema: Schema, source: Path | XmlSource, options?: ReadOptions): Promise<Root>;
export async function readXmlFrom(
  root: Schema | XmlClass,
  source: Path | XmlSource,
  options?: ReadOptions,
): Promise<Root> {
  if (typeof root === 'function') elementOfClass(root);
  else if (!isSchema(root))
    throw new TypeError(`expected an element's class or a module's schema, but found ${describeValue(root)}`);
  if (typeof source === 'string' && /^\s*</.test(source))
    throw new TypeError(
      "readXmlFrom takes a path or a stream. For a document's text, use fromXml or parseXml",
    );
  const input = isPath(source) ? await readFile(source) : await contentOf(source);
  try {
    return typeof root === 'function' ? readElement(root, input, options) : parseXml(root, input, options);
  } catch (error) {
    if (error instanceof XmlError && isPath(source)) {
      const file = typeof source === 'string' ? source : fileURLToPath(source);
      const message = describeIssues(error.issues, `${file}:`);
      if (error.stack) error.stack = error.stack.replace(error.message, () => message);
      error.message = message;
    }
    throw error;
  }
}
