// Content type restricts (XSD 1.1, cos-content-act-restrict): the base must accept all that the restriction does.
import { listOf, quote } from '../../runtime/base/wording.js';
import { memo } from '../collections.js';
import type { Annotated, ElementDeclaration, GroupParticle } from '../components.js';
import type { ModelContext } from '../context.js';
import {
  type ChildName,
  ContentMatcher,
  type ContentModel,
  type Term,
  isDeclaration,
} from '../inclusion/matcher.js';
import {
  type ChildWording,
  type InclusionProblem,
  describeChild,
  describePoint,
  representativeChildren,
  searchInclusion,
} from '../inclusion/search.js';
import { expandedNameOf } from '../names.js';
import {
  type CountRange,
  type LeafParticle,
  describeParticle,
  describeRange,
  groupOf,
  isWithin,
  leavesOf,
  totalRange,
} from '../particles.js';
import { isWeaker } from '../wildcards.js';
import { globalElement } from './element-consistency.js';
import { elementMismatch } from './element-restriction.js';
import type { Mismatch } from './mismatch.js';
import { particleMismatch } from './particle-restriction.js';

const CODE = 'cos-content-act-restrict';
const WORK_LIMIT = 1_000_000;
const WORDING: ChildWording = { spell: quote, shown: 6 };

/** One global element of each namespace is enough, since a wildcard treats all that are not mentioned alike. */
function oneGlobalPerNamespace(context: ModelContext, mentioned: ReadonlySet<string>): string[] {
  const byNamespace = new Map<string, string>();
  for (const element of context.symbols.element.built.values()) {
    if (!mentioned.has(expandedNameOf(element))) byNamespace.set(element.namespace, expandedNameOf(element));
  }
  return [...byNamespace.values()];
}

function problemFor(
  context: ModelContext,
  content: ContentModel,
  baseContent: ContentModel,
): InclusionProblem {
  const isGlobal = ({ key }: ChildName): boolean => globalElement(context, key) !== undefined;
  const inner = new ContentMatcher(content, isGlobal);
  const outer = new ContentMatcher(baseContent, isGlobal);
  const children = representativeChildren([inner, outer], (mentioned) =>
    oneGlobalPerNamespace(context, mentioned),
  );
  return { inner, outer, children, workLimit: WORK_LIMIT, skipsAbstract: false };
}

function mismatch(at: Annotated | undefined, explain: () => string): Mismatch {
  return { code: CODE, explain, at };
}

/** The declaration that validates a child. A wildcard that does not skip the child looks for a global one. */
function declarationFor(context: ModelContext, term: Term, child: ChildName): ElementDeclaration | undefined {
  if (isDeclaration(term)) return term;
  return term.process === 'skip' ? undefined : globalElement(context, child.key);
}

/** Whether the base's way of validating a child covers the restriction's. */
function termMismatch(
  context: ModelContext,
  child: ChildName,
  own: Term,
  base: Term,
  at: Annotated | undefined,
): Mismatch | undefined {
  const childMismatch = (what: string): Mismatch =>
    mismatch(at, () => `${describeChild(child, WORDING)} ${what}`);
  if (!isDeclaration(own) && !isDeclaration(base)) {
    if (!isWeaker(own, base)) return undefined;
    return childMismatch(
      `has processContents="${own.process}", which is weaker than "${base.process}" in the base`,
    );
  }
  const baseElement = declarationFor(context, base, child);
  if (!baseElement) return undefined;
  const element = declarationFor(context, own, child);
  if (!element) return childMismatch('matches a wildcard, but has a declaration in the base');
  const found = elementMismatch(context, element, baseElement, at ?? element);
  return found && { ...found, code: CODE };
}

/** The first thing that the restriction allows and the base does not. */
function searchMismatch(
  context: ModelContext,
  problem: InclusionProblem,
): Mismatch | 'undecided' | undefined {
  for (const observation of searchInclusion(problem)) {
    switch (observation.kind) {
      case 'gaveUp':
        return 'undecided';
      case 'endsEarly': {
        const { after, expected } = observation;
        const required = listOf(expected.map(describeParticle)) || 'more';
        return mismatch(
          undefined,
          () => `it may end ${describePoint(after, WORDING)}, where the base needs ${required}`,
        );
      }
      case 'refused': {
        const { after, child, inner } = observation;
        return mismatch(
          inner.leaf,
          () =>
            `it allows ${describeChild(child, WORDING)} ${describePoint(after, WORDING)}, which the base does not`,
        );
      }
      case 'allowed': {
        const { child, inner, outer } = observation;
        const found = termMismatch(context, child, inner.term, outer.term, inner.leaf);
        if (found) return found;
      }
    }
  }
  return undefined;
}

