// What each key of a type's objects stands for, so that one walk over an object's keys can write it.
import { intern } from '../xml/characters.js';
import { XSI_NAMESPACE } from '../xml/names.js';
import type { AttributeInfo } from './attribute-info.js';
import type { Field } from './layout.js';
import type { TypeInfo } from './type-info.js';

/** A key. It holds children, an attribute, or neither. */
export class Key {
  readonly name: string;
  readonly field: Field | undefined;
  readonly use: AttributeInfo | undefined;
  /** What stands before an attribute's value, where it has no prefix. */
  readonly opening: string;
  /** Whether a value in it needs the writer's general path. */
  readonly isUnusual: boolean;
  /** The key that came after it last time. Objects of one type mostly have the same keys. */
  next: Key | undefined = undefined;

  constructor(type: TypeInfo, name: string) {
    const use = type.attributesByField.get(name);
    this.name = name;
    this.field = type.layout.byName.get(name);
    this.use = use;
    this.opening = use ? intern(` ${use.local}="`) : '';
    this.isUnusual = use
      ? use.isInheritable || !type.attributes.includes(use)
      : name === '$nil' || name === '$xml' || name === type.anyAttributeField;
  }
}

/** Callers can add keys of their own without end. */
const MAX_KEYS = 1000;

export class KeyTable {
  readonly type: TypeInfo;
  /** Stands before an object's first key. */
  readonly start: Key;
  readonly datatype: TypeInfo['datatype'];
  readonly requiredCount: number;
  /** Whether every object of the type needs the writer's general path. */
  readonly isUnusual: boolean;
  /** Whether an attribute's default bears on other elements, so that its absence has to be validated. */
  readonly hasWatchedDefault: boolean;
  private readonly keys = new Map<string, Key>();

  constructor(type: TypeInfo) {
    this.type = type;
    this.start = new Key(type, '');
    this.datatype = type.datatype;
    this.requiredCount = type.requiredCount;
    this.isUnusual =
      type.isAbstract ||
      type.rules !== undefined ||
      type.attributes.some(({ namespace }) => namespace === XSI_NAMESPACE);
    this.hasWatchedDefault = type.defaulted.some(
      ({ isInheritable, datatype }) => isInheritable || datatype.contextual || datatype.hasIdentifiers,
    );
  }

  after(last: Key, name: string): Key {
    const { next } = last;
    if (next !== undefined && next.name === name) return next;
    let key = this.keys.get(name);
    if (key === undefined) {
      if (this.keys.size >= MAX_KEYS) return new Key(this.type, name);
      this.keys.set(name, (key = new Key(this.type, name)));
    }
    return (last.next = key);
  }
}

export function keyTableOf(type: TypeInfo): KeyTable {
  return (type.keyTable ??= new KeyTable(type));
}
