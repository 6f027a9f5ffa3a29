// Says what changed in a content model, name by name. The verdicts come from the inclusion of one model in the other.
import type { ElementDeclaration, GroupParticle, Model, Particle, Wildcard } from '../../model/components.js';
import { type ContentModel, type Term, isDeclaration } from '../../model/inclusion/matcher.js';
import { describeChild } from '../../model/inclusion/search.js';
import { describeNamespace, expandedNameOf } from '../../model/names.js';
import { type LeafParticle, groupOf, isLeaf, isWithin, leavesOf } from '../../model/particles.js';
import { describeAdmitted, describeWildcard } from '../../model/wildcards.js';
import { listOf } from '../../runtime/base/wording.js';
import { type LeafCount, cardinality, keyOfLeaf, leafCountsIn } from '../shared/leaf-counts.js';
import { NO_LONGER_VALIDATED, compareProcessing } from './attributes.js';
import { type Comparison, isComplex, isNamesake } from './comparison.js';
import { CHILD_WORDING, decideInclusion } from './content-inclusion.js';
import { compareElements } from './elements.js';
import { type Finding, breaking, inPart, isSafe, safe, safeIf, undecided } from './finding.js';
import { anyTypeOf, hasCrossReferences } from './schema-facts.js';
import { type ChildTerms, haveSameOpenContent } from './widening.js';

function describeLeaf(leaf: LeafParticle): string {
  return leaf.kind === 'element'
    ? `element ${leaf.element.name}`
    : `wildcard for ${describeAdmitted(leaf.wildcard)}`;
}

function compareLeafCounts(before: LeafCount | undefined, after: LeafCount | undefined): Finding[] {
  if (!after) return [breaking('removed')];
  if (!before) return [safeIf(after.min === 0, `added, ${after.min ? 'required' : 'optional'}`)];
  if (before.min === after.min && before.max === after.max) return [];
  return [safeIf(isWithin(before, after), `occurs ${cardinality(after)}, was ${cardinality(before)}`)];
}

/** The content without the leaves of these keys, to see what else changed. */
function withoutLeaves(content: ContentModel, keys: ReadonlySet<string>): ContentModel {
  const strip = (group: GroupParticle): GroupParticle => ({
    ...group,
    particles: group.particles.flatMap((particle): Particle | [] => {
      if (!isLeaf(particle)) return strip(particle);
      if (!keys.has(keyOfLeaf(particle))) return particle;
      // A choice keeps the branch, which is now empty.
      return group.kind === 'choice' ? groupOf('sequence', []) : [];
    }),
  });
  return {
    effectiveContent: content.effectiveContent && strip(content.effectiveContent),
    openContent: content.openContent,
  };
}

/** The declaration that validates a child. A wildcard that does not skip the child looks for a global one. */
function declarationFor(
  model: Model,
  term: Term,
  { name, namespace }: ChildTerms['child'],
): ElementDeclaration | undefined {
  if (isDeclaration(term)) return term;
  return term.process === 'skip' ? undefined : model.element(name, namespace);
}

/** A child that had a declaration now matches a wildcard that has none for it. */
function lostDeclaration(
  comparison: Comparison,
  before: ElementDeclaration,
  { process }: Wildcard,
): Finding[] {
  if (process === 'strict')
    return [breaking('now matches a strict wildcard, which has no declaration for it')];
  const doubts = hasCrossReferences(comparison.before) ? [undecided(NO_LONGER_VALIDATED)] : [];
  if (process === 'skip' || !isComplex(before.type)) return doubts;
  const pair = [before.type, anyTypeOf(comparison.after)] as const;
  comparison.pair(...pair);
  return [...doubts, { ...safe('now validated only as far as global declarations go'), pair }];
}

/** A child that matched a wildcard without a declaration now has one. */
function gainedDeclaration({ process }: Wildcard): Finding {
  return process === 'strict'
    ? { verdict: 'rename', message: 'now declared, where a wildcard took it with any xsi:type' }
    : breaking('now declared, where a wildcard took it with any content');
}

