import { Fault } from '../base/fault.js';
import { quote } from '../base/wording.js';
import { XS_NAMESPACE } from '../xml/names.js';
import { standaloneContext } from './context.js';
import type { Datatype, Json, ReadContext, WriteContext } from './datatype.js';
import type { SimpleTypeDefinition, SimpleTypeReference } from './definition.js';
import type { TextCheck } from './facets/facet.js';
import type { ValueFacets } from './facets/value-facets.js';
import { collapse, collapseEnds, replace, type WhiteSpace } from './facets/white-space.js';
import type { Codec, Family, Literal, Shortcut } from './family.js';
import { digitLimitCheck, lexicalCheck } from './lexical.js';
import type { DefinitionResolver, ResolvedDefinition } from './resolve-definition.js';
import type { SimpleType } from './simple-type.js';

/** For the checks that do not depend on the document. */
const anyContext = /* @__PURE__ */ standaloneContext();

/** The only implementation of Datatype, so that the reader's and writer's calls stay monomorphic. */
export class CompiledType implements Datatype {
  readonly type: SimpleType;
  /** For messages. */
  readonly name: string;
  /** The local name of the nearest built-in type. */
  readonly builtIn: string;
  /** What a restriction of it inherits. */
  readonly resolved: ResolvedDefinition;
  readonly family: Family;
  readonly codec: Codec;
  readonly item: CompiledType | undefined;
  readonly members: readonly CompiledType[] | undefined;
  /** Its own and the inherited ones. */
  readonly facets: ValueFacets;
  /** The values that its enumeration leaves. */
  readonly values: readonly unknown[] | undefined;
  /** The same, if TypeScript has a literal type for each. */
  readonly literals: readonly Literal[] | undefined;
  /** Whether any facet restricts it. */
  readonly restricted: boolean;
  readonly contextual: boolean;
  /** Whether `write(read(text))` is always the normalized text. */
  readonly verbatim: boolean;
  readonly hasIdentifiers: boolean;
  readonly needsSpelling: boolean;
  /** Whether a value is its own normalized text. */
  readonly isText: boolean;
  /** Whether a value may hold its text, or a part of that. */
  readonly keepsText: boolean;
  readonly shortcut: Shortcut | undefined;
  /** The value of a text that the shortcut has recognized. */
  readonly decode: Codec['read'];

  private readonly mapping: SimpleTypeDefinition['mapping'];
  private readonly literalsByKey: ReadonlyMap<string, unknown> | undefined;
  /** Texts known to be valid, with their values. */
  private readonly literalsByText: ReadonlyMap<string, unknown> | undefined;
  // Copied from the family and the codec, whose many shapes would make each look-up slow.
  private readonly lexical: TextCheck;
  /** Every normalized text of such a length is valid, and is its own value. */
  private readonly shortest: number;
  private readonly longest: number;
  private readonly checks: readonly TextCheck[];
  /** `ends` is `collapse` for a type whose valid texts have no whitespace inside. */
  private readonly spacing: WhiteSpace | 'ends';
  private readonly numeric: boolean;
  private readonly fallible: boolean;
  private readonly encode: Codec['write'];
  private readonly spellings: Family['spellings'];

