// A source read again, and which of its elements today's objects still use and have changed.
import { fieldNames } from '../../binding/construct.js';
import { isObject, isPlainObject, type FieldValues } from '../../binding/details.js';
import { isXmlObject, metaOfObject } from '../../binding/objects.js';
import { rootOf } from '../../read/setup.js';
import { TextReader } from '../../read/text-reader.js';
import type { ValidationFrame } from '../../validate/frame.js';
import { originOf, type PreservedSource } from './origin.js';

/** An object that is being written came from the element. */
export const SEEN = 1;
/** That holds for the element, or for one in it. */
export const USED = 2;
/** Its text, or that of one in it, may have to change. */
export const CHANGED = 4;
/** It is written in another place than its own, or in several. */
export const MOVED = 8;

const NONE = -1;

/** The arrays have an item for each element, in document order. */
export class SourceUsage {
  readonly source: PreservedSource;
  readonly root: FieldValues;
  /** The objects and values, as they were. */
  readonly values: unknown[] = [];
  /** Offsets in the text. An element in an entity has none. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly flags: number[] = [];
  private readonly parents: number[] = [];
  /** The index of the first element that is not in it. */
  private readonly nexts: number[] = [];
  /** By depth, the open elements that are being written in their own places. */
  private readonly atHome: number[] = [];

  constructor(source: PreservedSource) {
    this.source = source;
    const { values, starts, ends, flags, parents, nexts } = this;

    const open = (frame: ValidationFrame): void => {
      const isInEntity = cursor.outer !== undefined;
      parents.push(frame.parent.ordinal - 1);
      starts.push(isInEntity ? NONE : cursor.base + cursor.token);
      values.push(undefined);
      ends.push(0);
      nexts.push(0);
      flags.push(0);
      if (isInEntity || dependsOnAncestors(frame)) this.markUpwards(frame.ordinal - 1, CHANGED);
    };
    const close = ({ ordinal, value }: ValidationFrame): void => {
      values[ordinal - 1] = value;
      ends[ordinal - 1] = cursor.base + scanner.tagEnd;
      nexts[ordinal - 1] = nexts.length;
    };
    const reader = new TextReader({ ...source, extensions: [{ open, close }] });
    const scanner = reader.validator.source;
    const { cursor } = scanner;
    this.root = rootOf(reader.readAll(source.text));
  }

  has(index: number, flag: number): boolean {
    return ((this.flags[index] ?? 0) & flag) !== 0;
  }

  /** The index of the element that an object came from, if it came from this source. */
  indexOf(object: unknown): number | undefined {
    const origin = isObject(object) ? originOf(object) : undefined;
    return origin?.source === this.source ? origin.index : undefined;
  }

  after(index: number): number {
    return this.nexts[index] ?? 0;
  }

  /** Notes that an object from this element is written, and where it is not `isAtHome`, that it has moved. */
  use(index: number, isAtHome = false): void {
    const isMoved = !isAtHome || this.has(index, SEEN);
    this.flags[index]! |= isMoved ? SEEN | MOVED : SEEN;
    this.markUpwards(index, isMoved ? USED | CHANGED : USED);
  }

  /** Takes each element that the writer opens. */
  visit(frame: ValidationFrame): void {
    const { value, depth } = frame;
    const index = this.indexOf(value);
    const isAtHome = index !== undefined && (depth === 0 || this.atHome[depth - 1] === this.parents[index]);
    this.atHome[depth] = isAtHome ? index : NaN;
    if (index === undefined) return;
    this.use(index, isAtHome);
    if (dependsOnAncestors(frame) || !this.hasSameFields(value, this.values[index]))
      this.markUpwards(index, CHANGED);
  }

  /** Whether a value is as it was. Of an object it asks only whether it came from that one. */
  isSame(now: unknown, before: unknown): boolean {
    if (typeof now !== 'object' || typeof before !== 'object' || !now || !before)
      return Object.is(now, before);
    if (Array.isArray(now) || now instanceof Uint8Array) {
      const items = before as ArrayLike<unknown>; // Anything else has no such length.
      if (now.length !== items.length) return false;
      for (let i = 0; i < now.length; i++) if (!this.isSame(now[i], items[i])) return false;
      return true;
    }
    if (isXmlObject(now)) return this.values[this.indexOf(now) ?? NONE] === before;
    if (isPlainObject(now)) return this.hasSameFields(now, before);
    // Of a user's own kind of value, only `toJSON` is sure to show all.
    return (
      now.constructor === before.constructor &&
      hasJson(now) &&
      hasJson(before) &&
      this.isSame(now.toJSON(), before.toJSON())
    );
  }

  private hasSameFields(now: unknown, before: unknown): boolean {
    if (!isObject(now) || !isObject(before)) return false;
    if (now.constructor !== before.constructor) {
      // A user's subclass may have getters, and fields of its own.
      const isSubclass = isXmlObject(now) && metaOfObject(now)?.typeInfo === metaOfObject(before)?.typeInfo;
      const isSameField = (key: string): boolean =>
        this.isSame(now[key], before[key]) && Object.hasOwn(now, key) === Object.hasOwn(before, key);
      return isSubclass && fieldNames(now).every(isSameField);
    }
    let count = 0;
    for (const key in now) {
      if (!Object.hasOwn(before, key) || !this.isSame(now[key], before[key])) return false;
      count++;
    }
    return count === Object.keys(before).length;
  }

  private markUpwards(index: number, flags: number): void {
    for (let i = index; i !== NONE && (this.flags[i]! & flags) !== flags; i = this.parents[i]!)
      this.flags[i]! |= flags;
  }
}

function hasJson(value: object): value is { toJSON(): unknown } {
  return 'toJSON' in value && typeof value.toJSON === 'function';
}

/** XSD 1.1: an attribute further out may choose its type. */
function dependsOnAncestors({ inherited, element }: ValidationFrame): boolean {
  return inherited !== undefined && element?.alternatives !== undefined;
}
