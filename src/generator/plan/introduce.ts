// Gives the particles of a content model new fields.
import type { ComplexType, Type } from '../../model/components.js';
import { expandedName } from '../../runtime/xml/names.js';
import { hasLeaves, leavesOf, fieldCounts, fieldCountsWithin } from './content.js';
import { type Content, type Field, type Group, isLeaf, type Leaf, newField, type Occurs } from './field.js';

/** The object that fields are added to: the class, or a group occurrence. */
interface FieldContainer {
  readonly owner: ComplexType;
  readonly parent: Field | undefined;
  readonly fields: Field[];
  /** One name has several types only in a schema that `lenient` let through. Each then gets its own field. */
  readonly byElement: Map<string, Map<Type, Field>>;
}

export function bind(leaf: Leaf, field: Field): void {
  leaf.field = field;
  field.leaves.push(leaf);
}

function bindLeaf(leaf: Leaf, { owner, parent, fields, byElement }: FieldContainer): void {
  const more = { parent, documentation: leaf.documentation };
  if (leaf.kind === 'any') {
    const field = newField('wildcard', owner, { kind: 'other', name: 'any', namespace: '' }, more);
    fields.push(field);
    return bind(leaf, field);
  }
  const { name, namespace, type, substitutes } = leaf.element;
  const key = expandedName(namespace, name);
  const byType = byElement.get(key) ?? new Map<Type, Field>();
  let field = byType.get(type);
  if (!field) {
    field = newField('element', owner, { kind: 'element', name, namespace }, more);
    byElement.set(key, byType.set(type, field));
    fields.push(field);
  }
  if (substitutes.length > 0) {
    field.kind = 'tagged';
    field.tagNamespace = namespace;
  }
  bind(leaf, field);
}

function applyCounts(fields: readonly Field[], counts: ReadonlyMap<Field, Occurs>): void {
  const own = new Set(fields);
  for (const [field, { min, max }] of counts) {
    if (!own.has(field)) continue;
    field.isList ||= max > 1;
    field.required = min > 0;
  }
}

/** `repeater` is the outermost group that repeats `content` and holds nothing else. */
function bindContent(content: Content, container: FieldContainer, repeater: Group | undefined): void {
  if (isLeaf(content)) return bindLeaf(content, container);
  const filled = content.particles.filter(hasLeaves);
  const repeating = repeater ?? (content.max > 1 ? content : undefined);
  if (filled.length < 2 || !repeating) {
    for (const particle of filled) bindContent(particle, container, repeating);
    return;
  }
  const { owner, parent } = container;
  const name = repeating.name ?? content.name;
  const field = newField(
    content.kind === 'choice' ? 'tagged' : 'groupOccurrences',
    owner,
    { kind: name === undefined ? 'other' : 'group', name: name ?? 'items', namespace: '' },
    { parent, documentation: repeating.documentation ?? content.documentation },
  );
  field.isList = true;
  container.fields.push(field);
  if (field.kind === 'tagged') {
    for (const leaf of leavesOf(content)) bind(leaf, field);
    return;
  }
  content.occurrenceField = field;
  const occurrence: FieldContainer = { owner, parent: field, fields: field.children, byElement: new Map() };
  for (const particle of filled) bindContent(particle, occurrence, undefined);
  applyCounts(field.children, fieldCountsWithin(content));
}

/** Binds all of `content` to new fields, and returns those of the class itself. */
export function introduce(content: Content, owner: ComplexType): Field[] {
  const container: FieldContainer = { owner, parent: undefined, fields: [], byElement: new Map() };
  bindContent(content, container, undefined);
  applyCounts(container.fields, fieldCounts(content));
  return container.fields;
}

/** Gives the particles that are still unbound a field each, by name. */
export function introduceRest(content: Content, owner: ComplexType): Field[] {
  const container: FieldContainer = { owner, parent: undefined, fields: [], byElement: new Map() };
  for (const leaf of leavesOf(content)) if (!leaf.field) bindLeaf(leaf, container);
  if (container.fields.length > 0) applyCounts(container.fields, fieldCounts(content));
  return container.fields;
}
