// Binds the content model of a restriction to the fields of its base.
import { admitsName, admitsNamespace } from '../../model/wildcards.js';
import { expandedName } from '../../runtime/xml/names.js';
import { hasLeaves, leavesOf, occurrences, occurrencesWithin, sequenceOf } from './content.js';
import { canHold } from './derivation.js';
import { type Content, type Field, isLeaf, type Leaf, type Range } from './field.js';

const nameOf = (leaf: Leaf): string =>
  leaf.kind === 'any' ? '*' : expandedName(leaf.element.namespace, leaf.element.name);

/** Whether the field of `base` can hold all that `leaf` matches. */
function canStandFor(leaf: Leaf, base: Leaf): boolean {
  if (base.kind === 'any') {
    if (leaf.kind === 'element') return admitsName(base.wildcard, leaf.element.namespace, leaf.element.name);
    return (
      leaf.wildcard.namespaces?.some((uri) => admitsNamespace(base.wildcard, uri)) ??
      !base.wildcard.namespaces
    );
  }
  if (leaf.kind === 'any') return false;
  if (leaf.element === base.element || base.element.substitutes.includes(leaf.element)) return true;
  const { name, namespace, type, nillable, substitutes } = leaf.element;
  const namesake = [base.element, ...base.element.substitutes].find(
    (element) => element.name === name && element.namespace === namespace,
  );
  if (!namesake || substitutes.length > 0) return false;
  return canHold(namesake.type, type) && (namesake.nillable || !nillable);
}

/** Gives each particle the field of the next one in the base that it can stand for. */
function matchLeaves(content: Content, base: readonly Leaf[]): void {
  const positions = new Map<string, number[]>();
  const open: number[] = [];
  base.forEach((leaf, index) => {
    if (leaf.kind === 'any' || leaf.element.substitutes.length > 0) open.push(index);
    const name = nameOf(leaf);
    if (positions.has(name)) positions.get(name)!.push(index);
    else positions.set(name, [index]);
  });
  let last = -1;
  for (const leaf of leavesOf(content)) {
    // An `all` cannot hold the groups that would start rounds.
    const fits = (index: number): boolean =>
      canStandFor(leaf, base[index]!) && !(content.kind === 'all' && base[index]!.field?.parent);
    let candidates = (positions.get(nameOf(leaf)) ?? []).filter(fits);
    if (candidates.length === 0) candidates = open.filter(fits);
    const index = candidates.find((each) => each > last) ?? candidates.at(-1);
    if (index === undefined) continue;
    last = index;
    leaf.field = base[index]!.field;
  }
}

/** The rounds, among the members of `scope`, that all of `content` goes into. */
function commonRounds(content: Content, scope: Field | undefined): Field | undefined {
  const found = new Set<Field | undefined>();
  for (const { field } of leavesOf(content)) {
    let rounds = field?.parent;
    while (rounds && rounds.parent !== scope) rounds = rounds.parent;
    found.add(rounds);
  }
  return found.size === 1 ? [...found][0] : undefined;
}

function overfilled(counts: ReadonlyMap<Field, Range>): Field[] {
  return [...counts].filter(([field, { max }]) => max > 1 && !field.list).map(([field]) => field);
}

/** Cuts a sequence into runs, each of which makes one round or stands alone. */
function runsOf(particles: readonly Content[], scope: Field | undefined): [Field | undefined, Content[]][] {
  const runs: [Field | undefined, Content[]][] = [];
  let filled = new Set<Field>();
  for (const particle of particles) {
    const common = commonRounds(particle, scope);
    // A field further in does not fill this round, since it gets rounds of its own.
    const counts = new Map([...occurrences(particle)].filter(([field]) => field.parent === common));
    const rounds = overfilled(counts).length > 0 ? undefined : common;
    const run = runs.at(-1);
    if (rounds && run?.[0] === rounds && ![...counts.keys()].some((field) => filled.has(field))) {
      run[1].push(particle);
    } else {
      runs.push([rounds, [particle]]);
      filled = new Set();
    }
    for (const field of counts.keys()) filled.add(field);
  }
  return runs;
}

/** Marks the groups that start a round, and adds one where the restriction has dropped it. */
function placeRounds(content: Content, scope: Field | undefined): Content {
  if (!hasLeaves(content)) return content;
  if (isLeaf(content)) {
    const rounds = commonRounds(content, scope);
    if (!rounds) return content;
    return { ...sequenceOf([placeRounds({ ...content, min: 1, max: 1 }, rounds)], content), rounds };
  }
  if (content.kind !== 'sequence') {
    return { ...content, particles: content.particles.map((particle) => placeRounds(particle, scope)) };
  }
  const runs = runsOf(content.particles, scope);
  const particles = runs.map(([rounds, run]): Content => {
    if (!rounds || run.length === 1) return placeRounds(run[0]!, scope);
    const inner = placeRounds(sequenceOf(run), rounds);
    return { ...sequenceOf(isLeaf(inner) ? [inner] : inner.particles), rounds };
  });
  const [only] = particles;
  if (only && !isLeaf(only) && particles.length === 1 && content.particles.length > 1) {
    return { ...only, min: content.min, max: content.max };
  }
  return { ...content, particles };
}

function overfilledRounds(content: Content): Field[] {
  if (isLeaf(content)) return [];
  const own = content.rounds ? overfilled(occurrencesWithin(content)) : [];
  return [...own, ...content.particles.flatMap(overfilledRounds)];
}

/** Binds what it can. A particle that no field of the base can hold is left unbound. */
export function restrict(content: Content, base: readonly Leaf[]): Content {
  matchLeaves(content, base);
  for (;;) {
    const leaves = leavesOf(content);
    const placed = leaves.some(({ field }) => field?.parent) ? placeRounds(content, undefined) : content;
    const tooSmall = new Set([...overfilled(occurrences(placed)), ...overfilledRounds(placed)]);
    if (tooSmall.size === 0) return placed;
    for (const leaf of leaves) if (leaf.field && tooSmall.has(leaf.field)) leaf.field = undefined;
  }
}
