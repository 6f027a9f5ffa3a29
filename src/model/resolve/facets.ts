// Reads the facets of one restriction. A facet with a fault is reported and left out.
import type { Fault } from '../../runtime/base/fault.js';
import { listOf, quote } from '../../runtime/base/wording.js';
import { patternFault } from '../../runtime/pattern/pattern-fault.js';
import type { FacetKind, FacetNode, RestrictionNode, SyntaxNode } from '../../schema/syntax.js';
import { facetFault } from '../check/facet-rules.js';
import type { EnumerationValue, Facets, SimpleType } from '../components.js';
import { type Draft, type ModelContext, type SyntaxOrigin, textOfAnnotation } from '../context.js';
import { describeType } from '../names.js';
import { literalOf, valueFault } from '../values.js';
import { assertionsIn } from './expressions.js';
import { repairPattern, withoutNeedlessEscapes } from './repair-pattern.js';

const LENGTHS: readonly FacetKind[] = [
  'length',
  'minLength',
  'maxLength',
  'pattern',
  'enumeration',
  'whiteSpace',
];
const BOUNDS: readonly FacetKind[] = [
  'minInclusive',
  'minExclusive',
  'maxInclusive',
  'maxExclusive',
  'pattern',
  'enumeration',
  'whiteSpace',
];
const DIGITS: readonly FacetKind[] = ['totalDigits', 'fractionDigits', ...BOUNDS];
const MOMENTS: readonly FacetKind[] = [...BOUNDS, 'explicitTimezone'];
const ALL = new Set<string>([...LENGTHS, ...DIGITS, ...MOMENTS]);

export function isFacetNode(node: SyntaxNode): node is FacetNode {
  return ALL.has(node.kind);
}

/** cos-applicable-facets. */
function applicableFacets(type: SimpleType): readonly FacetKind[] {
  if (type.variety !== 'atomic') return type.variety === 'list' ? LENGTHS : ['pattern', 'enumeration'];
  switch (type.primitive?.name) {
    case undefined:
      return [];
    case 'boolean':
      return ['pattern', 'whiteSpace'];
    case 'decimal':
      return DIGITS;
    case 'float':
    case 'double':
    case 'duration':
      return BOUNDS;
    case 'string':
    case 'anyURI':
    case 'hexBinary':
    case 'base64Binary':
    case 'QName':
    case 'NOTATION':
      return LENGTHS;
    default:
      return MOMENTS;
  }
}

function isApplicable(context: ModelContext, base: SimpleType, { kind, position }: FacetNode): boolean {
  const applicable = applicableFacets(base);
  if (applicable.includes(kind)) return true;
  const others = applicable.filter((other) => context.version === '1.1' || other !== 'explicitTimezone');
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
function patternOf({ version, set, issues }: ModelContext, { value, position }: FacetNode): string[] {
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
  return /length|digits/i.test(kind) ? Number(value) : value.trim();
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
  const facets: Draft<Facets> = { ...inherited, ...own };
  if (inherited.patterns && own.patterns) facets.patterns = [...inherited.patterns, ...own.patterns];
  if (inherited.assertions && own.assertions)
    facets.assertions = [...inherited.assertions, ...own.assertions];
  if (inherited.fixed && own.fixed) facets.fixed = [...new Set([...inherited.fixed, ...own.fixed])];
  return facets;
}
