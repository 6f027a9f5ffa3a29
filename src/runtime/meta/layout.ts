// The fields that hold a type's children.
import { intern } from '../xml/characters.js';
import type { FieldDefinition } from './definitions.js';
import type { Leaf, Slot } from './leaf.js';
import type { TypeRules } from './type-rules.js';

/** The fields of an object or of a round, in the order in which they are written. */
export class Layout {
  readonly members: Member[] = [];
  readonly byName = new Map<string, Member>();
  readonly lists: Member[] = [];
}

interface Shape {
  readonly isList: boolean;
  readonly isTagged: boolean;
  /** The namespace whose elements are tagged with their bare names. */
  readonly namespace: string;
}

export class Member implements Shape {
  readonly name: string;
  readonly path: string;
  /** Its index in its layout. */
  readonly rank: number;
  readonly isList: boolean;
  readonly isTagged: boolean;
  readonly namespace: string;
  /** The lists of rounds that it is nested in, outermost first. */
  readonly parents: readonly Member[];
  /** The same field in the base type. */
  readonly inherited: Member | undefined;
  readonly leaves: Leaf[] = [];
  /** For a list of rounds, their fields. */
  round: Layout | undefined = undefined;
  holdsText = false;
  private builtSlots: Map<string, Slot> | undefined = undefined;
  private firstSlot: Slot | undefined = undefined;

  constructor(path: string, shape: Shape, layout: Layout, parent: Member | undefined, inherited?: Member) {
    this.name = intern(path.slice(path.lastIndexOf('.') + 1));
    this.path = path;
    this.rank = layout.members.length;
    this.isList = shape.isList;
    this.isTagged = shape.isTagged;
    this.namespace = shape.namespace;
    this.parents = parent ? [...parent.parents, parent] : [];
    this.inherited = inherited;
    layout.members.push(this);
    layout.byName.set(this.name, this);
    if (this.isList) layout.lists.push(this);
  }

  /** By tag. What a restriction left out is still here, so that validation can name it. */
  get slots(): ReadonlyMap<string, Slot> {
    if (this.builtSlots) return this.builtSlots;
    const slots = new Map<string, Slot>();
    for (const slot of this.leaves.flatMap((leaf) => leaf.slots))
      if (!slots.has(slot.tag)) slots.set(slot.tag, slot);
    for (const [tag, slot] of this.inherited?.slots ?? []) if (!slots.has(tag)) slots.set(tag, slot);
    return (this.builtSlots = slots);
  }

  slot(tag: string): Slot | undefined {
    return this.slots.get(tag);
  }

  /** The slot of a field without tags. */
  get onlySlot(): Slot | undefined {
    return (this.firstSlot ??= [...this.slots.values()][0]);
  }
}

/** Fills a type's `layout` and `members`: the base's fields, then its own, then that of open content. */
export function layOut(type: TypeRules): void {
  const { layout, members, definition, openLeaf } = type;
  const base = type.base?.isAnyType ? undefined : type.base;
  const given = new Map<string, FieldDefinition>(definition?.fields?.map((field) => [field.field, field]));

  function memberOf(path: string, isList: boolean): Member {
    let member = members.get(path);
    if (member) return member;
    const dot = path.lastIndexOf('.');
    const parent = dot < 0 ? undefined : memberOf(path.slice(0, dot), true);
    const inherited = base?.members.get(path);
    const isMixed = path === definition?.mixed;
    const { list = isList || isMixed, tagged = isMixed, namespace = type.namespace } = given.get(path) ?? {};
    const shape = inherited ?? { isList: list, isTagged: tagged, namespace };
    member = new Member(path, shape, parent ? (parent.round ??= new Layout()) : layout, parent, inherited);
    member.holdsText = isMixed || inherited?.holdsText === true;
    members.set(path, member);
    return member;
  }

  const openField = openLeaf?.definition.field;
  for (const path of base?.members.keys() ?? []) if (path !== openField) memberOf(path, false);
  for (const leaf of openLeaf ? [...type.leaves, openLeaf] : type.leaves) {
    memberOf(leaf.definition.field, (leaf.definition.max ?? 1) > 1).leaves.push(leaf);
  }
  if (definition?.mixed !== undefined) memberOf(definition.mixed, true);
}

/** Whether writing field after field might break the content model, as with `a, b, a`. */
export function isIrregular({ leaves, members }: TypeRules): boolean {
  const ranks = leaves.map(({ definition }) => {
    const member = members.get(definition.field)!;
    return [...member.parents, member].map(({ rank }) => String.fromCharCode(rank)).join('');
  });
  return ranks.some((rank, i) => i > 0 && rank < ranks[i - 1]!);
}
