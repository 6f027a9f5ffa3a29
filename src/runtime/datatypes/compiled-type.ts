import { assertionCheck } from './facets/assertion.js';
import { enumeratedValues, enumerationCheck, type Enumerated } from './facets/enumeration.js';
import { patternCheck } from './facets/pattern.js';
import { ownFacets, valueFacets } from './facets/value-facets.js';
import { collapse, collapseEnds, replace } from './facets/white-space.js';
import { Fault } from '../base/fault.js';
import { quote } from '../base/wording.js';
import { XS_NAMESPACE } from '../xml/names.js';
import { loneContext } from './context.js';
import type { Datatype, Json, ReadContext, WriteContext } from './datatype.js';
import type { SimpleTypeDefinition, SimpleTypeReference, ValueFacets, WhiteSpace } from './definition.js';
import type { Check, Codec, Family, Literal } from './family.js';
import { digitLimitCheck, lexicalCheck } from './lexical.js';
import { listedValues } from './listed-values.js';
import { listFamily } from './list.js';
import type { SimpleType } from './simple-type.js';
import { unionFamily } from './union.js';

const anyContext = /* @__PURE__ */ loneContext();

/** The only implementation of Datatype, so that the reader's and writer's calls stay monomorphic. */
export class CompiledType implements Datatype {
  readonly type: SimpleType;
  /** For messages. */
  readonly name: string;
  /** The local name of the nearest built-in type. */
  readonly builtIn: string;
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

  private readonly mapping: SimpleTypeDefinition['mapping'];
  private readonly patterns: readonly Check[];
  private readonly assertions: readonly Check[];
  private readonly enumerated: ReadonlyMap<string, Enumerated> | undefined;
  private readonly literalsByKey: ReadonlyMap<string, unknown> | undefined;
  /** Texts known to be valid, with their values. */
  private readonly known: ReadonlyMap<string, unknown> | undefined;
  // Copied from the family and the codec, whose many shapes would make each look-up slow.
  private readonly lexical: Check;
  private readonly shortcut: RegExp | undefined;
  private readonly checks: readonly Check[];
  private readonly spacing: WhiteSpace | 'ends';
  private readonly numeric: boolean;
  private readonly fallible: boolean;
  private readonly isText: boolean;
  private readonly decode: Codec['read'];
  private readonly encode: Codec['write'];
  private readonly spellings: Family['spellings'];

  constructor(
    type: SimpleType,
    definition: SimpleTypeDefinition,
    compile: (type: SimpleTypeReference) => CompiledType,
  ) {
    const base = definition.base && compile(definition.base);
    const isBuiltIn = definition.namespace.uri === XS_NAMESPACE;
    const name = (this.name = isBuiltIn ? `xs:${definition.name}` : definition.name);
    this.type = type;
    this.builtIn = isBuiltIn ? definition.name : (base?.builtIn ?? 'anySimpleType');
    const item = (this.item = definition.list ? compile(definition.list) : base?.item);
    const members = (this.members = definition.union?.map(compile) ?? base?.members);
    const family = (this.family =
      definition.family ?? base?.family ?? (item ? listFamily(item) : unionFamily(members!)));
    const facets: ValueFacets = (this.facets = {
      ...(item && { whiteSpace: 'collapse' }),
      ...base?.facets,
      ...ownFacets(definition),
    });
    this.numeric = family.numeric ?? false;
    this.spacing = this.numeric ? 'ends' : (facets.whiteSpace ?? 'preserve');

    const usual = family.narrow?.(facets) ?? family.codec;
    this.mapping = definition.mapping ?? base?.mapping;
    const codec = (this.codec = this.mapping?.(usual, name) ?? usual);
    this.fallible = codec.fallible ?? false;
    this.isText = codec.kind === 'string';
    this.decode = codec.read;
    this.encode = codec.write;

    const { pattern, assertions = [] } = definition;
    this.patterns = [
      ...(base?.patterns ?? []),
      ...(pattern?.length ? [patternCheck(pattern, family, name)] : []),
    ];
    this.assertions = [...(base?.assertions ?? []), ...assertions.map((hook) => assertionCheck(hook, base!))];
    const enumerated = (this.enumerated =
      base && definition.enumeration ? enumeratedValues(definition, base) : base?.enumerated);
    const valueChecks = Object.values(valueFacets).flatMap((facet) => facet(facets, family, name) ?? []);
    this.lexical = lexicalCheck(family, name, `xs:${this.builtIn}`);
    this.checks = [
      ...(enumerated ? [enumerationCheck(enumerated, family, name)] : []),
      ...this.patterns,
      ...valueChecks,
      ...this.assertions,
    ];
    const plain = this.checks.length === valueChecks.length && !this.fallible;
    const holds = (text: string): boolean => valueChecks.every(({ test }) => test(text, anyContext));
    this.shortcut = plain ? family.shortcut?.(facets, holds) : undefined;
    this.restricted = this.checks.length > 0;
    this.contextual = !!family.contextual || this.assertions.length > 0;

    // A pattern rules out a value only where that has no other spelling.
    const filters = family.key ? valueChecks : [...valueChecks, ...this.patterns];
    const listed = enumerated && listedValues(this, enumerated, filters);
    const literals = (this.literals = listed?.literals);
    this.values = listed?.values;
    this.literalsByKey = literals && listed?.byKey;
    this.known = literals && listed?.known;

    this.verbatim = !!codec.verbatim && !(literals && family.key);
    this.hasIdentifiers = !!family.identifiers;
    this.needsSpelling =
      !this.verbatim && (this.isText || this.patterns.length > 0 || !!members || !!item?.needsSpelling);
    this.spellings = this.patterns.length > 0 && !codec.verbatim ? family.spellings : undefined;
  }

