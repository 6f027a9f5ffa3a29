// Source code is a type of its own, so that a schema's text can enter it only through `literal` or `identifier`.

declare const isCode: unique symbol;
export type Code = string & { readonly [isCode]: true };

const LINE_WIDTH = 96;
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
/** Quotes, and whatever could end a line, hide text, or not survive being saved as UTF-8. */
const NEEDS_ESCAPE = /['\\\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\uFFFE\uFFFF]/gu;
/** A test for this costs a fraction of a replacement that finds nothing. */
const MAY_NEED_ESCAPE = /['\\]|[^ -~]/;
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  "'": "\\'",
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

/** Only for text that is the generator's own, or that has been quoted. */
const trusted = (text: string): Code => text as Code;

/** Joins a template's own text with pieces that are code already. */
export function code(text: TemplateStringsArray, ...pieces: readonly Code[]): Code {
  // An indexed loop, because every piece of generated code passes through here.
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
  if (typeof value === 'string') {
    return trusted(`'${MAY_NEED_ESCAPE.test(value) ? value.replace(NEEDS_ESCAPE, escapeCharacter) : value}'`);
  }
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
