// Source code is a type of its own, so that a schema's text can enter it only through `literal` or `identifier`.

declare const isCode: unique symbol;
export type Code = string & { readonly [isCode]: true };

const LINE_WIDTH = 96;
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
/** Quotes, and whatever could end a line, hide text, or not survive being saved as UTF-8. */
const NEEDS_ESCAPE = /['\\\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\uFFFE\uFFFF]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  "'": "\\'",
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

/** The one place where a string becomes code. */
const trusted = (text: string): Code => text as Code;

/** Joins a template's own text with pieces that are code already. */
export function code(text: TemplateStringsArray, ...pieces: readonly Code[]): Code {
  let joined = text[0]!;
  for (let index = 0; index < pieces.length; index++) joined += pieces[index]! + text[index + 1]!;
  return trusted(joined);
}

export const nothing = code``;

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name);
}

export function identifier(name: string): Code {
  if (!isIdentifier(name)) throw new Error(`${JSON.stringify(name)} is not an identifier`);
  return trusted(name);
}

function escapeCharacter(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

export function literal(value: string | number | bigint | boolean): Code {
  if (typeof value === 'string') return trusted(`'${value.replace(NEEDS_ESCAPE, escapeCharacter)}'`);
  return trusted(typeof value === 'bigint' ? `${value}n` : String(value));
}

export function join(pieces: readonly Code[], separator: Code): Code {
  return trusted(pieces.join(separator));
}

export function lines(pieces: readonly Code[]): Code {
  return trusted(pieces.join('\n'));
}

/** Literals and comments hold no raw line break of the schema's, so every line may be moved. */
export function indent(text: Code): Code {
  return trusted(`  ${text.replaceAll('\n', '\n  ')}`);
}

export function fitsOneLine(pieces: readonly Code[]): boolean {
  let width = 0;
  for (const piece of pieces) {
    width += piece.length + 2;
    if (width > LINE_WIDTH || piece.includes('\n')) return false;
  }
  return true;
}

function oneToALine(pieces: readonly Code[]): Code {
  return code`\n${indent(join(pieces, code`,\n`))},\n`;
}

export function array(items: readonly Code[]): Code {
  return code`[${fitsOneLine(items) ? join(items, code`, `) : oneToALine(items)}]`;
}

/** The members of an object literal, whose keys are the generator's own. Undefined ones are left out. */
export type Members = Readonly<Record<string, Code | undefined>>;

function entriesOf(members: Members): Code[] {
  const entries: Code[] = [];
  for (const key in members) {
    const value = members[key];
    if (value !== undefined) entries.push(trusted(key === value ? key : `${key}: ${value}`));
  }
  return entries;
}

/** `{ a, b }`, on one line if that fits. */
export function braces(entries: readonly Code[]): Code {
  if (entries.length === 0) return code`{}`;
  return fitsOneLine(entries) ? code`{ ${join(entries, code`, `)} }` : code`{${oneToALine(entries)}}`;
}

export function object(members: Members): Code {
  return braces(entriesOf(members));
}

/** An object literal with a line for each member. */
export function tallObject(members: Members): Code {
  return code`{${oneToALine(entriesOf(members))}}`;
}

/** A call whose last argument is an object of options, which is left out if it is empty. */
export function call(callee: Code, parameters: readonly Code[], options: Members = {}): Code {
  const entries = entriesOf(options);
  return code`${callee}(${join(entries.length ? [...parameters, braces(entries)] : parameters, code`, `)})`;
}

/** `true`, or a member to leave out. */
export function flag(isSet: boolean): Code | undefined {
  return isSet ? code`true` : undefined;
}

/** An array, or a member to leave out if it would be empty. */
export function arrayIfAny(items: readonly Code[]): Code | undefined {
  return items.length ? array(items) : undefined;
}
