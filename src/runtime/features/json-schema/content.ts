// What a content model says about the fields of an object or of a group occurrence: how many items each has, and which
// need or exclude each other.
import type { GroupDefinition, ParticleDefinition } from '../../meta/definitions.js';
import type { FieldLayout } from '../../meta/layout.js';
import { anyOf, withAll, type JsonSchema } from './definitions.js';

export interface Count {
  readonly min: number;
  readonly max: number;
}

/** A content model down to the fields of one object. What fills a field is a leaf here, even if it is a group. */
export type FieldTree = Count &
  ({ readonly field: string } | { readonly isChoice: boolean; readonly parts: readonly FieldTree[] });

function canBeEmpty(particle: ParticleDefinition): boolean {
  if (particle.min === 0 || !('particles' in particle)) return particle.min === 0;
  const { kind, particles } = particle;
  return kind === 'choice' ? particles.some(canBeEmpty) : particles.every(canBeEmpty);
}

/** `prefix` is the path of the group occurrence, such as `items.`, or empty. */
export function fieldTreeOf(particle: ParticleDefinition, prefix: string): FieldTree {
  const { min = 1, max = 1 } = particle;
  const path = 'field' in particle ? particle.field : particle.rounds;
  if ('particles' in particle && (path === undefined || `${path}.` === prefix)) {
    const parts = particle.particles.map((part) => fieldTreeOf(part, prefix));
    const isChoice = particle.kind === 'choice';
    return path === undefined ? { min, max, isChoice, parts } : { min: 1, max: 1, isChoice, parts };
  }
  const [field = '', inner] = (path ?? '').slice(prefix.length).split('.');
  if ('field' in particle && inner === undefined) return { min, max, field };
  // Reading fills each occurrence as far as it can, so there may be fewer of them than the group's least count.
  return { min: canBeEmpty(particle) ? 0 : 1, max: inner === undefined ? max : Infinity, field };
}

/** The groups whose occurrences are the items of the field at `path`. */
export function groupsAt(particles: readonly ParticleDefinition[], path: string): GroupDefinition[] {
  return particles.flatMap((particle) => {
    if (!('particles' in particle)) return [];
    return particle.rounds === path ? [particle] : groupsAt(particle.particles, path);
  });
}

export function countsOf(tree: FieldTree): Map<string, Count> {
  if ('field' in tree) return new Map([[tree.field, tree]]);
  const found = new Map<string, Count & { parts: number }>();
  for (const part of tree.parts) {
    for (const [field, { min, max }] of countsOf(part)) {
      const before = found.get(field);
      if (!before) found.set(field, { min, max, parts: 1 });
      else if (!tree.isChoice) found.set(field, { min: before.min + min, max: before.max + max, parts: 1 });
      else
        found.set(field, {
          min: Math.min(before.min, min),
          max: Math.max(before.max, max),
          parts: before.parts + 1,
        });
    }
  }
  const counts = new Map<string, Count>();
  for (const [field, { min, max, parts }] of found) {
    const isAvoidable = tree.isChoice && parts < tree.parts.length;
    counts.set(field, { min: isAvoidable ? 0 : min * tree.min, max: max * tree.max });
  }
  return counts;
}

/** A field is listed for each part that fills it. A part that repeats counts as one, since no condition looks inside. */
function fieldsIn(tree: FieldTree): string[] {
  if ('field' in tree) return [tree.field];
  const fields = tree.parts.flatMap(fieldsIn);
  return tree.max > 1 ? [...new Set(fields)] : fields;
}

/** The conditions that counts alone do not state. */
export function conditionsOf(root: FieldTree, layout: FieldLayout): JsonSchema[] {
  const all = fieldsIn(root);
  // A field that several parts fill does not tell which of them is there. Nor does one that may hold text.
  const seen = new Set<string>();
  const shared = new Set(
    all.filter((field) => seen.size === seen.add(field).size || layout.byName.get(field)?.holdsText),
  );
  const ownFields = (tree: FieldTree): string[] => fieldsIn(tree).filter((field) => !shared.has(field));

  function isSet(field: string): JsonSchema {
    const isList = layout.byName.get(field)?.isList;
    return { required: [field], ...(isList && { properties: { [field]: { type: 'array', minItems: 1 } } }) };
  }
  const isPresent = (tree: FieldTree): JsonSchema => anyOf(ownFields(tree).map(isSet));

  function canSeemAbsent(tree: FieldTree): boolean {
    if ('field' in tree) return tree.min === 0 || shared.has(tree.field);
    return (
      tree.min === 0 || (tree.isChoice ? tree.parts.some(canSeemAbsent) : tree.parts.every(canSeemAbsent))
    );
  }

  /** The fields that a part cannot do without, whether or not other parts fill them too. */
  function needs(tree: FieldTree): JsonSchema[] {
    if (tree.min === 0) return [];
    if ('field' in tree) return [isSet(tree.field)];
    const ofParts = tree.parts.map(needs);
    if (!tree.isChoice) return ofParts.flat();
    return ofParts.some(({ length }) => length === 0)
      ? []
      : [anyOf(ofParts.map((each) => withAll({}, each)))];
  }

  /** For a part that may be left out. One field needs no condition to be there when it is there. */
  function ifPresent(tree: FieldTree): JsonSchema[] {
    const conditions = ownFields(tree).length > 1 ? whenPresent({ ...tree, min: 1 }, false) : [];
    return conditions.length > 0 ? [{ if: isPresent(tree), then: withAll({}, conditions) }] : [];
  }

  /** `isCertain` if the part is in every object, so that its required fields are known from their counts. */
  function whenPresent(tree: FieldTree, isCertain: boolean): JsonSchema[] {
    if ('field' in tree) return isCertain || canSeemAbsent(tree) ? [] : [isSet(tree.field)];
    if (tree.max > 1) return canSeemAbsent(tree) || (isCertain && !tree.isChoice) ? [] : [isPresent(tree)];
    if (!tree.isChoice || tree.parts.length === 1)
      return tree.min === 0 ? ifPresent(tree) : tree.parts.flatMap((part) => whenPresent(part, isCertain));
    const branches = tree.parts.filter((part) => ownFields(part).length > 0);
    const mayHaveNone = canSeemAbsent(tree);
    const within = [
      ...branches.flatMap(ifPresent),
      ...(fieldsIn(tree).some((field) => shared.has(field)) ? needs(tree) : []),
    ];
    if (branches.length < (mayHaveNone ? 2 : 1)) return within;
    const none = mayHaveNone ? [{ not: isPresent(tree) }] : [];
    return [{ oneOf: [...branches.map(isPresent), ...none] }, ...within];
  }

  return whenPresent(root, true);
}
