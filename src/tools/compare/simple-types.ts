// Whether every text that one simple type accepts is accepted by another.
import { memo, zip } from '../../model/collections.js';
import type { SimpleType, Type, UnionType } from '../../model/components.js';
import { restrictsBuiltIn } from '../../model/derivation.js';
import { quote } from '../../runtime/base/wording.js';
import { findValue } from '../sample/find-value.js';
import { Random } from '../sample/random.js';
import { type Literal, accepts, hasIdentifiers, lengthRange, nearestBuiltIn } from '../shared/values.js';
import { compareAssertions, compareFacets, describeFacetChange, isText, primitiveOf } from './facets.js';
import { type Finding, breaking, inPart, isSafe, safe, undecided } from './finding.js';
import type { ModelPair } from './model-pair.js';
import { observesTypes } from './schema-facts.js';

/** The built-in types with a lexical rule of their own, each within the next of its list. */
const LEXICAL_CHAINS = [
  ['language', 'NCName', 'Name', 'NMTOKEN', 'string'],
  ['integer', 'decimal'],
  ['dayTimeDuration', 'duration'],
  ['yearMonthDuration', 'duration'],
];
/** Each removes at least what the one before it does. */
const WHITE_SPACE_ORDER = ['preserve', 'replace', 'collapse'];

export interface SimpleTypeChanges {
  readonly findings: readonly Finding[];
  /** Whether texts still mean the same values, as keys, fixed values and assertions need. */
  readonly keepsValues: boolean;
}

export function nameOfType(type: Type): string {
  if (type.builtIn) return `xs:${type.name}`;
  return type.anonymous ? 'an anonymous type' : type.name;
}

function whiteSpaceOf({ effectiveFacets }: SimpleType): string {
  return effectiveFacets.whiteSpace ?? 'preserve';
}

/** The narrowest built-in type whose lexical rule applies. */
function lexicalRuleOf(type: SimpleType): string {
  const narrowest = LEXICAL_CHAINS.flat().find((name) => name !== 'duration' && restrictsBuiltIn(type, name));
  return narrowest ?? primitiveOf(type);
}

/** What a value means to the rest of its document, if anything. */
function identifierRoleOf(type: SimpleType): string | undefined {
  return ['ID', 'IDREF', 'ENTITY'].find((name) => restrictsBuiltIn(type, name));
}

function describeValues(type: SimpleType): string {
  return type.variety === 'atomic' ? `xs:${nearestBuiltIn(type)}` : `a ${type.variety}`;
}

function describeValuesChange(before: SimpleType, after: SimpleType): string {
  return `values changed from ${describeValues(before)} to ${describeValues(after)}`;
}

function hasFacets({ effectiveFacets }: SimpleType): boolean {
  return Object.keys(effectiveFacets).some((name) => name !== 'whiteSpace' && name !== 'fixed');
}

export function acceptsAnything(type: SimpleType): boolean {
  return ['string', 'anySimpleType'].includes(lexicalRuleOf(type)) && !hasFacets(type);
}

const holdsIds: (type: SimpleType) => boolean = memo((type: SimpleType): boolean => {
  if (type.variety === 'atomic') return identifierRoleOf(type) === 'ID';
  return type.variety === 'list' ? holdsIds(type.itemType) : type.memberTypes.some(holdsIds);
});

export function losesIds(before: SimpleType): Finding[] {
  return holdsIds(before) ? [breaking('no longer an ID, so references to it fail')] : [];
}

/** The built-in types behind two atomic types of one primitive type. */
function compareBuiltInRules(before: SimpleType, after: SimpleType): Finding[] {
  const message = describeValuesChange(before, after);
  const role = identifierRoleOf(after);
  const hasOtherRole = identifierRoleOf(before) !== role;
  if (hasOtherRole && role === 'ID') return [breaking(`${message}, so they must be unique`)];
  if (hasOtherRole && (role || holdsIds(before))) return [breaking(`${message}, so references may fail`)];

  const [old, now] = [lexicalRuleOf(before), lexicalRuleOf(after)];
  if (old === now) return hasOtherRole ? [safe(message)] : [];
  const isWider = LEXICAL_CHAINS.some(
    (chain) => chain.includes(old) && chain.indexOf(now) > chain.indexOf(old),
  );
  if (isWider) return [safe(message)];
  return [old === 'decimal' ? breaking(message) : undecided(message)];
}