/** The children that a leaf matches. Those of a wildcard are taken from the problem's representatives. */
function childrenOfLeaf(
  { children }: InclusionProblem,
  matcher: ContentMatcher,
  leaf: LeafParticle,
): ChildName[] {
  return leaf.kind === 'any'
    ? children.filter((child) => matcher.termFor(leaf, child))
    : matcher.namesOf(leaf);
}

/** A child of the restriction that no leaf of the base covers, wherever the two stand. */
function uncoveredChildMismatch(context: ModelContext, problem: InclusionProblem): Mismatch | undefined {
  const { inner, outer } = problem;
  for (const leaf of inner.leaves) {
    for (const child of childrenOfLeaf(problem, inner, leaf)) {
      const term = inner.termFor(leaf, child);
      if (!term) continue;
      const baseTerms = outer.leaves.flatMap((baseLeaf) => outer.termFor(baseLeaf, child) ?? []);
      if (baseTerms.length === 0)
        return mismatch(leaf, () => `the base does not allow ${describeChild(child, WORDING)}`);
      const mismatches = baseTerms.map((baseTerm) => termMismatch(context, child, term, baseTerm, leaf));
      if (!mismatches.includes(undefined)) return mismatches[0];
    }
  }
  return undefined;
}

/** Compares how many children each leaf of the base gets. That decides for an `all`, and can refute anything else. */
function countMismatch(
  problem: InclusionProblem,
  content: GroupParticle,
  baseContent: GroupParticle,
): Mismatch | undefined {
  const { inner, outer } = problem;
  const ownChildren = memo((leaf: LeafParticle) => childrenOfLeaf(problem, inner, leaf));
  const baseChildren = memo((leaf: LeafParticle) => childrenOfLeaf(problem, outer, leaf));
  // An optional `all` may be empty as a whole, so only what is not empty is compared.
  const isOptionalAll = baseContent.kind === 'all' && baseContent.min === 0;
  const counted = (group: GroupParticle): GroupParticle => (isOptionalAll ? { ...group, min: 1 } : group);

  for (const target of outer.leaves) {
    // One child, which has one of these names, counts for the target always, sometimes or never.
    const countForTarget = (names: readonly ChildName[]): CountRange => {
      const hits = names.filter((child) => outer.termFor(target, child)).length;
      return { min: hits === names.length ? 1 : 0, max: hits ? 1 : 0 };
    };
    const range = totalRange(counted(content), (leaf) => countForTarget(ownChildren(leaf)));
    const allowed = totalRange(counted(baseContent), (leaf) => countForTarget(baseChildren(leaf)));
    if (isWithin(range, allowed)) continue;
    return mismatch(
      undefined,
      () =>
        `${describeParticle(target)} may occur ${describeRange(range)}, but in the base ${describeRange(allowed)}`,
    );
  }
  return undefined;
}

export function contentMismatch(
  context: ModelContext,
  content: ContentModel,
  baseContent: ContentModel,
): Mismatch | 'undecided' | undefined {
  const { effectiveContent: particle = groupOf('sequence', []) } = content;
  const { effectiveContent: baseParticle = groupOf('sequence', []) } = baseContent;
  // The rules of XSD 1.0 are quick, and what they accept is a restriction unless wildcards compete for a child.
  const isValidIn10 = !particleMismatch(context, particle, baseParticle);
  const isClosed = !content.openContent && !baseContent.openContent;
  const baseHasWildcard = leavesOf(baseParticle).some(({ kind }) => kind === 'any');
  if (isValidIn10 && isClosed && !baseHasWildcard) return undefined;

  const problem = problemFor(context, content, baseContent);
  const canCount = isClosed && problem.inner.leaves.length * problem.outer.leaves.length <= WORK_LIMIT;
  const mismatchByCounting = (): Mismatch | undefined =>
    uncoveredChildMismatch(context, problem) ?? countMismatch(problem, particle, baseParticle);
  const isBaseAll = baseParticle.kind === 'all';
  // Counting is quick but strict, so it goes first only to accept, and only where no wildcard competes.
  if (canCount && isBaseAll && !baseHasWildcard && !mismatchByCounting()) return undefined;

  const found = searchMismatch(context, problem);
  if (found !== 'undecided') return found;
  if (!canCount) return isValidIn10 ? undefined : 'undecided';
  return mismatchByCounting() ?? (isValidIn10 || isBaseAll ? undefined : 'undecided');
}
