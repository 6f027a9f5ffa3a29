// Comparing two documents element by element takes many times their size. So each run of elements that has not changed
// is first left out of both, and one empty element stands in for it until the text is patched.
import { pairUp } from '../../base/pairing.js';
import { arrangedChildren } from '../../binding/arrange.js';
import type { Child } from '../../binding/child.js';
import type { FieldValues } from '../../binding/details.js';
import { isXmlObject, metaOfObject } from '../../binding/objects.js';
import { Origin } from './origin.js';
import { CHANGED, MOVED, SEEN, USED, type SourceUsage } from './source-usage.js';
import type { WrittenElement } from './written.js';

/** Below this, leaving children out of an element that has changed is not worth it. */
const SHORTEST_RUN = 16;

/** Children that are left out. */
export interface Omission {
  readonly children: readonly Child[];
  /** That of the first, and the index of the source's element that follows the last. */
  readonly origin: Origin;
  readonly next: number;
  /** The placeholder's name, whose prefix is `xml` because that needs no declaration. */
  readonly local: string;
}

/** Children, with omissions in the place of some. */
export type Abridged = readonly (Child | Omission)[];

export class Abridgement {
  private readonly usage: SourceUsage;
  /** A placeholder's local name is this, which no document has, and an index. */
  readonly marker = `_${Math.random().toString(36).slice(2)}-`;
  /** For the first element of each run, the last. */
  private readonly runs = new Map<number, number>();

  constructor(usage: SourceUsage) {
    this.usage = usage;
  }

  /** For today's objects, which are written first. */
  abridgeNew(children: readonly Child[], object: FieldValues): Abridged {
    const { usage } = this;
    const index = usage.indexOf(object);
    if (index === undefined || usage.has(index, MOVED)) return children;
    if (!usage.has(index, CHANGED)) return this.abridgeOld(children, index);
    const old = usage.values[index];
    const type = metaOfObject(old)?.typeInfo;
    if (children.length < SHORTEST_RUN || !isXmlObject(old) || !type) return children;

    const before = arrangedChildren(old, type, old.$xml);
    const oldIndexes = this.indexesOf(before, index);
    const keyOf = ({ value }: Child): unknown => {
      if (isXmlObject(value)) return usage.values[usage.indexOf(value) ?? -1] ?? value;
      return typeof value === 'object' ? String(value) : value; // eslint-disable-line @typescript-eslint/no-base-to-string -- only a first guess
    };
    const pairs = pairUp(children, before, [keyOf]).map((pair, i) =>
      pair !== undefined && this.isUnchanged(children[i]!, before[pair]!, oldIndexes[pair]) ? pair : NaN,
    );
    const indexes = pairs.map((pair) => oldIndexes[pair]);
    for (let from = 0, to; from < children.length; from = to + 1) {
      for (to = from; pairs[to + 1] === pairs[to]! + 1;) to++;
      // What is at its ends stays: a new neighbour copies its margin, and a group occurrence may have changed.
      const isAtEnd = (i: number, end: number): boolean =>
        i === end || (children[end]!.occurrencePath || undefined) === children[i]!.occurrencePath;
      let first = from;
      let last = to;
      while (first < last && isAtEnd(first, from)) first++;
      while (first < last && isAtEnd(last, to)) last--;
      if (last - first >= SHORTEST_RUN) this.addRun(indexes.slice(first, last + 1));
    }
    return this.omitRuns(children, indexes);
  }

  /** For the children of the source's element `index`, as they were. */
  abridgeOld(children: readonly Child[], index: number): Abridged {
    const { usage } = this;
    const indexes = this.indexesOf(children, index);
    if (!usage.has(index, SEEN)) {
      // Its own text is of no use any more, and neither is that of most children.
      let from = 0;
      for (const [i, child] of indexes.entries()) {
        if (child === undefined || !usage.has(child, USED)) continue;
        this.addRun(indexes.slice(from, i));
        from = i + 1;
      }
      this.addRun(indexes.slice(from));
    } else if (!usage.has(index, CHANGED)) this.addRun(indexes);
    return this.omitRuns(children, indexes);
  }

  /** The source's text, with the placeholders that are among these elements of its own. */
  sourceText(written: readonly WrittenElement[]): string {
    const { source, starts } = this.usage;
    let text = '';
    let from = 0;
    for (const { index, omitted } of written) {
      if (!omitted) continue;
      text += `${source.text.slice(from, starts[index])}<xml:${this.marker}${index}/>`;
      from = this.endOf(index);
    }
    return text + source.text.slice(from);
  }

  /** Puts the source's text in the place of each placeholder. */
  restore(text: string): string {
    const { source, starts } = this.usage;
    return text.replace(new RegExp(`<xml:${this.marker}(\\d+)/>`, 'g'), (_, index: string) =>
      source.text.slice(starts[+index], this.endOf(+index)),
    );
  }

  private endOf(index: number): number {
    return this.usage.ends[this.runs.get(index) ?? index] ?? 0;
  }

  /** For each child of the source's element `index` its own index. A text has none. */
  private indexesOf(children: readonly Child[], index: number): (number | undefined)[] {
    const { usage } = this;
    let next = index + 1;
    return children.map(({ slot }) => {
      if (!slot || next >= usage.after(index)) return undefined;
      const own = next;
      next = usage.after(own);
      return own;
    });
  }

  private isUnchanged(child: Child, old: Child, index = -1): boolean {
    const { usage } = this;
    const leaves = child.field?.leaves ?? [];
    // An empty element means something else where it has another default.
    const dependsOnPlace = leaves.length > 1 && leaves.some(({ head }) => head?.constraint);
    return (
      child.slot === old.slot &&
      !dependsOnPlace &&
      !usage.has(index, CHANGED) &&
      usage.isSame(child.value, old.value) &&
      usage.isSame(child.details, old.details)
    );
  }

  /** A run begins and ends with an element that is in the source's own text. */
  private addRun(indexes: readonly (number | undefined)[]): void {
    const usable = indexes.filter((index) => index !== undefined && this.usage.starts[index]! >= 0);
    const [first] = usable;
    if (first !== undefined) this.runs.set(first, usable.at(-1) ?? first);
  }

  private omitRuns(children: readonly Child[], indexes: readonly (number | undefined)[]): Abridged {
    const { usage } = this;
    const parts: (Child | Omission)[] = [];
    for (let from = 0; from < children.length; from++) {
      const index = indexes[from] ?? -1;
      const last = this.runs.get(index);
      if (last === undefined) {
        parts.push(children[from]!);
        continue;
      }
      const to = indexes.indexOf(last, from);
      parts.push({
        children: children.slice(from, to + 1),
        origin: new Origin(usage.source, index),
        next: usage.after(last),
        local: this.marker + index,
      });
      from = to;
    }
    return parts;
  }
}