  constructor(
    type: SimpleType,
    definition: SimpleTypeDefinition,
    resolve: DefinitionResolver,
    compile: (type: SimpleTypeReference) => CompiledType,
  ) {
    const base = definition.base && compile(definition.base);
    const isBuiltIn = definition.namespace.uri === XS_NAMESPACE;
    const name = isBuiltIn ? `xs:${definition.name}` : definition.name;
    const resolved = resolve(definition, name, compile);
    const { family, item, members, facets, checks } = resolved;
    this.type = type;
    this.name = name;
    this.builtIn = isBuiltIn ? definition.name : (base?.builtIn ?? 'anySimpleType');
    this.resolved = resolved;
    this.family = family;
    this.item = item;
    this.members = members;
    this.facets = facets;
    this.numeric = family.numeric ?? false;
    this.spacing = this.numeric ? 'ends' : (facets.whiteSpace ?? 'preserve');

    const usualCodec = family.narrow?.(facets) ?? family.codec;
    this.mapping = definition.mapping ?? base?.mapping;
    const codec = this.mapping?.(usualCodec, name) ?? usualCodec;
    this.codec = codec;
    this.fallible = codec.fallible ?? false;
    this.isText = codec.kind === 'string';
    this.decode = codec.read;
    this.encode = codec.write;

    this.lexical = lexicalCheck(family, name, `xs:${this.builtIn}`);
    this.checks = Object.values(checks).flat();
    this.restricted = this.checks.length > 0;
    this.contextual = !!family.contextual || checks.assertion.length > 0;
    const allowsShortcut = this.checks.length === checks.single.length && !this.fallible;
    const holds = (text: string): boolean => checks.single.every(({ test }) => test(text, anyContext));
    const shortcut = allowsShortcut ? family.shortcut?.(facets, holds) : undefined;
    this.shortcut = this.mapping && shortcut?.decode ? undefined : shortcut;
    [this.shortest, this.longest] = (allowsShortcut && !this.mapping && family.validLengths?.(facets)) || [
      0, -1,
    ];

    // This reads texts with the fields that are set above.
    const enumerated = resolved.enumerationValues?.(this);
    const literals = enumerated?.literals;
    this.values = enumerated?.values;
    this.literals = literals;
    this.literalsByKey = literals && enumerated.byKey;
    this.literalsByText = literals && enumerated.byText;

    const hasPatterns = checks.pattern.length > 0;
    const respellsLiterals = !!literals && !!family.key;
    this.verbatim = !!codec.verbatim && !respellsLiterals;
    this.hasIdentifiers = !!family.identifiers;
    this.keepsText = !literals && !['number', 'bigint', 'boolean', 'Uint8Array'].includes(codec.kind);
    this.needsSpelling = !this.verbatim && (this.isText || hasPatterns || !!members || !!item?.needsSpelling);
    this.spellings = hasPatterns && !codec.verbatim ? family.spellings : undefined;
  }

  normalize(text: string): string {
    if (this.spacing === 'preserve') return text;
    return this.spacing === 'replace' ? replace(text) : collapse(text);
  }

  /** As `normalize` for a valid text, and quicker. */
  normalizeValid(text: string): string {
    return this.spacing === 'ends' ? collapseEnds(text) : this.normalize(text);
  }

  /** Whether every text of this length is valid and is its own value, if its only whitespace is any spaces. */
  takesAnyText(length: number, hasSpaces: boolean): boolean {
    return length <= this.longest && length >= this.shortest && (!hasSpaces || this.spacing !== 'collapse');
  }

  /** The first rule that a normalized text breaks. */
  failedCheck(text: string, context: ReadContext): TextCheck | undefined {
    if (this.matchesShortcut(text, context)) return undefined;
    if (!this.lexical.test(text, context)) return this.lexical;
    if (this.exceedsDigitLimit(text, context)) return digitLimitCheck;
    for (const check of this.checks) if (!check.test(text, context)) return check;
    return undefined;
  }

  /** The value of a valid, normalized text. */
  value(text: string, context: ReadContext): unknown {
    if (this.literalsByKey)
      return this.literalsByKey.get(this.ownKey(text, context)) ?? this.decode(text, context);
    return this.isText ? text : this.decode(text, context);
  }

  /** `isNormalized` may be set for a text that is known to have no whitespace but single spaces between words. */
  read(raw: string, context: ReadContext, isNormalized = false): unknown {
    if (this.isValidString(raw, isNormalized)) return raw;
    const literal = this.literalsByText?.get(raw);
    if (literal !== undefined) return literal;
    const text = isNormalized ? raw : this.normalizeValid(raw);
    const failed = this.failedCheck(text, context);
    return failed ? failed.fault(text, context) : this.value(text, context);
  }

