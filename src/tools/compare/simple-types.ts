// Whether every text that one simple type accepts is accepted by another.
import { memo } from '../../model/collections.js';
import type { SimpleType, Type, UnionType } from '../../model/components.js';
import { restrictsBuiltIn } from '../../model/derivation.js';
import { quote } from '../../runtime/base/wording.js';
import { Random } from '../sample/random.js';
import { findValue } from '../sample/values.js';
import { type Literal, accepts, hasIdentifiers, lengthRange, nearestBuiltIn } from '../shared/values.js';
import { changeOf, compareAssertions, compareFacets, isText, primitiveOf } from './facets.js';
import { type Finding, breaking, isSafe, safe, undecided, within } from './finding.js';
import type { ModelPair } from './model-pair.js';
import { observesTypes } from './survey.js';

/** The built-in types with a lexical rule of their own, each within the next of its list. */
const LEXICAL_CHAINS = [
  ['language', 'NCName', 'Name', 'NMTOKEN', 'string'],
  ['integer', 'decimal'],
  ['dayTimeDuration', 'duration'],
  ['yearMonthDuration', 'duration'],
];
const SPACING = ['preserve', 'replace', 'collapse'];

export interface SimpleComparison {
  readonly findings: readonly Finding[];
  /** Whether texts still mean the same values, as keys, fixed values and assertions need. */
  readonly keepsValues: boolean;
}

export function nameOfType(type: Type): string {
  return type.builtIn ? `xs:${type.name}` : type.anonymous ? 'an anonymous type' : type.name;
}

const spacingOf = ({ effectiveFacets }: SimpleType): string => effectiveFacets.whiteSpace ?? 'preserve';
const lexicalOf = (type: SimpleType): string =>
  LEXICAL_CHAINS.flat().find((name) => name !== 'duration' && restrictsBuiltIn(type, name)) ??
  primitiveOf(type);
const roleOf = (type: SimpleType): string | undefined =>
  ['ID', 'IDREF', 'ENTITY'].find((name) => restrictsBuiltIn(type, name));
const kindOf = (type: SimpleType): string =>
  type.variety === 'atomic' ? `xs:${nearestBuiltIn(type)}` : `a ${type.variety}`;

function hasFacets({ effectiveFacets }: SimpleType): boolean {
  return Object.keys(effectiveFacets).some((name) => name !== 'whiteSpace' && name !== 'fixed');
}

export function acceptsAnything(type: SimpleType): boolean {
  return ['string', 'anySimpleType'].includes(lexicalOf(type)) && !hasFacets(type);
}

const holdsIds: (type: SimpleType) => boolean = memo((type: SimpleType): boolean => {
  if (type.variety === 'atomic') return roleOf(type) === 'ID';
  return type.variety === 'list' ? holdsIds(type.itemType) : type.memberTypes.some(holdsIds);
});

export function losesIds(before: SimpleType): Finding[] {
  return holdsIds(before) ? [breaking('no longer an ID, so references to it fail')] : [];
}

export class SimpleTypes {
  readonly #models: ModelPair;
  readonly #known = memo<SimpleType, Map<SimpleType, SimpleComparison>>(() => new Map());

  constructor(models: ModelPair) {
    this.#models = models;
  }