function compareWhiteSpace(before: SimpleType, after: SimpleType): Finding[] {
  const [old, now] = [whiteSpaceOf(before), whiteSpaceOf(after)];
  if (old === now) return [];
  const { enumeration, patterns } = after.effectiveFacets;
  const { min, max } = lengthRange(after.effectiveFacets);
  // Collapsing only shortens a text, and not collapsing only leaves it longer.
  const mayBeTooShort = now === 'collapse' && min > 0;
  const mayBeTooLong = old === 'collapse' && max < Infinity;
  const message = describeFacetChange('whiteSpace', old, now);
  return [mayBeTooShort || mayBeTooLong || enumeration || patterns ? undecided(message) : safe(message)];
}

/** Whether a list or a union has a facet whose verdict depends on how its items or members read a text. */
function hasFacetsOnParts({ variety, effectiveFacets: { enumeration, patterns } }: SimpleType): boolean {
  if (variety === 'union') return Boolean(enumeration ?? patterns);
  return variety === 'list' && enumeration !== undefined;
}

/** Compares a type of the old schema with one of the new, and remembers the result. */
export class SimpleTypeComparer {
  readonly #models: ModelPair;
  readonly #known = memo<SimpleType, Map<SimpleType, SimpleTypeChanges>>(() => new Map());

  constructor(models: ModelPair) {
    this.#models = models;
  }

  compare(before: SimpleType, after: SimpleType): SimpleTypeChanges {
    const known = this.#known(before);
    const result = known.get(after) ?? this.#compare(before, after);
    known.set(after, result);
    return result;
  }

