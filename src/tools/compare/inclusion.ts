// Whether one content model allows every sequence of children that another does, and how each then treats a child.
import {
  type Child,
  type Content,
  Matcher,
  type Progress,
  canEnd,
  keyOfProgress,
} from '../../model/check/matcher.js';
import type { ElementDeclaration, Model, Particle, Wildcard } from '../../model/components.js';
import { describeNamespace, keyOf } from '../../model/names.js';
import { type Leaf, isEmptiable, isLeaf, isWithin } from '../../model/particles.js';
import { listOf } from '../../runtime/base/wording.js';
import { expandedName, splitExpandedName } from '../../runtime/xml/names.js';
import { keyOfLeaf } from '../shared/occurrences.js';

/** No element or namespace has a name with a space in it. */
const OTHER = 'another namespace';
/** How many leaves the search may look at. Large counts and large `all` groups have too many states to visit. */
const WORK = 5_000_000;
const SHOWN_CHILDREN = 5;

export type Match = ElementDeclaration | Wildcard;

/** One child, and what validates it before and after. */
export interface Binding {
  readonly child: Pick<Child, 'name' | 'namespace'>;
  readonly before: Match;
  readonly after: Match;
}

export interface Inclusion {
  /** `refuses` describes the shortest content that is no longer allowed. */
  readonly outcome: 'included' | 'undecided' | { readonly refuses: string };
  readonly bindings: readonly Binding[];
}

interface Visit {
  readonly before: Progress;
  readonly after: Progress;
  readonly last?: { readonly child: Child; readonly from: Visit };
}

export function describeChild({ name, namespace }: Binding['child']): string {
  return name === OTHER ? `an element in ${describeNamespace(namespace)}` : name;
}

function describeVisit({ last }: Visit): string {
  const names: string[] = [];
  let step = last;
  for (; step && names.length < SHOWN_CHILDREN; step = step.from.last)
    names.unshift(describeChild(step.child));
  return names.length ? `after ${step ? '…, ' : ''}${names.join(', ')}` : 'at the start';
}

/** Unlike `isEmptiable`, this knows that a choice of nothing matches nothing. */
function canBeEmpty(particle: Particle): boolean {
  if (particle.min === 0 || isLeaf(particle)) return isEmptiable(particle);
  return particle.kind === 'choice'
    ? particle.particles.some(canBeEmpty)
    : particle.particles.every(canBeEmpty);
}

/** Pairs the leaves if `after` is `before` with wider counts and more optional parts. That needs no states. */
function embed(before: Particle, after: Particle, pairs: [Leaf, Leaf][]): boolean {
  if (!isWithin(before, after)) return false;
  if (isLeaf(before) || isLeaf(after))
    return (
      isLeaf(before) &&
      isLeaf(after) &&
      keyOfLeaf(before) === keyOfLeaf(after) &&
      pairs.push([before, after]) > 0
    );
  if (before.kind !== after.kind) return false;
  const unused = new Set(after.particles);
  const isFound = (part: Particle): boolean => {
    for (const candidate of unused) {
      const { length } = pairs;
      if (embed(part, candidate, pairs)) return unused.delete(candidate);
      pairs.length = length;
      if (after.kind !== 'sequence') continue;
      if (!canBeEmpty(candidate)) return false;
      unused.delete(candidate);
    }
    return false;
  };
  return before.particles.every(isFound) && (after.kind === 'choice' || [...unused].every(canBeEmpty));
}

const namesOf = ({ element }: Leaf & { kind: 'element' }): ElementDeclaration[] =>
  [element, ...element.substitutes].filter(({ abstract }) => !abstract);

/** The bindings of paired leaves. Nothing if a substitute is lost. */
function bindingsOf(pairs: readonly [Leaf, Leaf][]): Binding[] | undefined {
  const bindings: Binding[] = [];
  for (const [old, now] of pairs) {
    if (old.kind === 'any' && now.kind === 'any')
      bindings.push({ child: { name: OTHER, namespace: OTHER }, before: old.wildcard, after: now.wildcard });
    if (old.kind === 'any' || now.kind === 'any') continue;
    const heirs = new Map(
      [now.element, ...now.element.substitutes].map((element) => [keyOf(element), element]),
    );
    for (const before of namesOf(old)) {
      const after = heirs.get(keyOf(before));
      if (!after) return undefined;
      bindings.push({ child: before, before, after });
    }
  }
  return bindings;
}

