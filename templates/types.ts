// TypeScript's type expressions.
import { type Code, code, fitsOneLine, indent, join, lines, nothing } from './code.js';

/** A member of a class, an interface or an object type. */
export interface Property {
  readonly doc: Code;
  readonly name: Code;
  readonly optional: boolean;
  readonly type: Code;
}

/** A union that is too long for one line starts with a line break. */
export function union(alternatives: readonly Code[]): Code {
  const distinct = [...new Set(alternatives)];
  if (distinct.length < 2) return distinct[0] ?? code`never`;
  if (fitsOneLine(distinct)) return join(distinct, code` | `);
  // Code without its first spaces is still code.
  const rows = distinct.map((each) => code`| ${indent(each).trimStart() as Code}`);
  return code`\n${indent(lines(rows))}`;
}

/** `head: type` or `head = type`, without a space at the end of a line. */
export function followedBy(head: Code, type: Code): Code {
  return type.startsWith('\n') ? code`${head}${type}` : code`${head} ${type}`;
}

function closing(type: Code): Code {
  return type.startsWith('\n') ? code`${type}\n` : type;
}

export function generic(name: Code, argument: Code): Code {
  return code`${name}<${closing(argument)}>`;
}

export function arrayOf(alternatives: readonly Code[], readonly = false): Code {
  const item = union(alternatives);
  const isPlain = new Set(alternatives).size < 2 && !item.startsWith('readonly ');
  return code`${readonly ? code`readonly ` : nothing}${isPlain ? item : code`(${closing(item)})`}[]`;
}

export function signature({ name, optional, type }: Property): Code {
  return followedBy(code`${name}${optional ? code`?` : nothing}:`, type);
}

export function objectType(properties: readonly Property[]): Code {
  if (properties.every(({ doc }) => doc === '')) {
    const signatures = properties.map(signature);
    if (fitsOneLine(signatures)) return code`{ ${join(signatures, code`; `)} }`;
  }
  const rows = properties.map((property) => code`${property.doc}${signature(property)};`);
  return code`{\n${indent(lines(rows))}\n}`;
}
