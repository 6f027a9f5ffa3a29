// The fields that hold a type's children.
import { intern } from '../xml/characters.js';
import type { FieldDefinition } from './definitions.js';
import type { KeyTable } from './key-table.js';
import type { ElementSlot, Leaf } from './leaf.js';
import type { TypeInfo } from './type-info.js';
import type { WriteStep } from './write-step.js';

/** The fields of an object or of a group occurrence, in the order in which they are written. */
export class FieldLayout {
  readonly fields: Field[] = [];
  readonly byName = new Map<string, Field>();
  readonly lists: Field[] = [];
  readonly listNames: string[] = [];
  /** The writer's table, once an object with these fields was written. */
  keyTable: KeyTable | undefined = undefined;
}

interface FieldShape {
  readonly isList: boolean;
  /** Whether its items are `{ name, value }`. */
  readonly isTagged: boolean;
  /** The namespace whose elements are tagged with their bare names. */
  readonly namespace: string;
}

/** A field that holds children. */
export class Field implements FieldShape {
  readonly name: string;
  /** Its name after those of its `parents`, such as `items.key`. */
  readonly path: string;
  /** Its index in its layout. */
  readonly rank: number;
  readonly isList: boolean;
  /** How many of the fields before it are lists. */
  readonly listsBefore: number;
  readonly isTagged: boolean;
  readonly namespace: string;
  /** The lists of group occurrences that it is nested in, outermost first. */
  readonly parents: readonly GroupField[];
  /** The same field in the base type. */
  readonly inherited: Field | undefined;
  readonly leaves: Leaf[] = [];
  /** For a list of group occurrences, their fields. */
  occurrenceLayout: FieldLayout | undefined = undefined;
  holdsText = false;
  /** The step that the writer took last for it, by the `id` of the state. */
  writeSteps: (WriteStep | undefined)[] | undefined = undefined;
  private builtSlots: Map<string, ElementSlot> | undefined = undefined;
  private firstSlot: ElementSlot | undefined = undefined;

  constructor(path: string, shape: FieldShape, layout: FieldLayout, parent?: GroupField, inherited?: Field) {
    this.name = intern(path.slice(path.lastIndexOf('.') + 1));
    this.path = path;
    this.rank = layout.fields.length;
    this.isList = shape.isList;
    this.listsBefore = layout.lists.length;
    this.isTagged = shape.isTagged;
    this.namespace = shape.namespace;
    this.parents = parent ? [...parent.parents, parent] : [];
    this.inherited = inherited;
    layout.fields.push(this);
    layout.byName.set(this.name, this);
    if (!this.isList) return;
    layout.lists.push(this);
    layout.listNames.push(this.name);
  }

  /** By tag. What a restriction left out is still here, so that validation can name it. */
  get slots(): ReadonlyMap<string, ElementSlot> {
    if (this.builtSlots) return this.builtSlots;
    const slots = new Map<string, ElementSlot>();
    for (const slot of this.leaves.flatMap((leaf) => leaf.slots))
      if (!slots.has(slot.tag)) slots.set(slot.tag, slot);
    for (const [tag, slot] of this.inherited?.slots ?? []) if (!slots.has(tag)) slots.set(tag, slot);
    return (this.builtSlots = slots);
  }

  slot(tag: string): ElementSlot | undefined {
    return this.slots.get(tag);
  }

  /** Whether `null` stands for a nil element in it, or as one of its items. */
  get takesNil(): boolean {
    return !this.isTagged && this.leaves.some(({ head }) => head?.isNillable);
  }

  /** The slot of a field without tags. */
  get onlySlot(): ElementSlot | undefined {
    return (this.firstSlot ??= [...this.slots.values()][0]);
  }
}

/** A field that holds the occurrences of a repeating group. */
export type GroupField = Field & { readonly occurrenceLayout: FieldLayout };

function asGroupField(field: Field): GroupField {
  return Object.assign(field, { occurrenceLayout: field.occurrenceLayout ?? new FieldLayout() });
}

/** The field of a type at `path`. The first call for a path adds it to the type, after the lists that it is nested in. */
export function fieldAt(type: TypeInfo, path: string, isList = false): Field {
  const known = type.fields.get(path);
  if (known) return known;
  const { definition, base } = type;
  const dot = path.lastIndexOf('.');
  const parent = dot < 0 ? undefined : asGroupField(fieldAt(type, path.slice(0, dot), true));
  const inherited = base?.isAnyType ? undefined : base?.fields.get(path);
  const isMixed = path === definition?.mixed;
  const given: Partial<FieldDefinition> = type.fieldDefinitions?.get(path) ?? {};
  const { list = isList || isMixed, tagged = isMixed, namespace = type.namespace } = given;
  const shape = inherited ?? { isList: list, isTagged: tagged, namespace };
  const field = new Field(path, shape, parent?.occurrenceLayout ?? type.layout, parent, inherited);
  field.holdsText = isMixed || inherited?.holdsText === true;
  type.fields.set(path, field);
  return field;
}

/** Fills a type's `layout` and `fields`: the base's fields, then its own, then that of open content. */
export function layOut(type: TypeInfo): void {
  const { base, leaves, openLeaf } = type;
  const openPath = openLeaf?.definition.field;
  if (base && !base.isAnyType)
    for (const path of base.fields.keys()) if (path !== openPath) fieldAt(type, path);
  for (const leaf of openLeaf ? [...leaves, openLeaf] : leaves) {
    const { field, max = 1 } = leaf.definition;
    fieldAt(type, field, max > 1).leaves.push(leaf);
  }
}

/** Whether writing field after field might break the content model, as with `a, b, a`. */
export function isIrregular(type: TypeInfo): boolean {
  let previous = '';
  for (const leaf of type.leaves) {
    const field = fieldAt(type, leaf.definition.field);
    // One character for each rank, so that strings compare as the places of nested fields do.
    const ranks = [...field.parents, field].map(({ rank }) => String.fromCharCode(rank)).join('');
    if (ranks < previous) return true;
    previous = ranks;
  }
  return false;
}