function compareTerms(comparison: Comparison, { child, before, after }: ChildTerms): Finding[] {
  if (!isDeclaration(before) && !isDeclaration(after))
    return inPart('wildcard', compareProcessing(comparison, before, after));
  const old = declarationFor(comparison.before, before, child);
  const now = declarationFor(comparison.after, after, child);
  const ofChild = (findings: Finding[]): Finding[] =>
    inPart(`element ${describeChild(child, CHILD_WORDING)}`, findings, old, now);

  if (old && !now && !isDeclaration(after)) return ofChild(lostDeclaration(comparison, old, after));
  if (!old && !isDeclaration(before)) return ofChild([gainedDeclaration(before)]);
  // Global elements of one name are compared on their own, and no document has an abstract one.
  if (!old || !now || isNamesake(old, now) || old.abstract) return [];
  return ofChild(compareElements(comparison, old, now));
}

/** The search does not get past a child that is refused, so the declarations behind that are paired by name. */
function termsByName(before: ContentModel, after: ContentModel, known: readonly ChildTerms[]): ChildTerms[] {
  const elementsIn = ({ effectiveContent }: ContentModel): ElementDeclaration[] =>
    leavesOf(effectiveContent).flatMap((leaf) => (leaf.kind === 'element' ? leaf.element : []));
  const newByName = new Map(elementsIn(after).map((element) => [expandedNameOf(element), element]));
  const paired = new Set(known.map((terms) => terms.before));
  return elementsIn(before).flatMap((element) => {
    const namesake = newByName.get(expandedNameOf(element));
    return namesake && !paired.has(element) ? { child: element, before: element, after: namesake } : [];
  });
}

function describeOpenContent({ openContent }: ContentModel): string {
  if (!openContent) return 'none';
  const { mode, wildcard } = openContent;
  const admitted = wildcard.namespaces
    ? listOf(wildcard.namespaces.map(describeNamespace), 'and')
    : describeWildcard(wildcard);
  return `${mode}, ${wildcard.process}, ${admitted}`;
}

/** How often each name may occur. `narrowed` has the keys of the leaves for which that may break a document. */
function compareCounts(
  before: ContentModel,
  after: ContentModel,
): { findings: Finding[]; narrowed: Set<string> } {
  const old = leafCountsIn(before.effectiveContent);
  const now = leafCountsIn(after.effectiveContent);
  const findings: Finding[] = [];
  const narrowed = new Set<string>();
  const note = (key: string, leaf: LeafParticle): void => {
    const [oldCount, newCount] = [old.get(key), now.get(key)];
    const changes = compareLeafCounts(oldCount, newCount);
    if (!changes.every(isSafe)) narrowed.add(key);
    findings.push(...inPart(describeLeaf(leaf), changes, oldCount?.leaf, newCount?.leaf));
  };
  for (const [key, { leaf }] of old) note(key, leaf);
  for (const [key, { leaf }] of now) if (!old.has(key)) note(key, leaf);
  return { findings, narrowed };
}

/** A wildcard or a substitution group has taken over what a name no longer allows. */
function asStillAllowed(finding: Finding): Finding {
  if (isSafe(finding)) return finding;
  return { ...finding, verdict: 'safe', message: `${finding.message}, but the content still allows it` };
}

export function compareContent(comparison: Comparison, before: ContentModel, after: ContentModel): Finding[] {
  const inclusion = decideInclusion(comparison, before, after);
  const isIncluded = inclusion.outcome === 'included';
  const { findings, narrowed } = compareCounts(before, after);
  if (!haveSameOpenContent(before, after)) {
    const message = `open content changed from ${describeOpenContent(before)} to ${describeOpenContent(after)}`;
    findings.push(safeIf(isIncluded || !before.openContent, message));
  }
  const compareChildren = (terms: readonly ChildTerms[]): Finding[] =>
    terms.flatMap((each) => compareTerms(comparison, each));

  if (isIncluded) {
    const reversed = { before: comparison.after, after: comparison.before };
    const isWiderOtherwise =
      findings.length === 0 && decideInclusion(reversed, after, before).outcome === 'refuted';
    if (isWiderOtherwise) findings.push(safe('its content allows more than it did'));
    return [...findings.map(asStillAllowed), ...compareChildren(inclusion.terms)];
  }

  // What the counts do not explain, such as a new order.
  const rest = narrowed.size
    ? decideInclusion(comparison, withoutLeaves(before, narrowed), withoutLeaves(after, narrowed))
    : inclusion;
  if (rest.outcome === 'refuted' && inclusion.outcome === 'refuted')
    findings.push(breaking(`content changed: ${rest.counterExample}`));
  else if (narrowed.size === 0) findings.push(undecided('content changed, and is too large to compare'));
  return [
    ...findings,
    ...compareChildren([...inclusion.terms, ...termsByName(before, after, inclusion.terms)]),
  ];
}
