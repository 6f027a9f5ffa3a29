// Binds the content model of a restriction to the fields of its base.
import { admitsName, admitsNamespace } from '../../model/wildcards.js';
import { expandedName } from '../../runtime/xml/names.js';
import { addTo } from '../../schema/group-by.js';
import { hasLeaves, leavesOf, fieldCounts, fieldCountsWithin, sequenceOf } from './content.js';
import { canHold } from './derivation.js';
import { type Content, type Field, isLeaf, type Leaf, type Occurs } from './field.js';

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

interface BaseLeaf {
  readonly leaf: Leaf;
  readonly position: number;
}

/** Gives each particle the field of the next one in the base that it can stand for. */
function matchLeaves(content: Content, base: readonly Leaf[]): void {
  const byName = new Map<string, BaseLeaf[]>();
  const withOtherNames: BaseLeaf[] = [];
  base.forEach((leaf, position) => {
    if (leaf.kind === 'any' || leaf.element.substitutes.length > 0) withOtherNames.push({ leaf, position });
    addTo(byName, nameOf(leaf), { leaf, position });
  });
  let lastPosition = -1;
  for (const leaf of leavesOf(content)) {
    // An `all` cannot hold the group that would start a group occurrence.
    const fits = (each: BaseLeaf): boolean =>
      canStandFor(leaf, each.leaf) && !(content.kind === 'all' && each.leaf.field?.parent);
    let candidates = (byName.get(nameOf(leaf)) ?? []).filter(fits);
    if (candidates.length === 0) candidates = withOtherNames.filter(fits);
    const match = candidates.find(({ position }) => position > lastPosition) ?? candidates.at(-1);
    if (!match) continue;
    lastPosition = match.position;
    leaf.field = match.leaf.field;
  }
}

/** The field of group occurrences, among the members of `parent`, that all of `content` goes into. */
function commonOccurrenceField(content: Content, parent: Field | undefined): Field | undefined {
  const found = new Set<Field | undefined>();
  for (const { field } of leavesOf(content)) {
    let occurrenceField = field?.parent;
    while (occurrenceField && occurrenceField.parent !== parent) occurrenceField = occurrenceField.parent;
    found.add(occurrenceField);
  }
  return found.size === 1 ? [...found][0] : undefined;
}

/** The fields that hold one value, and would be given more. */
function overfilled(counts: ReadonlyMap<Field, Occurs>): Field[] {
  return [...counts].filter(([field, { max }]) => max > 1 && !field.isList).map(([field]) => field);
}

/** Neighbouring particles that make one group occurrence, or one particle that makes none. */
interface ParticleRun {
  readonly occurrenceField: Field | undefined;
  readonly particles: [Content, ...Content[]];
}

function runsOf(particles: readonly Content[], parent: Field | undefined): ParticleRun[] {
  const runs: ParticleRun[] = [];
  let filled = new Set<Field>();
  for (const particle of particles) {
    const common = commonOccurrenceField(particle, parent);
    // A field further in does not fill this occurrence, since it gets occurrences of its own.
    const counts = new Map([...fieldCounts(particle)].filter(([field]) => field.parent === common));
    const occurrenceField = overfilled(counts).length > 0 ? undefined : common;
    const run = runs.at(-1);
    const fillsAgain = [...counts.keys()].some((field) => filled.has(field));
    if (occurrenceField && run?.occurrenceField === occurrenceField && !fillsAgain) {
      run.particles.push(particle);
    } else {
      runs.push({ occurrenceField, particles: [particle] });
      filled = new Set();
    }
    for (const field of counts.keys()) filled.add(field);
  }
  return runs;
}

/** Marks the groups that start a group occurrence, and adds one where the restriction has dropped it. */
function markOccurrences(content: Content, parent: Field | undefined): Content {
  if (!hasLeaves(content)) return content;
  if (isLeaf(content)) {
    const occurrenceField = commonOccurrenceField(content, parent);
    if (!occurrenceField) return content;
    return {
      ...sequenceOf([markOccurrences({ ...content, min: 1, max: 1 }, occurrenceField)], content),
      occurrenceField,
    };
  }
  if (content.kind !== 'sequence') {
    return { ...content, particles: content.particles.map((particle) => markOccurrences(particle, parent)) };
  }
  const runs = runsOf(content.particles, parent);
  const particles = runs.map(({ occurrenceField, particles: run }): Content => {
    if (!occurrenceField || run.length === 1) return markOccurrences(run[0], parent);
    const inner = markOccurrences(sequenceOf(run), occurrenceField);
    return { ...sequenceOf(isLeaf(inner) ? [inner] : inner.particles), occurrenceField };
  });
  const [only] = particles;
  const becameOneOccurrence = particles.length === 1 && content.particles.length > 1;
  if (becameOneOccurrence && only && !isLeaf(only)) {
    return { ...only, min: content.min, max: content.max };
  }
  return { ...content, particles };
}

function overfilledInOccurrences(content: Content): Field[] {
  if (isLeaf(content)) return [];
  const own = content.occurrenceField ? overfilled(fieldCountsWithin(content)) : [];
  return [...own, ...content.particles.flatMap(overfilledInOccurrences)];
}

/** Binds what it can. A particle that no field of the base can hold is left unbound. */
export function restrict(content: Content, base: readonly Leaf[]): Content {
  matchLeaves(content, base);
  for (;;) {
    const leaves = leavesOf(content);
    const placed = leaves.some(({ field }) => field?.parent) ? markOccurrences(content, undefined) : content;
    const tooSmall = new Set([...overfilled(fieldCounts(placed)), ...overfilledInOccurrences(placed)]);
    if (tooSmall.size === 0) return placed;
    for (const leaf of leaves) if (leaf.field && tooSmall.has(leaf.field)) leaf.field = undefined;
  }
}
