// Reads the facets of one restriction. A facet with a fault is reported and left out.
import type { Fault } from '../../runtime/base/fault.js';
import { listOf, quote } from '../../runtime/base/wording.js';
import { FACETS, type FacetNameWhere } from '../../runtime/datatypes/facets/table.js';
import { patternFault } from '../../runtime/pattern/pattern-fault.js';
import { FACET_NAMES, facetAppliesTo, isFacetName } from '../../schema/facet-names.js';
import type { FacetNode, RestrictionNode, SyntaxNode } from '../../schema/syntax.js';
import { facetFault } from '../check/facet-rules.js';
import type { EnumerationValue, Facets, SimpleType } from '../components.js';
import { type Draft, type ModelContext, type SyntaxOrigin, textOfAnnotation } from '../context.js';
import { describeType } from '../names.js';
import { literalOf, valueFault } from '../values.js';
import { assertionsIn } from './expressions.js';
import { repairPattern, withoutAnchors, withoutNeedlessEscapes } from './repair-pattern.js';

export function isFacetNode(node: SyntaxNode): node is FacetNode {
  return node.kind !== 'assertion' && isFacetName(node.kind);
}

function isApplicable(context: ModelContext, base: SimpleType, { kind, position }: FacetNode): boolean {
  const target = base.variety === 'atomic' ? base.primitive?.name : base.variety;
  if (facetAppliesTo(kind, target)) return true;
  const others = FACET_NAMES.filter(
    (other) =>
      other !== 'assertion' && facetAppliesTo(other, target) && FACETS[other].since <= context.version,
  );
  const message = `${kind} does not apply to ${describeType(base)}, which takes ${listOf(others, 'and') || 'no facets'}`;
  context.issues.tolerable('cos-applicable-facets', message, position);
  return false;
}

function enumerationValueOf(context: ModelContext, base: SimpleType, node: FacetNode): EnumerationValue[] {
  const { value, prefixes } = literalOf(base, node.value, node.namespaces);
  const fault = valueFault(context, base, { value, prefixes });
  if (!fault) return [{ value, prefixes, documentation: textOfAnnotation(node.annotation) }];
  context.issues.tolerable(
    'enumeration-valid-restriction',
    `an enumerated value must be valid for the base type: ${fault.message}`,
    node.position,
  );
  return [];
}

/** The pattern, respelt if need be, or nothing where it cannot be used. */
function patternOf(
  { version, set, issues }: ModelContext,
  { value: written, position }: FacetNode,
): string[] {
  const value = issues.lenient ? withoutAnchors(written) : written;
  if (value !== written) {
    const message = `^ and $ are plain characters in XSD, whose patterns always match a whole value. The pattern is read as ${quote(value)}`;
    issues.warn('st-props-correct.1', message, position);
  }
  const faultOf = (source: string): Fault | undefined =>
    patternFault(source, version, set.limits.patternExpansion);
  const fault = faultOf(value);
  if (!fault) return [value];
  const plain = withoutNeedlessEscapes(value);
  if (!faultOf(plain)) {
    issues.warn(fault.code, `${fault.message}. It is read as ${quote(plain)}`, position);
    return [plain];
  }
  const repaired = repairPattern(value);
  const isRepaired = issues.lenient && !faultOf(repaired);
  const message = isRepaired ? `${fault.message}. It is read as ${quote(repaired)}` : fault.message;
  if (fault.code === 'limit') issues.error(fault.code, message, position);
  else issues.tolerable(fault.code, message, position);
  return isRepaired ? [repaired] : [];
}

/** The facets that count something have a number, and the others their text. */
function valueOfFacet({ kind, value }: FacetNode): string | number {
  const isCount = FACETS[kind].value === 'count' || FACETS[kind].value === 'positiveCount';
  return isCount ? Number(value) : value.trim();
}

export function resolveFacets(origin: SyntaxOrigin, base: SimpleType, node: RestrictionNode): Facets {
  const { context } = origin;
  if (context.broken.has(base)) return {};
  const facets: Draft<Facets> = {};
  const nodes = node.children.filter(isFacetNode).filter((facet) => isApplicable(context, base, facet));

  for (const facet of nodes) {
    if (facet.kind === 'enumeration' || facet.kind === 'pattern') continue;
    const value = valueOfFacet(facet);
    const proposed = { ...facets, [facet.kind]: value };
    const fault = facetFault(context, base, proposed, facet.kind, value);
    if (fault) {
      context.issues.tolerable(fault.code, fault.message, facet.position);
      continue;
    }
    Object.assign(facets, proposed);
    if (facet.fixed) facets.fixed = [...(facets.fixed ?? []), facet.kind];
  }
  const enumeration = nodes.flatMap((facet) =>
    facet.kind === 'enumeration' ? enumerationValueOf(context, base, facet) : [],
  );
  if (enumeration.length) facets.enumeration = enumeration;

  // Patterns are alternatives, so the others alone would refuse what a faulty one was meant to allow.
  const patterns = nodes.filter((facet) => facet.kind === 'pattern');
  const usable = patterns.flatMap((facet) => patternOf(context, facet));
  if (usable.length && usable.length === patterns.length) facets.patterns = [usable];

  const assertions = assertionsIn(origin, 'assertion', node.children);
  if (assertions.length) facets.assertions = assertions;
  return facets;
}

export function inheritFacets(inherited: Facets, own: Facets): Facets {
  const added = {
    pattern: inherited.patterns && own.patterns && { patterns: [...inherited.patterns, ...own.patterns] },
    assertion: inherited.assertions &&
      own.assertions && { assertions: [...inherited.assertions, ...own.assertions] },
  } satisfies Record<FacetNameWhere<{ inRestriction: 'adds' }>, Facets | undefined>;
  const facets: Draft<Facets> = { ...inherited, ...own };
  for (const both of Object.values(added)) Object.assign(facets, both);
  if (inherited.fixed && own.fixed) facets.fixed = [...new Set([...inherited.fixed, ...own.fixed])];
  return facets;
}