  normalize(text: string): string {
    return this.spacing === 'preserve' ? text : this.spacing === 'replace' ? replace(text) : collapse(text);
  }

  /** As `normalize` for a valid text, and quicker. */
  tidy(text: string): string {
    return this.spacing === 'ends' ? collapseEnds(text) : this.normalize(text);
  }

  /** The first rule that a normalized text breaks. */
  broken(text: string, context: ReadContext): Check | undefined {
    if (!this.lexical.test(text, context)) return this.lexical;
    if (this.exceedsLimit(text, context)) return digitLimitCheck;
    const { checks } = this;
    for (let i = 0; i < checks.length; i++) if (!checks[i]!.test(text, context)) return checks[i];
    return undefined;
  }

  /** The value of a valid, normalized text. */
  value(text: string, context: ReadContext): unknown {
    if (this.literalsByKey)
      return this.literalsByKey.get(this.ownKey(text, context)) ?? this.decode(text, context);
    return this.isText ? text : this.decode(text, context);
  }

  read(raw: string, context: ReadContext): unknown {
    const known = this.known?.get(raw);
    if (known !== undefined) return known;
    if (this.isSurelyValid(raw, context)) return this.decode(raw, context);
    const text = this.tidy(raw);
    const broken = this.broken(text, context);
    return broken ? broken.fault(text, context) : this.value(text, context);
  }

  check(raw: string, context: ReadContext): Fault | undefined {
    if (this.known?.has(raw) || this.isSurelyValid(raw, context)) return undefined;
    const text = this.tidy(raw);
    const broken = this.broken(text, context);
    if (broken) return broken.fault(text, context);
    if (!this.fallible) return undefined;
    const value = this.decode(text, context);
    return value instanceof Fault ? value : undefined;
  }

  salvage(raw: string, context: ReadContext): unknown {
    const text = this.normalize(raw);
    const readable = this.lexical.test(text, context) && !this.exceedsLimit(text, context);
    if (this.enumerated && !(readable && this.enumerated.has(this.ownKey(text, context)))) return undefined;
    if (this.literalsByKey) return this.literalsByKey.get(this.ownKey(text, context));
    if (this.isText) return text;
    const value = readable ? this.decode(text, context) : this.codec.salvage?.(text, context);
    return value instanceof Fault ? undefined : value;
  }

  write(value: unknown, context: WriteContext): string | Fault {
    if (this.isText && typeof value === 'string') {
      if (this.spacing === 'preserve' || this.known?.has(value) || this.tidy(value) === value) return value;
      const message = `${quote(value)} has whitespace that ${this.name} does not keep. Use ${quote(this.normalize(value))}`;
      return new Fault('cvc-datatype-valid', message);
    }
    const text = this.encode(value, context);
    if (!this.spellings || typeof text !== 'string' || this.matches(text, context)) return text;
    for (const other of this.spellings(text)) if (this.matches(other, context)) return other;
    return text;
  }

  coerce(init: unknown): unknown {
    return this.asListed(this.codec.coerce(init));
  }

  toJson(value: unknown): Json | Fault {
    return this.codec.toJson(value);
  }

  fromJson(json: unknown): unknown {
    return this.asListed(this.codec.fromJson(json));
  }

  key(raw: string, context: ReadContext): string {
    const key = this.ownKey(this.tidy(raw), context);
    return this.item || this.members ? key : `${this.family.primitive}:${key}`;
  }

  identifiers(text: string, context: ReadContext, visit: (name: string, isReference: boolean) => void): void {
    this.family.identifiers?.(this.tidy(text), context, visit);
  }

  /** The enumeration's own spelling of a string such as a date, so that it is of the literal type. */
  private asListed(value: unknown): unknown {
    const mayDiffer = this.literals && this.isText && !this.verbatim && typeof value === 'string';
    return mayDiffer ? (this.salvage(value, anyContext) ?? value) : value;
  }

  private isSurelyValid(raw: string, context: ReadContext): boolean {
    return this.shortcut !== undefined && raw.length <= context.maxDigits && this.shortcut.test(raw);
  }

  private ownKey(text: string, context: ReadContext): string {
    return this.family.key?.(text, context) ?? text;
  }

  private exceedsLimit(text: string, context: ReadContext): boolean {
    return this.numeric && text.length > context.maxDigits && !digitLimitCheck.test(text, context);
  }

  private matches(text: string, context: ReadContext): boolean {
    return this.patterns.every(({ test }) => test(text, context));
  }
}
