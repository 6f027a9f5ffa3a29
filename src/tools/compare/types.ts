import type { ComplexType, Type } from '../../model/components.js';
import { valueTypeOf } from '../../model/derivation.js';
import type { ContentModel } from '../../model/inclusion/matcher.js';
import { accepts, literal } from '../shared/values.js';
import { compareAttributes } from './attributes.js';
import { type Comparison, isComplex, isNamesake } from './comparison.js';
import { compareContent } from './content.js';
import { compareAbstract, compareBlocks } from './elements.js';
import { compareAssertions } from './facets.js';
import { type Finding, breaking, inPart, isSafe, safe, safeIf, undecided } from './finding.js';
import { observesText } from './schema-facts.js';
import { losesIds, nameOfType } from './simple-types.js';
import { compareValueTypes } from './values.js';

const CONTENT_WORDS = {
  empty: 'nothing',
  simple: 'a value',
  elements: 'elements',
  mixed: 'elements and text',
};

type ComplexTypeView = ContentModel &
  Pick<ComplexType, 'contentKind' | 'abstract' | 'block' | 'effectiveAssertions'>;

/** A simple type is like a complex one with simple content and nothing else. */
function asComplexType(type: Type): ComplexTypeView {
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

function compareTextAndChildren(comparison: Comparison, before: Type, after: Type): Finding[] {
  const [old, now] = [asComplexType(before), asComplexType(after)];
  const [oldValue, value] = [valueTypeOf(before), valueTypeOf(after)];
  if (oldValue && value) {
    const isUnsure =
      now.effectiveAssertions.length > 0 && !comparison.simpleTypes.compare(oldValue, value).keepsValues;
    const doubts = isUnsure ? [undecided('its assertions now see other values')] : [];
    return inPart('value', [...compareValueTypes(comparison, oldValue, value), ...doubts]);
  }
  const message = `holds ${CONTENT_WORDS[now.contentKind]}, where it held ${CONTENT_WORDS[old.contentKind]}`;
  if (value) {
    if (old.contentKind === 'empty') return [safeIf(accepts(comparison.after, value, literal('')), message)];
    return [old.effectiveContent ? breaking(message) : undecided(message)];
  }
  // Element-only content may hold whitespace, and empty content may not.
  const isWider = now.contentKind === 'mixed' || old.contentKind === 'empty';
  const isWhiteSpaceObserved = isWider && old.contentKind !== 'empty' && observesText(comparison.after);
  const kindChange = isWhiteSpaceObserved
    ? undecided(`${message}, and an XPath expression may depend on that`)
    : safeIf(isWider, message);
  return [
    ...(old.contentKind === now.contentKind ? [] : [kindChange]),
    ...(oldValue ? losesIds(oldValue) : []),
    ...compareContent(comparison, old, now),
  ];
}

function compareBases(before: Type, after: Type): Finding[] {
  const [old, now] = [before.base, after.base];
  if (!old || !now || !isNamesake(before, after) || (old.anonymous && now.anonymous)) return [];
  // What this does to the elements that could have the type is reported for those.
  if (!isNamesake(old, now)) return [safe(`base changed from ${nameOfType(old)} to ${nameOfType(now)}`)];
  return before.derivation === after.derivation
    ? []
    : [safe(`derives by ${after.derivation}, not ${before.derivation}`)];
}

export function compareTypes(comparison: Comparison, before: Type, after: Type): Finding[] {
  if (!isComplex(before) && !isComplex(after))
    return [...compareBases(before, after), ...comparison.simpleTypes.compare(before, after).findings];
  const [old, now] = [asComplexType(before), asComplexType(after)];
  const findings = [
    ...compareBases(before, after),
    ...compareAbstract(old.abstract, now.abstract),
    ...compareBlocks(old.block, now.block),
    ...compareTextAndChildren(comparison, before, after),
    ...compareAttributes(comparison, before, after),
    ...compareAssertions(old.effectiveAssertions, now.effectiveAssertions),
  ];
  // That anyType allows more than each part of the old type did is no news.
  return isComplex(after) && after.builtIn
    ? findings.filter((finding) => finding.pair ?? !isSafe(finding))
    : findings;
}
