import { isFault } from '../base/fault.js';
import type { CompiledType } from '../datatypes/compiled-type.js';
import type { Shortcut } from '../datatypes/family.js';
import { findIllegalCharacter, normalizeLineEnds } from '../xml/characters.js';
import { MAYBE_ILLEGAL } from '../xml/codes.js';
import type { Cursor } from '../xml/cursor.js';
import type { Scanner } from '../xml/scanner.js';
import { mentionedPrefixes } from './namespaces.js';
import type { ReadingValidator } from './setup.js';

// Not imported, for speed: see xml/codes.ts.
const DOUBLE_QUOTE = 0x22;
const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
const UNUSUAL = -1;

// The kinds of codes, as bits.
/** `<`, and the zero that follows a text. */
const ENDS_TEXT = 1;
const ENDS_DOUBLE_QUOTED = 2;
const ENDS_SINGLE_QUOTED = 4;
const IS_SPACE = 8;
/** A tab or a line feed, which in an attribute becomes a space. */
const IS_LINE_SPACE = 16;
/** It may be replaced, or be forbidden. */
const IS_SPECIAL = 32;

function kindOf(code: number): number {
  const character = String.fromCharCode(code);
  if ('<\0'.includes(character)) return ENDS_TEXT;
  if (character === '"') return ENDS_DOUBLE_QUOTED;
  if (character === "'") return ENDS_SINGLE_QUOTED;
  if (character === ' ') return IS_SPACE;
  if ('\t\n'.includes(character)) return IS_LINE_SPACE;
  return character < ' ' || '&>'.includes(character) || code === MAYBE_ILLEGAL ? IS_SPECIAL : 0;
}

const KINDS = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, code) => kindOf(code));

function kindsOf(word: number): number {
  return KINDS[word & 0xff]! | KINDS[(word >> 8) & 0xff]! | KINDS[(word >> 16) & 0xff]! | KINDS[word >>> 24]!;
}

