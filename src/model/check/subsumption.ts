// Content type restricts (XSD 1.1, cos-content-act-restrict): the base must accept all that the restriction does.
import { listOf, quote } from '../../runtime/base/wording.js';
import { expandedName, splitExpandedName } from '../../runtime/xml/names.js';
import type { Annotated, ElementDeclaration, GroupParticle, Wildcard } from '../components.js';
import type { Context } from '../context.js';
import { describeNamespace, keyOf } from '../names.js';
import {
  type Leaf,
  type Range,
  describeParticle,
  describeRange,
  groupOf,
  isWithin,
  leavesOf,
  totalRange,
} from '../particles.js';
import { isWeaker } from '../wildcards.js';
import { globalElement } from './consistency.js';
import { type Mismatch, elementMismatch } from './element-restriction.js';
import { type Child, type Content, Matcher, type Progress, canEnd, keyOfProgress } from './matcher.js';
import { particleMismatch } from './particle-restriction.js';

const CODE = 'cos-content-act-restrict';
/** No element or namespace has a name with a space in it. */
const OTHER = 'another namespace';
/** How many leaves the search may look at. Large counts and large `all` groups have too many states to visit. */
const WORK = 1_000_000;
const SHOWN_CHILDREN = 6;

interface Comparison {
  readonly context: Context;
  readonly own: Matcher;
  readonly base: Matcher;
  readonly children: ReadonlyMap<string, Child>;
}

interface Visit {
  readonly own: Progress;
  readonly base: Progress;
  readonly last?: { readonly child: Child; readonly from: Visit };
}

/** One child for each class of names that the two models treat alike. */
function childrenFor(context: Context, matchers: readonly Matcher[]): Map<string, Child> {
  const wildcards = matchers.flatMap((matcher) => matcher.wildcards);
  const keys = new Set([
    ...matchers.flatMap((matcher) => [...matcher.elements.keys()]),
    ...wildcards.flatMap(({ notNames }) => notNames),
  ]);
  if (wildcards.some(({ notDefined }) => notDefined)) {
    const others = [...context.symbols.element.built.values()].filter((element) => !keys.has(keyOf(element)));
    for (const element of new Map(others.map((other) => [other.namespace, other])).values())
      keys.add(keyOf(element));
  }
  for (const { namespaces = [OTHER], notNamespaces } of wildcards) {
    for (const namespace of [...namespaces, ...notNamespaces]) keys.add(expandedName(namespace, OTHER));
  }
  return new Map(
    [...keys].map((key) => {
      const [namespace, name] = splitExpandedName(key);
      return [key, { key, name, namespace, global: globalElement(context, key) }];
    }),
  );
}

function describeChild({ name, namespace }: Child): string {
  return name === OTHER ? `an element in ${describeNamespace(namespace)}` : quote(name);
}

function describeVisit({ last }: Visit): string {
  const names: string[] = [];
  let step = last;
  for (; step && names.length < SHOWN_CHILDREN; step = step.from.last)
    names.unshift(describeChild(step.child));
  return names.length ? `after ${step ? '…, ' : ''}${names.join(', ')}` : 'at the start';
}

/** Whether the base's way of validating a child covers the restriction's. */
function bindingMismatch(
  context: Context,
  child: Child,
  own: ElementDeclaration | Wildcard,
  base: ElementDeclaration | Wildcard,
  at: Annotated | undefined,
): Mismatch | undefined {
  const mismatch = (what: string): Mismatch => ({
    code: CODE,
    explain: () => `${describeChild(child)} ${what}`,
    at,
  });
  if (!('kind' in base)) {
    if ('kind' in own)
      return base.process !== 'skip' && child.global
        ? bindingMismatch(context, child, own, child.global, at)
        : undefined;
    if (!isWeaker(own, base)) return undefined;
    return mismatch(
      `has processContents="${own.process}", which is weaker than "${base.process}" in the base`,
    );
  }
  const element = 'kind' in own ? own : own.process === 'skip' ? undefined : child.global;
  if (!element) return mismatch('matches a wildcard, but has a declaration in the base');
  const found = elementMismatch(context, element, base, at ?? element);
  return found && { ...found, code: CODE };
}

