// What each key of a type's objects stands for, so that one walk over an object's keys can write it.
import { qualifiedName } from '../xml/events.js';
import { XSI_NAMESPACE } from '../xml/names.js';
import { pack, type PackedText } from '../xml/packed-text.js';
import type { AttributeInfo } from './attribute-info.js';
import type { Field, FieldLayout } from './layout.js';
import type { TypeInfo } from './type-info.js';

/** A string, because comparing two of those is quickest. */
export const NO_PREFIX_YET: string = ':';

/** A key. It holds children, an attribute, or neither. */
export class Key {
  readonly name: string;
  /** The key that came after it last time. Objects of one type mostly have the same keys. */
  next: Key | undefined = undefined;
  readonly isList: boolean;
  readonly field: Field | undefined;
  readonly use: AttributeInfo | undefined;
  /** What stands before an attribute's value, with the prefix that it had last. */
  private opening: PackedText = [];
  private prefix = NO_PREFIX_YET;
  /** Whether a value in it needs the writer's general path. */
  readonly isUnusual: boolean;
  /** Whether it is one that a group occurrence must not have, even without a value. */
  readonly isForeign: boolean;

  constructor(name: string, layout: FieldLayout, type: TypeInfo | undefined) {
    const field = layout.byName.get(name);
    const use = type?.attributesByField.get(name);
    this.name = name;
    this.isList = field?.isList === true;
    this.field = field;
    this.use = use;
    this.isForeign = !type && !field;
    this.isUnusual = use
      ? use.isInheritable || use.namespace === XSI_NAMESPACE || !type?.attributes.includes(use)
      : !type || name === '$nil' || name === '$xml' || name === type.anyAttributeField;
  }

  openingWith(prefix: string, local: string): PackedText {
    if (prefix === this.prefix) return this.opening;
    this.prefix = prefix;
    return (this.opening = pack(` ${qualifiedName(prefix, local)}="`));
  }
}

/** Callers can add keys of their own without end. */
const MAX_KEYS = 1000;

export class KeyTable {
  /** Stands before an object's first key. */
  readonly start: Key;
  private readonly layout: FieldLayout;
  private readonly type: TypeInfo | undefined;
  private readonly keys = new Map<string, Key>();

  constructor(layout: FieldLayout, type: TypeInfo | undefined) {
    this.layout = layout;
    this.type = type;
    this.start = new Key('', layout, type);
  }

  /** For a name that is not that of `last.next`. */
  after(last: Key, name: string): Key {
    let key = this.keys.get(name);
    if (key === undefined) {
      key = new Key(name, this.layout, this.type);
      if (this.keys.size >= MAX_KEYS) return key;
      this.keys.set(name, key);
    }
    return (last.next = key);
  }
}

/** The table for a type's objects or, without `type`, for group occurrences. */
export function keyTableOf(layout: FieldLayout, type?: TypeInfo): KeyTable {
  return (layout.keyTable ??= new KeyTable(layout, type));
}