/** All but the references that are always right: the predefined entities, and those to tabs and line ends. */
const NEEDS_GENERAL_PATH = /]]>|&(?!(?:amp|lt|gt|quot|apos|#9|#1[03]|#x[9ADad]);)/;

/** Reads texts and values for the element loop. It gives undefined for one that is unusual or wrong. */
export class ValueScanner {
  /** Whether values are built. If not, a valid one is `true`. */
  isKept = false;
  /** The index of the code that closes what was read last. */
  end = 0;
  /** Whether the last text has no whitespace, so that no datatype has to normalize it. */
  hasNoSpace = false;
  private readonly validator: ReadingValidator<Scanner>;
  private readonly cursor: Cursor;

  constructor(validator: ReadingValidator<Scanner>) {
    this.validator = validator;
    this.cursor = validator.source.cursor;
  }

  /** The value of the text up to the code `closer`. */
  read(datatype: CompiledType, start: number, closer: number): unknown {
    if (datatype.shortcut !== undefined) {
      const value = this.readByShortcut(datatype, datatype.shortcut, start, closer);
      if (value !== undefined) return value;
    }
    const kinds = this.scan(start, closer);
    if (kinds === UNUSUAL) return undefined;
    const { end } = this;
    if ((kinds & ~IS_SPACE) === 0 && datatype.takesAnyText(end - start, kinds === IS_SPACE))
      return this.isKept ? this.cursor.copy(start, end) : true;
    const text = this.textOf(start, closer, kinds, datatype.keepsText);
    return text === undefined ? undefined : this.valueOf(text, datatype);
  }

  /** The text up to the code `closer`, as the general path would give it to the validator. */
  readText(start: number, closer: number, mayBeHeld = true): string | undefined {
    const kinds = this.scan(start, closer);
    return kinds === UNUSUAL ? undefined : this.textOf(start, closer, kinds, mayBeHeld);
  }

  /** The value of the text that was read last, or of the empty one. */
  valueOf(text: string, datatype: CompiledType): unknown {
    const { validator, hasNoSpace } = this;
    const isReference = datatype.hasIdentifiers && datatype.builtIn === 'IDREF';
    // A reference to an ID that is still to come has to remember its position.
    if (isReference && !validator.ids.has(text)) return undefined;
    if (!this.isKept) return datatype.check(text, validator, hasNoSpace) === undefined || undefined;
    const value = datatype.read(text, validator, hasNoSpace);
    if (isFault(value)) return undefined;
    const needsNote = datatype.needsSpelling && !validator.sink?.values.isSpeltAs(text, value, datatype);
    return needsNote ? undefined : value;
  }

  /** Whether a text without a type can simply be kept. After a fault it may be an ID, and a prefix in it is noted. */
  takesUntyped(text: string): boolean {
    const { validator } = this;
    return (
      validator.issueCount === 0 &&
      !(this.isKept && text.includes(':') && mentionedPrefixes(text, validator)[0])
    );
  }

  /** Whether what was read last, from this index on, is only whitespace or has a reference. */
  mayBeBlankFrom(start: number): boolean {
    return /^\s*$|&/.test(this.cursor.text.slice(start, this.end));
  }

  /** Returns the index after a well-formed comment, if one starts here. */
  skipComment(start: number): number {
    const { text, codes } = this.cursor;
    const end = text.startsWith('<!--', start) ? text.indexOf('--', start + '<!--'.length) : -1;
    const isWhole = end >= 0 && codes.getUint8(end + 2) === GREATER_THAN;
    return isWhole && findIllegalCharacter(text.slice(start, end)) < 0 ? end + '-->'.length : UNUSUAL;
  }

  private readByShortcut(datatype: CompiledType, shortcut: Shortcut, start: number, closer: number): unknown {
    const { cursor, validator } = this;
    const { codes } = cursor;
    const end = shortcut.endOf(codes, start, validator);
    if (end === UNUSUAL || codes.getUint8(end) !== closer || datatype.needsSpelling) return undefined;
    this.end = end;
    if (!this.isKept) return true;
    return shortcut.decode?.(codes, start, end) ?? datatype.decode(cursor.copy(start, end), validator);
  }

  /** Finds the code `closer`, and returns the kinds of space and of special codes before it. */
  private scan(start: number, closer: number): number {
    const { codes } = this.cursor;
    const quote = closer === DOUBLE_QUOTE ? ENDS_DOUBLE_QUOTED : ENDS_SINGLE_QUOTED;
    const endings = closer === LESS_THAN ? ENDS_TEXT : ENDS_TEXT | quote;
    let end = start;
    let kinds = 0;
    // Four codes at a time take two thirds as long.
    for (let four; ((four = kindsOf(codes.getInt32(end, true))) & endings) === 0; end += 4) kinds |= four;
    for (let kind; ((kind = KINDS[codes.getUint8(end)]!) & endings) === 0; end++) kinds |= kind;
    this.end = end;
    return codes.getUint8(end) === closer ? kinds & (IS_SPACE | IS_LINE_SPACE | IS_SPECIAL) : UNUSUAL;
  }

  private textOf(start: number, closer: number, kinds: number, mayBeHeld: boolean): string | undefined {
    const { cursor, end } = this;
    const isAttribute = closer !== LESS_THAN;
    const text = this.isKept && mayBeHeld ? cursor.copy(start, end) : cursor.text.slice(start, end);
    this.hasNoSpace = kinds === 0;
    const changing = isAttribute ? IS_SPECIAL | IS_LINE_SPACE : IS_SPECIAL;
    return (kinds & changing) === 0 ? text : this.resolve(text, isAttribute);
  }

  /** Replaces line ends and references. */
  private resolve(raw: string, isAttribute: boolean): string | undefined {
    if (NEEDS_GENERAL_PATH.test(raw) || findIllegalCharacter(raw) >= 0) return undefined;
    const { entities } = this.validator.source;
    const text = normalizeLineEnds(raw);
    if (isAttribute) return entities.attributeValue(text);
    return entities.replaceReferences(text, (name) => entities.character(name) ?? '');
  }
}