  compare(before: SimpleType, after: SimpleType): SimpleComparison {
    const known = this.#known(before);
    if (!known.has(after)) known.set(after, this.#compare(before, after));
    return known.get(after)!;
  }

  #compare(before: SimpleType, after: SimpleType): SimpleComparison {
    const isAlike = primitiveOf(before) === primitiveOf(after);
    const { findings: values, keepsValues } = isAlike
      ? this.#alike(before, after)
      : this.#unlike(before, after);
    const { assertions } = after.effectiveFacets;
    const findings = [
      ...(this.#keepsListed(before, after, keepsValues)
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
  #keepsListed(before: SimpleType, after: SimpleType, keepsValues: boolean): boolean {
    const { enumeration } = before.effectiveFacets;
    if (
      !enumeration ||
      before.variety !== 'atomic' ||
      after.variety !== 'atomic' ||
      roleOf(before) !== roleOf(after)
    )
      return false;
    const isExact = isText(before) && SPACING.indexOf(spacingOf(after)) >= SPACING.indexOf(spacingOf(before));
    const { patterns, explicitTimezone } = after.effectiveFacets;
    const ignoresSpelling =
      keepsValues && lexicalOf(before) === lexicalOf(after) && !patterns && !explicitTimezone;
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
    const open = findings.filter((finding) => !isSafe(finding));
    if (!lost) return findings;
    if (open.length > 1) return [...findings, breaking(`now refuses ${quote(lost.value)}`)];
    return findings.map((each) =>
      isSafe(each) ? each : breaking(`${each.message}, which refuses ${quote(lost.value)}`),
    );
  }

  #alike(before: SimpleType, after: SimpleType): SimpleComparison {
    let own: SimpleComparison;
    if (before.variety === 'list' && after.variety === 'list') {
      const { findings, keepsValues } = this.compare(before.itemType, after.itemType);
      own = { findings: within('items', findings), keepsValues };
    } else if (before.variety === 'union' && after.variety === 'union') own = this.#unions(before, after);
    else own = this.#atoms(before, after);
    const { enumeration, patterns } = after.effectiveFacets;
    const isUnsure =
      !own.keepsValues &&
      (after.variety === 'union' ? (enumeration ?? patterns) : after.variety === 'list' && enumeration);
    const doubts = isUnsure ? [undecided('its facets now apply to other values')] : [];
    return { ...own, findings: [...own.findings, ...doubts, ...compareFacets(this.#models, before, after)] };
  }

  #atoms(before: SimpleType, after: SimpleType): SimpleComparison {
    const findings: Finding[] = [];
    const [old, now] = [lexicalOf(before), lexicalOf(after)];
    const message = `values changed from ${kindOf(before)} to ${kindOf(after)}`;
    if (roleOf(before) !== roleOf(after) && (roleOf(after) || holdsIds(before)))
      findings.push(
        breaking(`${message}, so ${roleOf(after) === 'ID' ? 'they must be unique' : 'references may fail'}`),
      );
    else if (old !== now) {
      const isWider = LEXICAL_CHAINS.some(
        (chain) => chain.includes(old) && chain.indexOf(now) > chain.indexOf(old),
      );
      findings.push(isWider ? safe(message) : old === 'decimal' ? breaking(message) : undecided(message));
    } else if (roleOf(before) !== roleOf(after)) findings.push(safe(message));

    const [was, is] = [spacingOf(before), spacingOf(after)];
    if (was !== is) {
      const { enumeration, patterns } = after.effectiveFacets;
      const { min, max } = lengthRange(after.effectiveFacets);
      // Collapsing only shortens a text, and not collapsing only leaves it longer.
      const keepsLength = is === 'collapse' ? min === 0 : was !== 'collapse' || max === Infinity;
      findings.push(
        (keepsLength && !enumeration && !patterns ? safe : undecided)(changeOf('whiteSpace', was, is)),
      );
    }
    const isRetyped = kindOf(before) !== kindOf(after) && observesTypes(this.#models.after);
    return { findings, keepsValues: was === is && !isRetyped };
  }

  #unions(before: UnionType, after: UnionType): SimpleComparison {
    const [old, now] = [before.memberTypes, after.memberTypes];
    const pairs = old.length <= now.length ? old.map((member, i) => this.compare(member, now[i]!)) : [];
    const added = now.slice(old.length).map((member) => safe(`member ${nameOfType(member)} added`));
    // The first member that accepts a text gives its value, so only the last may change without taking another's texts.
    const keepsOrder =
      pairs.length === old.length &&
      pairs.every(
        ({ findings, keepsValues }, i) =>
          keepsValues && (i === old.length - 1 ? findings.every(isSafe) : findings.length === 0),
      );
    const changes = pairs.flatMap(({ findings }, i) =>
      within(`member ${old[i]!.anonymous ? i + 1 : nameOfType(old[i]!)}`, findings),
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

  #unlike(before: SimpleType, after: SimpleType): SimpleComparison {
    const message = `values changed from ${kindOf(before)} to ${kindOf(after)}`;
    if (acceptsAnything(after)) return { findings: [safe(message), ...losesIds(before)], keepsValues: false };
    if (this.#hasIdentifiers(before, after)) return { findings: [undecided(message)], keepsValues: false };
    const isFloating =
      ['float', 'double'].includes(primitiveOf(after)) &&
      ['decimal', 'float', 'double'].includes(primitiveOf(before));
    const isWider =
      (isFloating && !hasFacets(after)) ||
      (before.variety === 'union' &&
        before.memberTypes.every((member) => this.compare(member, after).findings.every(isSafe))) ||
      (after.variety === 'union' && !hasFacets(after) && this.#someMemberTakes(before, after));
    return { findings: [isWider ? safe(message) : undecided(message)], keepsValues: false };
  }
}
