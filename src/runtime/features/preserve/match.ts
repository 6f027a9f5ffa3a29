// Which of the source's elements each new one stands for, and whether it has changed.
import { expandedName, XSI_NAMESPACE } from '../../xml/names.js';
import type { Node } from './tree.js';

const TYPE = /* @__PURE__ */ expandedName(XSI_NAMESPACE, 'type');

/** Whether the source's spellings still mean the same: whitespace that one type drops, another keeps. */
export function isSameKind({ name, facts }: Node, twin: Node): boolean {
  return (
    name === twin.name &&
    facts.shape === twin.facts.shape &&
    facts.fallback === twin.facts.fallback &&
    facts.values.get(TYPE) === twin.facts.values.get(TYPE)
  );
}

/** The names of the attributes that differ, and `''` if the simple content does. */
export function changesOf({ facts: { values } }: Node, twin: Node | undefined): string[] {
  const before = twin?.facts.values;
  return [...new Set([...values.keys(), ...(before?.keys() ?? [])])].filter(
    (key) => values.get(key) !== before?.get(key),
  );
}

export function isSameText(node: Node, text: string, before: string): boolean {
  const trim = (each: string): string => (node.facts.ignoresSpace ? each.replace(/^[ \t\n\r]+/, '') : each);
  return trim(text) === trim(before);
}

/** Whether both have just a simple value, which `changesOf` compares however it is spelt. */
export function areSimple(node: Node, twin: Node): boolean {
  return node.facts.values.get('') !== undefined && node.children.length + twin.children.length === 0;
}

function isSame(node: Node, twin: Node): boolean {
  return (
    isSameKind(node, twin) &&
    changesOf(node, twin).length === 0 &&
    Object.entries(node.facts.namespaces).every(([prefix, namespace]) => twin.scope[prefix] === namespace) &&
    node.children.length === twin.children.length &&
    node.children.every((child, i) => child.isSame && child.twin === twin.children[i]) &&
    (areSimple(node, twin) || node.texts.every((text, i) => isSameText(node, text, twin.texts[i]!)))
  );
}

/** The nodes by key, with the first last. */
function stacksOf(nodes: readonly Node[], keyOf: (node: Node) => string): Map<string, Node[]> {
  const stacks = new Map<string, Node[]>();
  for (const node of [...nodes].reverse()) {
    const key = keyOf(node);
    if (!stacks.get(key)?.push(node)) stacks.set(key, [node]);
  }
  return stacks;
}

/** Plain values have no identity, so equal ones are paired: by position where that holds, else in order. */
function pairValues(children: readonly Node[], before: readonly Node[]): void {
  const free = new Set(before.filter((old) => old.children.length === 0));
  const keyOf = ({ name, facts }: Node): string => JSON.stringify([name, ...facts.values]);
  const pair = (child?: Node, old?: Node): boolean => {
    if (child && !child.twin && !child.children[0] && free.has(old!) && keyOf(child) === keyOf(old!))
      free.delete((child.twin = old!));
    return !!old && child?.twin === old;
  };
  for (const { twin } of children) free.delete(twin!);
  for (
    let i = 0;
    i < children.length && (pair(children[i], before[i]) || children.length === before.length);
    i++
  );
  for (let i = -1; pair(children.at(i), before.at(i)); i--);
  const stacks = stacksOf([...free], keyOf);
  for (const child of children)
    if (!child.twin && !child.children[0]) pair(child, stacks.get(keyOf(child))?.pop());
}

/** As many children as can stay in their order keep their places (a longest increasing subsequence). */
function keepPlaces(children: readonly Node[], parent: Node): void {
  type Chain = readonly [last: Node, rest: Chain | undefined];
  const chains: Chain[] = [];
  for (const child of children) {
    if (child.twin?.parent !== parent) continue;
    let low = 0;
    for (let high = chains.length; low < high;) {
      const middle = (low + high) >> 1;
      if (chains[middle]![0].twin!.index < child.twin.index) low = middle + 1;
      else high = middle;
    }
    chains[low] = [child, chains[low - 1]];
  }
  for (let chain = chains.at(-1); chain; chain = chain[1]) chain[0].place = chain[0].twin;
}

/** Between the children that stay, another one takes the place of a namesake that has gone. */
function fillPlaces(children: readonly Node[], before: readonly Node[]): void {
  const stacks = stacksOf(before, ({ name }) => name);
  const bounds = children.flatMap(({ place }) => place?.index ?? []).reverse();
  let last = -1;
  for (const child of children) {
    if (child.place) bounds.pop();
    else {
      const stack = stacks.get(child.name) ?? [];
      while (stack.length > 0 && stack.at(-1)!.index <= last) stack.pop();
      const old = stack.at(-1);
      if (!old || old.index >= (bounds.at(-1) ?? Infinity)) continue;
      child.place = old;
      // The comments inside a larger element are about that element, and go with it.
      if (!old.children[0] && !child.children[0]) child.twin ??= old;
    }
    last = child.place.index;
  }
}

/** `nodes` is the new document, in which the objects that came from a source have their twins. */
export function match(nodes: readonly Node[]): void {
  const compare = (node: Node): boolean => (node.isSame = !!node.twin && isSame(node, node.twin));
  for (const { twin, children, parent, facts } of [...nodes].reverse()) {
    if (twin && children[0]) {
      pairValues(children, twin.children);
      keepPlaces(children, twin);
      fillPlaces(children, twin.children);
    }
    children.forEach(compare);
    if (parent && facts.isBare) parent.facts.isBare = true;
  }
  compare(nodes[0]!);
}
