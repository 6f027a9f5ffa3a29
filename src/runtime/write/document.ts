// What comes before and after the elements that the writer makes.
import { describeValue } from '../base/wording.js';
import { isNcName } from '../xml/names.js';
import { labelOf, needsDeclaration, textOrBytes } from './encode.js';
import { isDoctype, isLiteral, type DoctypeItem } from './prolog.js';
import { declarationsOf } from './tag-text.js';
import type { Writer } from './writer.js';

function literalOf(text: string): string {
  return text.includes('"') ? ` '${text}'` : ` "${text}"`;
}

function externalIdOf({ publicId, systemId }: Omit<DoctypeItem, 'doctype'>): string {
  if (systemId === undefined) return '';
  return (publicId === undefined ? ' SYSTEM' : ` PUBLIC${literalOf(publicId)}`) + literalOf(systemId);
}

/** The internal subset that declares the root's unparsed entities. Stops the validator if one cannot be written. */
export function subsetOf({ rootDetails: { entities }, validator }: Writer): string {
  if (!entities) return '';
  const declarations = Object.entries(entities).map(([name, { publicId, systemId = '', notation = '' }]) => {
    if (!isNcName(name) || !isNcName(notation))
      validator.stop('syntax', 'an entity in $xml has no valid name or notation');
    const wrong = [systemId, publicId ?? ''].find((text) => !isLiteral(text));
    if (wrong) validator.stop('syntax', `an entity in $xml cannot be located at ${describeValue(wrong)}`);
    return `<!ENTITY ${name}${externalIdOf({ publicId, systemId })} NDATA ${notation}>`;
  });
  return ` [${declarations.join('')}]`;
}

/** The lines between the XML declaration and the root. */
function prologOf(writer: Writer): string[] {
  const subset = subsetOf(writer);
  const items = [...(writer.options.prolog ?? [])];
  if (subset && !items.some(isDoctype)) items.push({ doctype: writer.rootTagStart.slice(1) });
  return items.map((item) => {
    if (isDoctype(item)) return `<!DOCTYPE ${item.doctype}${externalIdOf(item)}${subset}>`;
    if ('instruction' in item && item.instruction)
      return `<?${item.instruction}${item.data ? ` ${item.data}` : ''}?>`;
    return `<!--${'comment' in item ? item.comment : ''}-->`;
  });
}

/** Everything up to the root's own attributes. After this, prefixes are declared where they are needed. */
function openingOf(writer: Writer): string {
  const { isXml11, rootTagStart, prefixes, options, lineEnd } = writer;
  const { declaration = true, encoding } = options;
  const label = labelOf(encoding);
  const standalone =
    typeof options.standalone === 'boolean' ? ` standalone="${options.standalone ? 'yes' : 'no'}"` : '';
  const lines = prologOf(writer);
  if (declaration || isXml11 || standalone || needsDeclaration(label))
    lines.unshift(`<?xml version="${isXml11 ? '1.1' : '1.0'}" encoding="${label}"${standalone}?>`);
  prefixes.canHoist = false;
  return [...lines, rootTagStart].join(lineEnd) + declarationsOf(prefixes.hoisted, isXml11);
}

/** An indented document ends with a line break. */
export function endDocument({ indent, output, lineEnd }: Writer): void {
  if (indent !== '') output.add(lineEnd);
}

/** Everything since the last call: text, unless the caller has asked for an encoding. */
export function takeOutput(writer: Writer, isFirst = true): string | Uint8Array {
  const { output, options } = writer;
  const head = isFirst ? openingOf(writer) : '';
  return output.isUtf8
    ? output.takeBytes(head)
    : textOrBytes(output.takeText(head), options.encoding, isFirst);
}

/** Runs a new writer to the end of its document. */
export function writeAll(writer: Writer): void {
  writer.run();
  writer.validator.throwIfFailed();
  endDocument(writer);
}

export function textOf(writer: Writer): string {
  writeAll(writer);
  return writer.output.takeText(openingOf(writer));
}