/** One child for each class of names that the two models treat alike. */
function childKeys(models: readonly Model[], matchers: readonly Matcher[]): Set<string> {
  const wildcards = matchers.flatMap((matcher) => matcher.wildcards);
  return new Set([
    ...matchers.flatMap((matcher) => [...matcher.elements.keys()]),
    ...wildcards.flatMap(({ notNames }) => notNames),
    ...(wildcards.some(({ notDefined }) => notDefined)
      ? models.flatMap(({ elements }) => elements.map(keyOf))
      : []),
    ...wildcards.flatMap(({ namespaces = [OTHER], notNamespaces }) =>
      [...namespaces, ...notNamespaces].map((namespace) => expandedName(namespace, OTHER)),
    ),
  ]);
}

function childIn(model: Model, key: string): Child {
  const [namespace, name] = splitExpandedName(key);
  return { key, name, namespace, global: model.element(name, namespace) };
}

/** Walks both models side by side, shortest sequences first. */
function search(models: readonly [Model, Model], before: Matcher, after: Matcher): Inclusion {
  const keys = childKeys(models, [before, after]);
  const visits = new Map<string, Visit>([['', { before: before.start, after: after.start }]]);
  const bindings = new Map<string, Binding[]>();
  let refuses: string | undefined;
  let work = 0;
  for (const visit of visits.values()) {
    if (canEnd(visit.before) && !canEnd(visit.after)) {
      const names = after
        .expected(visit.after)
        .map((leaf) => (leaf.kind === 'any' ? 'another element' : leaf.element.name));
      refuses ??= `${listOf(names) || 'more'} must come ${describeVisit(visit)}`;
    }
    const next = before.wildcards.length
      ? keys
      : before.expected(visit.before).flatMap((leaf) => [...before.namesOf(leaf)]);
    for (const key of next) {
      work += 16 + before.leaves.length + after.leaves.length;
      if (work > WORK)
        return { outcome: refuses ? { refuses } : 'undecided', bindings: [...bindings.values()].flat() };
      const child = childIn(models[0], key);
      const old = before.move(visit.before, child);
      if (!old || ('kind' in old.match && old.match.abstract)) continue;
      const now = after.move(visit.after, childIn(models[1], key));
      if (!now) {
        refuses ??= `${describeChild(child)} can no longer come ${describeVisit(visit)}`;
        continue;
      }
      const known = bindings.get(key) ?? [];
      if (!known.some((each) => each.before === old.match && each.after === now.match))
        bindings.set(key, [...known, { child, before: old.match, after: now.match }]);
      const id = `${keyOfProgress(old.next)}/${keyOfProgress(now.next)}`;
      if (!visits.has(id))
        visits.set(id, { before: old.next, after: now.next, last: { child, from: visit } });
    }
  }
  return { outcome: refuses ? { refuses } : 'included', bindings: [...bindings.values()].flat() };
}

/** In XSD 1.1 an element goes before a wildcard, so that a wider model can send a child down another path. */
function isWildcardStable(
  models: readonly [Model, Model],
  before: Content,
  after: Content,
  pairs: readonly [Leaf, Leaf][],
): boolean {
  const [old, now] = [before.openContent, after.openContent];
  const isSameOpen = JSON.stringify(old) === JSON.stringify(now);
  const hasWildcard = pairs.some(([leaf]) => leaf.kind === 'any');
  if (!isSameOpen || models[0].xsdVersion === '1.0' || !(old ?? hasWildcard)) return isSameOpen;
  return (
    embed(after.effectiveContent!, before.effectiveContent!, []) &&
    pairs.every(([a, b]) => a.kind === 'any' || b.kind === 'any' || namesOf(a).length === namesOf(b).length)
  );
}

export function inclusion(models: readonly [Model, Model], before: Content, after: Content): Inclusion {
  const pairs: [Leaf, Leaf][] = [];
  const [old, now] = [before.effectiveContent, after.effectiveContent];
  const isEmbedded = old && now && embed(old, now, pairs) && isWildcardStable(models, before, after, pairs);
  const bindings = isEmbedded && bindingsOf(pairs);
  return bindings
    ? { outcome: 'included', bindings }
    : search(models, new Matcher(before), new Matcher(after));
}
