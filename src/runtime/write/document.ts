// What comes before and after the elements that the writer makes.
import { describeValue } from '../base/wording.js';
import { findIllegalCharacter } from '../xml/characters.js';
import { isNcName } from '../xml/names.js';
import { labelOf } from './encode.js';
import { declarationsOf } from './tag-text.js';
import type { Writer } from './writer.js';

/** The DTD that declares the root's unparsed entities, if it has any. Stops the validator if one cannot be written. */
export function doctypeOf({ rootDetails: { entities }, rootTagStart, validator }: Writer): string {
  if (!entities) return '';
  const literal = (text = ''): string => {
    if (findIllegalCharacter(text) < 0 && !(text.includes('"') && text.includes("'")))
      return text.includes('"') ? ` '${text}'` : ` "${text}"`;
    return validator.stop('syntax', `an entity in $xml cannot be located at ${describeValue(text)}`);
  };
  const declarations = Object.entries(entities).map(([name, { publicId, systemId, notation = '' }]) => {
    if (!isNcName(name) || !isNcName(notation))
      validator.stop('syntax', 'an entity in $xml has no valid name or notation');
    const location = publicId === undefined ? 'SYSTEM' : `PUBLIC${literal(publicId)}`;
    return `<!ENTITY ${name} ${location}${literal(systemId)} NDATA ${notation}>`;
  });
  return `<!DOCTYPE ${rootTagStart.slice(1)} [${declarations.join('')}]>\n`;
}

/** Everything up to the root's own attributes. After this, prefixes are declared where they are needed. */
export function openingOf(writer: Writer): string {
  const { isXml11, rootTagStart, prefixes, options } = writer;
  const { declaration = true, encoding } = options;
  const label = labelOf(encoding);
  // Without a declaration, such a document would be misread.
  const isDeclared = declaration || isXml11 || label === 'ISO-8859-1';
  const prolog = isDeclared ? `<?xml version="${isXml11 ? '1.1' : '1.0'}" encoding="${label}"?>\n` : '';
  prefixes.canHoist = false;
  return prolog + doctypeOf(writer) + rootTagStart + declarationsOf(prefixes.hoisted, isXml11);
}

/** An indented document ends with a line break. */
export function endDocument({ indent, output }: Writer): void {
  if (indent !== '') output.add('\n');
}

/** Runs a new writer, and gives the whole document. */
export function textOf(writer: Writer): string {
  writer.run();
  writer.validator.throwIfFailed();
  endDocument(writer);
  return writer.output.take(openingOf(writer));
}
