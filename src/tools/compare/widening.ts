// A shortcut past the search for inclusion: the new content model is the old one with wider counts and more optional
// parts. That needs no states, so it also decides for models that are too large to search.
import type { ElementDeclaration, ElementParticle, Particle } from '../../model/components.js';
import type { ChildName, ContentModel, Term } from '../../model/inclusion/matcher.js';
import { UNMENTIONED } from '../../model/inclusion/search.js';
import { expandedNameOf } from '../../model/names.js';
import { type LeafParticle, isLeaf, isWithin } from '../../model/particles.js';
import type { XsdVersion } from '../../runtime/base/definitions.js';
import { keyOfLeaf } from '../shared/leaf-counts.js';

/** A leaf of the old model, and the leaf of the new one that takes its children. */
type LeafPair = readonly [before: LeafParticle, after: LeafParticle];

/** One child, and what validates it in the old model and in the new one. */
export interface ChildTerms {
  readonly child: Pick<ChildName, 'name' | 'namespace'>;
  readonly before: Term;
  readonly after: Term;
}

/** Unlike `isEmptiable`, this knows that a choice of nothing matches nothing. */
function canBeEmpty(particle: Particle): boolean {
  if (particle.min === 0) return true;
  if (isLeaf(particle)) return false;
  return particle.kind === 'choice'
    ? particle.particles.some(canBeEmpty)
    : particle.particles.every(canBeEmpty);
}

/** Takes from `unused` the first particle that widens `part`. A sequence also loses the ones before that. */
function takeWider(part: Particle, unused: Set<Particle>, isSequence: boolean): LeafPair[] | undefined {
  for (const candidate of unused) {
    const pairs = pairLeaves(part, candidate);
    if (pairs || isSequence) unused.delete(candidate);
    if (pairs) return pairs;
    if (isSequence && !canBeEmpty(candidate)) return undefined;
  }
  return undefined;
}

/** Gives nothing unless `after` is `before`, or widens it. */
function pairLeaves(before: Particle, after: Particle): LeafPair[] | undefined {
  if (!isWithin(before, after)) return undefined;
  if (isLeaf(before) && isLeaf(after))
    return keyOfLeaf(before) === keyOfLeaf(after) ? [[before, after]] : undefined;
  if (isLeaf(before) || isLeaf(after) || before.kind !== after.kind) return undefined;

  const unused = new Set(after.particles);
  const pairsOfParts: LeafPair[][] = [];
  for (const part of before.particles) {
    const pairs = takeWider(part, unused, after.kind === 'sequence');
    if (!pairs) return undefined;
    pairsOfParts.push(pairs);
  }
  const isRestOptional = after.kind === 'choice' || [...unused].every(canBeEmpty);
  return isRestOptional ? pairsOfParts.flat() : undefined;
}

/** The elements that can stand in a document for a particle. */
function concreteElementsOf({ element }: ElementParticle): ElementDeclaration[] {
  return [element, ...element.substitutes].filter(({ abstract }) => !abstract);
}

function hasAsManyElements([before, after]: LeafPair): boolean {
  if (before.kind === 'any' || after.kind === 'any') return true;
  return concreteElementsOf(before).length === concreteElementsOf(after).length;
}

/** Gives nothing if a member of a substitution group is lost. */
function termsOf(pairs: readonly LeafPair[]): ChildTerms[] | undefined {
  const terms: ChildTerms[] = [];
  for (const [old, now] of pairs) {
    if (old.kind === 'any' && now.kind === 'any') {
      terms.push({
        child: { name: UNMENTIONED, namespace: UNMENTIONED },
        before: old.wildcard,
        after: now.wildcard,
      });
    } else if (old.kind === 'element' && now.kind === 'element') {
      const newByName = new Map(
        [now.element, ...now.element.substitutes].map((element) => [expandedNameOf(element), element]),
      );
      for (const before of concreteElementsOf(old)) {
        const after = newByName.get(expandedNameOf(before));
        if (!after) return undefined;
        terms.push({ child: before, before, after });
      }
    }
  }
  return terms;
}

/** What validates each child before and after, if the new model only widens the old one. */
export function termsIfWidened(
  xsdVersion: XsdVersion,
  before: ContentModel,
  after: ContentModel,
): ChildTerms[] | undefined {
  const [old, now] = [before.effectiveContent, after.effectiveContent];
  if (!old || !now || !haveSameOpenContent(before, after)) return undefined;
  const pairs = pairLeaves(old, now);
  if (!pairs) return undefined;

  // In XSD 1.1 an element goes before a wildcard, so a wider model could take a child away from the wildcard.
  const hasWildcard = before.openContent !== undefined || pairs.some(([leaf]) => leaf.kind === 'any');
  if (xsdVersion === '1.1' && hasWildcard) {
    const isUnchanged = pairLeaves(now, old) !== undefined && pairs.every(hasAsManyElements);
    if (!isUnchanged) return undefined;
  }
  return termsOf(pairs);
}

export function haveSameOpenContent(before: ContentModel, after: ContentModel): boolean {
  return JSON.stringify(before.openContent) === JSON.stringify(after.openContent);
}
