// Which of the source's elements each new one stands for, and whether it has changed.
import { addToGroup } from '../../base/groups.js';
import { pairUp } from '../../base/pairing.js';
import { expandedName, XSI_NAMESPACE } from '../../xml/names.js';
import type { Tree, TreeElement } from './tree.js';
import { CONTENT, type WrittenElement } from './written.js';

const XSI_TYPE = /* @__PURE__ */ expandedName(XSI_NAMESPACE, 'type');

/** An element of a source or of the new document. Only the new one has the optional members. */
export interface ComparedElement extends TreeElement {
  readonly written: WrittenElement;
  /** The source's element that it came from. */
  original?: ComparedElement | undefined;
  /** The source's element in whose place it stands, between the same comments and whitespace. */
  takesPlaceOf?: ComparedElement | undefined;
  isUnchanged?: boolean;
}

/** Joins two lists of the same elements. */
export function withWritten(tree: Tree, written: readonly WrittenElement[]): Tree<ComparedElement> {
  tree.elements.forEach((element, index) => Object.assign(element, { written: written[index] }));
  return tree as Tree<ComparedElement>; // Each has just got what it lacked.
}

/** Whether the source's spellings still mean the same: whitespace that one type drops, another keeps. */
export function isSameKind({ name, written }: ComparedElement, original: ComparedElement): boolean {
  return (
    name === original.name &&
    written.shape === original.written.shape &&
    written.fallback === original.written.fallback &&
    written.values.get(XSI_TYPE) === original.written.values.get(XSI_TYPE)
  );
}

/** The names of the attributes that differ, and `CONTENT` if the simple content does. */
export function changesOf(
  { written: { values } }: ComparedElement,
  original: ComparedElement | undefined,
): string[] {
  const before = original?.written.values;
  const keys = new Set([...values.keys(), ...(before?.keys() ?? [])]);
  return [...keys].filter((key) => values.get(key) !== before?.get(key));
}

export function isSameText({ written }: ComparedElement, text = '', before = ''): boolean {
  const trim = (each: string): string => (written.ignoresSpace ? each.replace(/^[ \t\n\r]+/, '') : each);
  return trim(text) === trim(before);
}

function isLeaf({ children }: ComparedElement): boolean {
  return children.length === 0;
}

/** Whether both have just a simple value, which `changesOf` compares however it is spelt. */
export function areSimple(element: ComparedElement, original: ComparedElement): boolean {
  return element.written.values.has(CONTENT) && isLeaf(element) && isLeaf(original);
}

/** Its children have been compared. */
function compare(element: ComparedElement): void {
  const { original, written, children, texts } = element;
  element.isUnchanged =
    original !== undefined &&
    isSameKind(element, original) &&
    changesOf(element, original).length === 0 &&
    Object.entries(written.namespaces).every(
      ([prefix, namespace]) => original.bindings[prefix] === namespace,
    ) &&
    children.length === original.children.length &&
    children.every((child, i) => child.isUnchanged && child.original === original.children[i]) &&
    (areSimple(element, original) || texts.every((text, i) => isSameText(element, text, original.texts[i])));
}

/** Plain values have no identity, so equal ones are paired: first those in equal group occurrences. */
function pairValues(children: readonly ComparedElement[], before: readonly ComparedElement[]): void {
  const keyOf = (element: ComparedElement, occurrence?: string): unknown => {
    const { original, name, written } = element;
    return original ?? (isLeaf(element) ? JSON.stringify([name, occurrence, ...written.values]) : element);
  };
  const keys = [
    (element: ComparedElement) => element.original ?? element,
    (element: ComparedElement) => keyOf(element, element.written.occurrence),
    keyOf,
  ];
  const pairs = pairUp(children, before, keys);
  children.forEach((child, index) => (child.original ??= before[pairs[index] ?? -1]));
}

/** Children whose originals are in order, as a list from the last one backwards. */
interface OrderedRun {
  readonly last: ComparedElement;
  readonly lastIndex: number;
  readonly rest: OrderedRun | undefined;
}

/** As many children as can stay in their order keep their places (a longest increasing subsequence). */
function keepPlaces(children: readonly ComparedElement[], originalParent: ComparedElement): void {
  /** For each length, the run that ends earliest. */
  const runs: OrderedRun[] = [];
  for (const child of children) {
    if (child.original?.parent !== originalParent) continue;
    // A placeholder counts as often as the children that it stands for.
    const weight = child.written.omitted ?? 1;
    for (let part = 0; part < weight; part++) {
      const lastIndex = child.original.childIndex + part / weight;
      let low = 0;
      for (let high = runs.length; low < high;) {
        const middle = (low + high) >> 1;
        if (runs[middle]!.lastIndex < lastIndex) low = middle + 1;
        else high = middle;
      }
      runs[low] = { last: child, lastIndex, rest: runs[low - 1] };
    }
  }
  for (let run = runs.at(-1); run; run = run.rest) run.last.takesPlaceOf = run.last.original;
}

/** Between the children that stay, another one takes the place of one of its name that has gone. */
function fillPlaces(children: readonly ComparedElement[], before: readonly ComparedElement[]): void {
  const stacks = new Map<string, ComparedElement[]>();
  for (const old of [...before].reverse()) addToGroup(stacks, old.name, old);
  const placesAhead = children.flatMap(({ takesPlaceOf }) => takesPlaceOf?.childIndex ?? []).reverse();
  let lastPlace = -1;
  for (const child of children) {
    if (child.takesPlaceOf) placesAhead.pop();
    else {
      const stack = stacks.get(child.name) ?? [];
      let old = stack.at(-1);
      for (; old && old.childIndex <= lastPlace; old = stack.at(-1)) stack.pop();
      if (!old || old.childIndex >= (placesAhead.at(-1) ?? Infinity)) continue;
      child.takesPlaceOf = old;
      // The comments inside a larger element are about that element, and go with it.
      if (isLeaf(old) && isLeaf(child)) child.original ??= old;
    }
    lastPlace = child.takesPlaceOf.childIndex;
  }
}

/** `elements` is the new document, in which the objects that came from a source have their originals. */
export function match(elements: readonly ComparedElement[]): void {
  for (const element of [...elements].reverse()) {
    const { original, children, parent, written } = element;
    if (original && !isLeaf(element)) {
      pairValues(children, original.children);
      keepPlaces(children, original);
      fillPlaces(children, original.children);
    }
    children.forEach(compare);
    if (!parent) compare(element);
    else if (written.usesNoNamespace) parent.written.usesNoNamespace = true;
  }
}