  check(raw: string, context: ReadContext, isNormalized = false): Fault | undefined {
    if (this.isValidString(raw, isNormalized)) return undefined;
    if (this.literalsByText?.has(raw)) return undefined;
    const text = isNormalized ? raw : this.normalizeValid(raw);
    const failed = this.failedCheck(text, context);
    if (failed) return failed.fault(text, context);
    if (!this.fallible) return undefined;
    const value = this.decode(text, context);
    return value instanceof Fault ? value : undefined;
  }

  salvage(raw: string, context: ReadContext): unknown {
    const text = this.normalize(raw);
    const readable = this.lexical.test(text, context) && !this.exceedsDigitLimit(text, context);
    const { enumeration } = this.resolved;
    const isOutsideEnumeration = enumeration && !(readable && enumeration.has(this.ownKey(text, context)));
    if (isOutsideEnumeration) return undefined;
    if (this.literalsByKey) return this.literalsByKey.get(this.ownKey(text, context));
    if (this.isText) return text;
    const value = readable ? this.decode(text, context) : this.codec.salvage?.(text, context);
    return value instanceof Fault ? undefined : value;
  }

  write(value: unknown, context: WriteContext): string | Fault {
    if (this.isText && typeof value === 'string') {
      const isNormalized =
        this.spacing === 'preserve' ||
        this.literalsByText?.has(value) ||
        this.normalizeValid(value) === value;
      if (isNormalized) return value;
      const message = `${quote(value)} has whitespace that ${this.name} does not keep. Use ${quote(this.normalize(value))}`;
      return new Fault('cvc-datatype-valid', message, { found: value, expected: this.name });
    }
    const text = this.encode(value, context);
    if (!this.spellings || typeof text !== 'string' || this.matchesPatterns(text, context)) return text;
    for (const other of this.spellings(text)) if (this.matchesPatterns(other, context)) return other;
    return text;
  }

  coerce(init: unknown): unknown {
    return this.inEnumeratedSpelling(this.codec.coerce(init));
  }

  toJson(value: unknown): Json | Fault {
    return this.codec.toJson(value);
  }

  fromJson(json: unknown): unknown {
    return this.inEnumeratedSpelling(this.codec.fromJson(json));
  }

  key(raw: string, context: ReadContext): string {
    const key = this.ownKey(this.normalizeValid(raw), context);
    return this.item || this.members ? key : `${this.family.primitive}:${key}`;
  }

  identifiers(text: string, context: ReadContext, visit: (name: string, isReference: boolean) => void): void {
    this.family.identifiers?.(this.normalizeValid(text), context, visit);
  }

  /** The enumeration's own spelling of a string such as a date, so that it is of the literal type. */
  private inEnumeratedSpelling(value: unknown): unknown {
    const mayDiffer = this.literals && this.isText && !this.verbatim && typeof value === 'string';
    return mayDiffer ? (this.salvage(value, anyContext) ?? value) : value;
  }

  private isValidString({ length }: string, isNormalized: boolean): boolean {
    return this.takesAnyText(length, false) && (isNormalized || this.spacing === 'preserve');
  }

  private matchesShortcut(raw: string, context: ReadContext): boolean {
    return this.shortcut !== undefined && this.shortcut.test(raw, context);
  }

  private ownKey(text: string, context: ReadContext): string {
    return this.family.key?.(text, context) ?? text;
  }

  private exceedsDigitLimit(text: string, context: ReadContext): boolean {
    return this.numeric && text.length > context.maxDigits && !digitLimitCheck.test(text, context);
  }

  private matchesPatterns(text: string, context: ReadContext): boolean {
    return this.resolved.checks.pattern.every(({ test }) => test(text, context));
  }
}