  #compare(before: SimpleType, after: SimpleType): SimpleTypeChanges {
    const isSamePrimitive = primitiveOf(before) === primitiveOf(after);
    const { findings: values, keepsValues } = isSamePrimitive
      ? this.#compareSamePrimitive(before, after)
      : this.#compareOtherPrimitive(before, after);
    const { assertions } = after.effectiveFacets;
    const findings = [
      ...(this.#acceptsEveryEnumerated(before, after, keepsValues)
        ? values.map(({ message }) => safe(message))
        : values),
      ...compareAssertions(before.effectiveFacets.assertions, assertions),
      ...(assertions && !keepsValues ? [undecided('its assertions now see other values')] : []),
    ];
    return {
      findings: findings.every(isSafe) ? findings : this.#withExample(findings, before, after),
      keepsValues,
    };
  }

  /** Where the old values are listed, each can be tried, provided that no other spelling of one could fare worse. */
  #acceptsEveryEnumerated(before: SimpleType, after: SimpleType, keepsValues: boolean): boolean {
    const { enumeration } = before.effectiveFacets;
    const areAtomic = before.variety === 'atomic' && after.variety === 'atomic';
    if (!enumeration || !areAtomic || identifierRoleOf(before) !== identifierRoleOf(after)) return false;
    const isExact =
      isText(before) &&
      WHITE_SPACE_ORDER.indexOf(whiteSpaceOf(after)) >= WHITE_SPACE_ORDER.indexOf(whiteSpaceOf(before));
    const { patterns, explicitTimezone } = after.effectiveFacets;
    const ignoresSpelling =
      keepsValues && lexicalRuleOf(before) === lexicalRuleOf(after) && !patterns && !explicitTimezone;
    if (!isExact && !ignoresSpelling) return false;
    return enumeration.every(
      (value) =>
        accepts(this.#models.after, after, value) ||
        (isExact && !accepts(this.#models.before, before, value)),
    );
  }

  /** An example settles what reasoning left open. */
  #withExample(findings: Finding[], before: SimpleType, after: SimpleType): Finding[] {
    if (findings.some(({ verdict }) => verdict === 'breaking')) return findings;
    const guessing = { model: this.#models.before, random: new Random(1), name: 'text' };
    const spellingsOf = ({ value, prefixes }: Literal): Literal[] =>
      [value, `0${value}`, `+${value}`, ` ${value}`].map((text) => ({ value: text, prefixes }));
    const isLost = (text: Literal): boolean =>
      accepts(this.#models.before, before, text) && !accepts(this.#models.after, after, text);
    const found = findValue(before, guessing, (value) => spellingsOf(value).some(isLost));
    const lost = found && spellingsOf(found).find(isLost);
    const doubtful = findings.filter((finding) => !isSafe(finding));
    if (!lost) return findings;
    if (doubtful.length > 1) return [...findings, breaking(`now refuses ${quote(lost.value)}`)];
    return findings.map((each) =>
      isSafe(each) ? each : breaking(`${each.message}, which refuses ${quote(lost.value)}`),
    );
  }

  #compareSamePrimitive(before: SimpleType, after: SimpleType): SimpleTypeChanges {
    let own: SimpleTypeChanges;
    if (before.variety === 'list' && after.variety === 'list') {
      const { findings, keepsValues } = this.compare(before.itemType, after.itemType);
      own = { findings: inPart('items', findings), keepsValues };
    } else if (before.variety === 'union' && after.variety === 'union')
      own = this.#compareUnions(before, after);
    else own = this.#compareAtomic(before, after);
    const isUnsure = !own.keepsValues && hasFacetsOnParts(after);
    const doubts = isUnsure ? [undecided('its facets now apply to other values')] : [];
    return { ...own, findings: [...own.findings, ...doubts, ...compareFacets(this.#models, before, after)] };
  }

  #compareAtomic(before: SimpleType, after: SimpleType): SimpleTypeChanges {
    const isNewTypeObserved =
      describeValues(before) !== describeValues(after) && observesTypes(this.#models.after);
    return {
      findings: [...compareBuiltInRules(before, after), ...compareWhiteSpace(before, after)],
      keepsValues: whiteSpaceOf(before) === whiteSpaceOf(after) && !isNewTypeObserved,
    };
  }

  #compareUnions(before: UnionType, after: UnionType): SimpleTypeChanges {
    const [old, now] = [before.memberTypes, after.memberTypes];
    const pairs =
      old.length <= now.length
        ? zip(old, now).map(([member, other]) => ({ member, ...this.compare(member, other) }))
        : [];
    const added = now.slice(old.length).map((member) => safe(`member ${nameOfType(member)} added`));
    // The first member that accepts a text gives its value, so only the last may change without taking another's texts.
    const keepsOrder =
      pairs.length === old.length &&
      pairs.every(
        ({ findings, keepsValues }, i) =>
          keepsValues && (i === old.length - 1 ? findings.every(isSafe) : findings.length === 0),
      );
    const changes = pairs.flatMap(({ member, findings }, i) =>
      inPart(`member ${member.anonymous ? i + 1 : nameOfType(member)}`, findings),
    );
    if (keepsOrder) return { findings: [...changes, ...added], keepsValues: true };
    const isCovered =
      !this.#hasIdentifiers(before, after) && old.every((member) => this.#someMemberTakes(member, after));
    const findings =
      old.length === now.length && changes.length
        ? changes.map(({ message }) => message)
        : ['the members of the union changed'];
    return { findings: findings.map(isCovered ? safe : undecided), keepsValues: false };
  }

  #hasIdentifiers(before: SimpleType, after: SimpleType): boolean {
    return hasIdentifiers(this.#models.before, before) || hasIdentifiers(this.#models.after, after);
  }

  #someMemberTakes(type: SimpleType, { memberTypes }: UnionType): boolean {
    return memberTypes.some((member) => this.compare(type, member).findings.every(isSafe));
  }

  #compareOtherPrimitive(before: SimpleType, after: SimpleType): SimpleTypeChanges {
    const message = describeValuesChange(before, after);
    if (acceptsAnything(after)) return { findings: [safe(message), ...losesIds(before)], keepsValues: false };
    if (this.#hasIdentifiers(before, after)) return { findings: [undecided(message)], keepsValues: false };
    const takesEveryNumber =
      ['decimal', 'float', 'double'].includes(primitiveOf(before)) &&
      ['float', 'double'].includes(primitiveOf(after)) &&
      !hasFacets(after);
    const takesEveryOldMember =
      before.variety === 'union' &&
      before.memberTypes.every((member) => this.compare(member, after).findings.every(isSafe));
    const hasMemberForOld =
      after.variety === 'union' && !hasFacets(after) && this.#someMemberTakes(before, after);
    const isWider = takesEveryNumber || takesEveryOldMember || hasMemberForOld;
    return { findings: [isWider ? safe(message) : undecided(message)], keepsValues: false };
  }
}
