// Whether one content model, the outer, allows every sequence of children that another, the inner, does. XSD 1.1 asks
// that of a restriction and its base, and a comparison of schemas asks it of an old type and its new version.
import { expandedName } from '../../runtime/xml/names.js';
import { describeNamespace } from '../names.js';
import type { LeafParticle } from '../particles.js';
import {
  type ChildName,
  ContentMatcher,
  type MatchState,
  type Transition,
  canEnd,
  childNameOf,
  isDeclaration,
  keyOfState,
} from './matcher.js';

/** Stands for any name or namespace that the models do not mention. No real one has a space in it. */
export const UNMENTIONED = 'another namespace';

/** What it costs to try a child, apart from the leaves that are looked at. */
const WORK_PER_CHILD = 16;

export interface InclusionProblem {
  readonly inner: ContentMatcher;
  readonly outer: ContentMatcher;
  /** The children to try where the inner model has wildcards. See `representativeChildren`. */
  readonly children: readonly ChildName[];
  /** How many leaves the search may look at. Large counts and large `all` groups have too many states to visit. */
  readonly workLimit: number;
  /** Whether to leave out the children that the inner model declares as abstract, which no valid document has. */
  readonly skipsAbstract: boolean;
}

/** A sequence of children, as a list that is linked from its end. The empty sequence is `undefined`. */
export type ChildSequence = { readonly last: ChildName; readonly earlier: ChildSequence } | undefined;

export type Observation =
  /** The inner model can end after these children, but the outer one expects more. */
  | { readonly kind: 'endsEarly'; readonly after: ChildSequence; readonly expected: readonly LeafParticle[] }
  /** Only the inner model allows the child to come next. */
  | {
      readonly kind: 'refused';
      readonly after: ChildSequence;
      readonly child: ChildName;
      readonly inner: Transition;
    }
  /** Both allow the child, though they may validate it in different ways. */
  | {
      readonly kind: 'allowed';
      readonly child: ChildName;
      readonly inner: Transition;
      readonly outer: Transition;
    }
  /** The work limit is reached, and the search ends without an answer. */
  | { readonly kind: 'gaveUp' };

/** A state of each model, with the shortest sequence of children that leads to both. */
interface StatePair {
  readonly inner: MatchState;
  readonly outer: MatchState;
  readonly after: ChildSequence;
}

/**
 * One child for each class of names that the models treat alike. Where a wildcard has `##defined`, global elements
 * are classes too: `globalNames` gives the ones to add to the names that the models mention.
 */
export function representativeChildren(
  matchers: readonly ContentMatcher[],
  globalNames: (mentioned: ReadonlySet<string>) => readonly string[],
): ChildName[] {
  const wildcards = matchers.flatMap((matcher) => matcher.wildcards);
  const keys = new Set([
    ...matchers.flatMap(({ declaredNames }) => [...declaredNames]),
    ...wildcards.flatMap(({ notNames }) => notNames),
  ]);
  if (wildcards.some(({ notDefined }) => notDefined)) for (const key of globalNames(keys)) keys.add(key);
  for (const { namespaces = [UNMENTIONED], notNamespaces } of wildcards) {
    for (const namespace of [...namespaces, ...notNamespaces]) keys.add(expandedName(namespace, UNMENTIONED));
  }
  return [...keys].map(childNameOf);
}

/**
 * Walks both models side by side, and tells what it meets. Shorter sequences come first, so the first `endsEarly` or
 * `refused` is a shortest counter-example. If there is neither, and no `gaveUp`, the outer model includes the inner.
 */
export function* searchInclusion(problem: InclusionProblem): Generator<Observation, void> {
  const { inner, outer, children, workLimit, skipsAbstract } = problem;
  const pairs = new Map<string, StatePair>([
    ['', { inner: inner.start, outer: outer.start, after: undefined }],
  ]);
  let work = 0;
  // The map grows on the way, and so serves as the queue.
  for (const pair of pairs.values()) {
    const { after } = pair;
    if (canEnd(pair.inner) && !canEnd(pair.outer))
      yield { kind: 'endsEarly', after, expected: outer.expected(pair.outer) };

    const candidates = inner.wildcards.length
      ? children
      : inner.expected(pair.inner).flatMap((leaf) => inner.namesOf(leaf));
    for (const child of candidates) {
      work += WORK_PER_CHILD + inner.leaves.length + outer.leaves.length;
      if (work > workLimit) {
        yield { kind: 'gaveUp' };
        return;
      }
      const innerStep = inner.transition(pair.inner, child);
      if (!innerStep) continue;
      if (skipsAbstract && isDeclaration(innerStep.term) && innerStep.term.abstract) continue;
      const outerStep = outer.transition(pair.outer, child);
      if (!outerStep) {
        yield { kind: 'refused', after, child, inner: innerStep };
        continue;
      }
      yield { kind: 'allowed', child, inner: innerStep, outer: outerStep };
      const key = `${keyOfState(innerStep.next)}/${keyOfState(outerStep.next)}`;
      if (!pairs.has(key))
        pairs.set(key, {
          inner: innerStep.next,
          outer: outerStep.next,
          after: { last: child, earlier: after },
        });
    }
  }
}

/** How a message shows children. */
export interface ChildWording {
  readonly spell: (name: string) => string;
  /** How many of a sequence's last children are shown. */
  readonly shown: number;
}

export function describeChild(
  { name, namespace }: Pick<ChildName, 'name' | 'namespace'>,
  { spell }: ChildWording,
): string {
  return name === UNMENTIONED ? `an element in ${describeNamespace(namespace)}` : spell(name);
}

/** The point that some children lead to: "after a, b", or "at the start". */
export function describePoint(after: ChildSequence, wording: ChildWording): string {
  if (!after) return 'at the start';
  const names: string[] = [];
  let rest: ChildSequence = after;
  for (; rest && names.length < wording.shown; rest = rest.earlier)
    names.unshift(describeChild(rest.last, wording));
  return `after ${rest ? '…, ' : ''}${names.join(', ')}`;
}
