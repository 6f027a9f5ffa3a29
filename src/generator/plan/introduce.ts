// Gives the particles of a content model new fields.
import type { ComplexType, Type } from '../../model/components.js';
import { expandedName } from '../../runtime/xml/names.js';
import { hasLeaves, leavesOf, occurrences, occurrencesWithin } from './content.js';
import { type Content, type Field, type Group, isLeaf, type Leaf, newField, type Range } from './field.js';

/** The object that fields are added to: the class, or one round. */
interface Holder {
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

function bindLeaf(leaf: Leaf, { owner, parent, fields, byElement }: Holder): void {
  const more = { parent, documentation: leaf.documentation };
  if (leaf.kind === 'any') {
    fields.push(newField('wildcard', owner, { kind: 'other', name: 'any', namespace: '' }, more));
    return bind(leaf, fields.at(-1)!);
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

function settle(fields: readonly Field[], counts: ReadonlyMap<Field, Range>): void {
  for (const field of fields) {
    const { min, max } = counts.get(field)!;
    field.list ||= max > 1;
    field.required = min > 0;
  }
}

/** `repeater` is the outermost group that repeats `content` and holds nothing else. */
function walk(content: Content, holder: Holder, repeater: Group | undefined): void {
  if (isLeaf(content)) return bindLeaf(content, holder);
  const filled = content.particles.filter(hasLeaves);
  const repeating = repeater ?? (content.max > 1 ? content : undefined);
  if (filled.length < 2 || !repeating) {
    for (const particle of filled) walk(particle, holder, repeating);
    return;
  }
  const { owner, parent } = holder;
  const name = repeating.name ?? content.name;
  const field = newField(
    content.kind === 'choice' ? 'tagged' : 'rounds',
    owner,
    { kind: name === undefined ? 'other' : 'group', name: name ?? 'items', namespace: '' },
    { parent, documentation: repeating.documentation ?? content.documentation },
  );
  field.list = true;
  holder.fields.push(field);
  if (field.kind === 'tagged') {
    for (const leaf of leavesOf(content)) bind(leaf, field);
    return;
  }
  content.rounds = field;
  const round: Holder = { owner, parent: field, fields: field.children, byElement: new Map() };
  for (const particle of filled) walk(particle, round, undefined);
  settle(field.children, occurrencesWithin(content));
}

/** Binds all of `content` to new fields, and returns those of the class itself. */
export function introduce(content: Content, owner: ComplexType): Field[] {
  const holder: Holder = { owner, parent: undefined, fields: [], byElement: new Map() };
  walk(content, holder, undefined);
  settle(holder.fields, occurrences(content));
  return holder.fields;
}

/** Gives the particles that are still unbound a field each, by name. */
export function introduceRest(content: Content, owner: ComplexType): Field[] {
  const holder: Holder = { owner, parent: undefined, fields: [], byElement: new Map() };
  for (const leaf of leavesOf(content)) if (!leaf.field) bindLeaf(leaf, holder);
  if (holder.fields.length > 0) settle(holder.fields, occurrences(content));
  return holder.fields;
}