/** Walks both models side by side, shortest sequences first. */
function search({ context, own, base, children }: Comparison): Mismatch | 'undecided' | undefined {
  const visits = new Map<string, Visit>([['', { own: own.start, base: base.start }]]);
  let work = 0;
  for (const visit of visits.values()) {
    if (canEnd(visit.own) && !canEnd(visit.base)) {
      const required = listOf(base.expected(visit.base).map(describeParticle)) || 'more';
      return {
        code: CODE,
        explain: () => `it may end ${describeVisit(visit)}, where the base needs ${required}`,
        at: undefined,
      };
    }
    const keys = own.wildcards.length
      ? children.keys()
      : own.expected(visit.own).flatMap((leaf) => [...own.namesOf(leaf)]);
    for (const key of keys) {
      work += 16 + own.leaves.length + base.leaves.length;
      if (work > WORK) return 'undecided';
      const child = children.get(key)!;
      const move = own.move(visit.own, child);
      if (!move) continue;
      const baseMove = base.move(visit.base, child);
      if (!baseMove) {
        return {
          code: CODE,
          explain: () => `it allows ${describeChild(child)} ${describeVisit(visit)}, which the base does not`,
          at: move.leaf,
        };
      }
      const found = bindingMismatch(context, child, move.match, baseMove.match, move.leaf);
      if (found) return found;
      const id = `${keyOfProgress(move.next)}/${keyOfProgress(baseMove.next)}`;
      if (!visits.has(id))
        visits.set(id, { own: move.next, base: baseMove.next, last: { child, from: visit } });
    }
  }
  return undefined;
}

/** Compares how many children each leaf of the base gets. That decides for an `all`, and can refute anything else. */
function countMismatch(
  { context, own, base, children }: Comparison,
  content: GroupParticle,
  baseContent: GroupParticle,
): Mismatch | undefined {
  const all = [...children.values()];
  const matched = new Map(
    own.leaves.map((leaf) => [
      leaf,
      leaf.kind === 'any'
        ? all.filter((child) => own.matchOf(leaf, child))
        : [...own.namesOf(leaf)].map((key) => children.get(key)!),
    ]),
  );
  for (const [leaf, names] of matched) {
    for (const child of names) {
      const found = base.leaves
        .flatMap((other) => base.matchOf(other, child) ?? [])
        .map((match) => bindingMismatch(context, child, own.matchOf(leaf, child)!, match, leaf));
      if (found.length === 0)
        return { code: CODE, explain: () => `the base does not allow ${describeChild(child)}`, at: leaf };
      if (!found.includes(undefined)) return found[0];
    }
  }
  for (const target of base.leaves) {
    const share = (names: readonly Child[]): Range => {
      const hits = names.filter((child) => base.matchOf(target, child)).length;
      return { min: hits === names.length ? 1 : 0, max: hits ? 1 : 0 };
    };
    const baseNames = (leaf: Leaf): Child[] =>
      leaf.kind === 'any'
        ? all.filter((child) => base.matchOf(leaf, child))
        : [...base.namesOf(leaf)].map((key) => children.get(key)!);
    // An optional `all` may be empty as a whole, so only what is not empty is compared.
    const once = (group: GroupParticle): GroupParticle =>
      baseContent.kind === 'all' && baseContent.min === 0 ? { ...group, min: 1 } : group;
    const range = totalRange(once(content), (leaf) => share(matched.get(leaf)!));
    const allowed = totalRange(once(baseContent), (leaf) => share(baseNames(leaf)));
    if (!isWithin(range, allowed)) {
      return {
        code: CODE,
        explain: () =>
          `${describeParticle(target)} may occur ${describeRange(range)}, but in the base ${describeRange(allowed)}`,
        at: undefined,
      };
    }
  }
  return undefined;
}

export function contentMismatch(
  context: Context,
  content: Content,
  baseContent: Content,
): Mismatch | 'undecided' | undefined {
  const { effectiveContent: particle = groupOf('sequence', []) } = content;
  const { effectiveContent: baseParticle = groupOf('sequence', []) } = baseContent;
  // The rules of XSD 1.0 are quick, and what they accept is a restriction unless wildcards compete for a child.
  const passesCases = !particleMismatch(context, particle, baseParticle);
  const isClosed = !content.openContent && !baseContent.openContent;
  if (passesCases && isClosed && leavesOf(baseParticle).every(({ kind }) => kind === 'element'))
    return undefined;

  const [own, base] = [new Matcher(content), new Matcher(baseContent)];
  const comparison = { context, own, base, children: childrenFor(context, [own, base]) };
  const canCount = isClosed && own.leaves.length * base.leaves.length <= WORK;
  const isAll = baseParticle.kind === 'all';
  // Counting is quick but strict, so it goes first only to accept, and only where no wildcard competes.
  if (canCount && isAll && base.wildcards.length === 0 && !countMismatch(comparison, particle, baseParticle))
    return undefined;
  const found = search(comparison);
  if (found !== 'undecided') return found;
  if (!canCount) return passesCases ? undefined : found;
  return countMismatch(comparison, particle, baseParticle) ?? (passesCases || isAll ? undefined : found);
}
