import type { ComplexType, Type } from '../../model/components.js';
import { valueTypeOf } from '../../model/derivation.js';
import type { ContentModel } from '../../model/inclusion/matcher.js';
import { accepts, literal } from '../shared/values.js';
import { compareAttributes } from './attributes.js';
import { type Comparison, isComplex, isNamesake } from './comparison.js';
import { compareContent } from './content.js';
import { compareAbstract, compareBlocks } from './elements.js';
import { compareAssertions } from './facets.js';
import { type Finding, breaking, isSafe, safe, safeIf, undecided, within } from './finding.js';
import { losesIds, nameOfType } from './simple-types.js';
import { observesText } from './survey.js';
import { compareValueTypes } from './values.js';

const CONTENT_WORDS = {
  empty: 'nothing',
  simple: 'a value',
  elements: 'elements',
  mixed: 'elements and text',
};

type View = ContentModel & Pick<ComplexType, 'contentKind' | 'abstract' | 'block' | 'effectiveAssertions'>;

/** A simple type is like a complex one with simple content and nothing else. */
function viewOf(type: Type): View {
  if (isComplex(type)) return type;
  return {
    contentKind: 'simple',
    abstract: false,
    block: [],
    effectiveAssertions: [],
    effectiveContent: undefined,
    openContent: undefined,
  };
}

function compareBodies(comparison: Comparison, before: Type, after: Type): Finding[] {
  const [old, now] = [viewOf(before), viewOf(after)];
  const [oldValue, value] = [valueTypeOf(before), valueTypeOf(after)];
  if (oldValue && value) {
    const isUnsure =
      now.effectiveAssertions.length > 0 && !comparison.simpleTypes.compare(oldValue, value).keepsValues;
    const doubts = isUnsure ? [undecided('its assertions now see other values')] : [];
    return within('value', [...compareValueTypes(comparison, oldValue, value), ...doubts]);
  }
  const message = `holds ${CONTENT_WORDS[now.contentKind]}, where it held ${CONTENT_WORDS[old.contentKind]}`;
  if (value) {
    if (old.contentKind === 'empty') return [safeIf(accepts(comparison.after, value, literal('')), message)];
    return [old.effectiveContent ? breaking(message) : undecided(message)];
  }
  // Element-only content may hold whitespace, and empty content may not.
  const isWider = now.contentKind === 'mixed' || old.contentKind === 'empty';
  const isSeen = isWider && old.contentKind !== 'empty' && observesText(comparison.after);
  return [
    ...(old.contentKind === now.contentKind
      ? []
      : [
          isSeen
            ? undecided(`${message}, and an XPath expression may depend on that`)
            : safeIf(isWider, message),
        ]),
    ...(oldValue ? losesIds(oldValue) : []),
    ...compareContent(comparison, old, now),
  ];
}

function compareBases(before: Type, after: Type): Finding[] {
  const [old, now] = [before.base, after.base];
  if (!old || !now || !isNamesake(before, after) || (old.anonymous && now.anonymous)) return [];
  // What this does to the elements that could have the type shows in their entries.
  if (!isNamesake(old, now)) return [safe(`base changed from ${nameOfType(old)} to ${nameOfType(now)}`)];
  return before.derivation === after.derivation
    ? []
    : [safe(`derives by ${after.derivation}, not ${before.derivation}`)];
}

export function compareTypes(comparison: Comparison, before: Type, after: Type): Finding[] {
  if (!isComplex(before) && !isComplex(after))
    return [...compareBases(before, after), ...comparison.simpleTypes.compare(before, after).findings];
  const [old, now] = [viewOf(before), viewOf(after)];
  const findings = [
    ...compareBases(before, after),
    ...compareAbstract(old.abstract, now.abstract),
    ...compareBlocks(old.block, now.block),
    ...compareBodies(comparison, before, after),
    ...compareAttributes(comparison, before, after),
    ...compareAssertions(old.effectiveAssertions, now.effectiveAssertions),
  ];
  // That anyType allows more than each part of the old type did is no news.
  return isComplex(after) && after.builtIn
    ? findings.filter((finding) => finding.pair ?? !isSafe(finding))
    : findings;
}
