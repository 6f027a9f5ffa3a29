// Writing objects that came from preserved documents. Reading the source again gives the objects as they were. What
// the writer makes of those and of today's objects is compared, and the source is patched where the two differ.
import type { WriteOptions } from '../options.js';
import { readRoot } from '../read/read.js';
import { textOf, writerFor } from '../write/write.js';
import type { Writer } from '../write/writer.js';
import { factsOf, type Facts } from './facts.js';
import { match } from './match.js';
import type { Source } from './origin.js';
import { print } from './print.js';
import { treeOf, type Node, type Tree } from './tree.js';

const ATTRIBUTE_LIST = /<!--.*?-->|<\?.*?\?>|"[^"]*"|'[^']*'|(<!ATTLIST(?:[^>"']|"[^"]*"|'[^']*')*>)/gs;

type Baseline = readonly [facts: readonly Facts[], prolog: string];

/** What `$xml` on the root has put before it. */
function prologKey({ isXml11, entities }: Writer): string {
  return JSON.stringify([isXml11, entities]);
}

function baselineOf({ roots, text, element, limits }: Source): Baseline {
  const options = { lenient: true, limits };
  const writer = writerFor(readRoot(roots, text, options), element!, options, true);
  const facts = factsOf(writer);
  writer.run();
  return [facts, prologKey(writer)];
}

/** Lenient reading may put elements in another order, and then nothing tells which is which. */
function isParallel({ nodes }: Tree, facts: readonly Facts[]): boolean {
  return nodes.length === facts.length && nodes.every(({ name }, i) => name === facts[i]!.name);
}

function withFacts(tree: Tree, facts: readonly Facts[]): Tree {
  tree.nodes.forEach((node, i) => (node.facts = facts[i]!));
  return tree;
}

/** One level of indentation, as the document has it. */
function indentIn(nodes: readonly Node[]): string {
  const margin = nodes.find(({ margin }) => /^[\r\n]+[ \t]/.test(margin))?.margin;
  return margin?.replace(/[\r\n]/g, '') ?? '';
}

/** Whether the DTD leaves the attributes of a patched document as they were meant. */
function hasAttributes(patched: Tree, { nodes }: Tree): boolean {
  return patched.nodes.every(({ name, attributes }, i) => {
    const node = nodes[i]!;
    const isMeant = (key: string, value: string): boolean =>
      node.attributes.has(key) &&
      (!/^ | $| {2}/.test(node.attributes.get(key)![1]) || value === node.attributes.get(key)![1]);
    return name === node.name && [...attributes].every(([key, [, value]]) => isMeant(key, value));
  });
}

/** Runs the writer, which is new. Also gives the source whose prolog the text has. */
export function rewrite(writer: Writer, options: WriteOptions): [text: string, host?: Source | undefined] {
  const { indent, isXml11, prefixes, validator } = writer;
  const limits = { ...validator.limits, attributes: Infinity, entityExpansion: Infinity };
  const facts = factsOf(writer);
  writer.indent = '';
  const fresh = textOf(writer, options);
  facts[0]!.namespaces = { ...facts[0]!.namespaces, ...options.prefixes };
  const baselines = new Map<Source, Baseline>();
  for (const { origin } of facts)
    if (origin && !baselines.has(origin[0])) baselines.set(origin[0], baselineOf(origin[0]));
  const [source, index] = facts[0]!.origin ?? [];
  const host = index === 0 && baselines.get(source!)![1] === prologKey(writer) ? source : undefined;

  function attempt(keepsDtd: boolean): string {
    const tree = withFacts(treeOf(fresh, limits), facts);
    const trees = new Map<Source | undefined, Tree>();
    for (const [each, [before]] of baselines) {
      const old = treeOf(each.text, each.limits, !keepsDtd || each !== host);
      // The versions of XML differ in what a character means.
      if (old.isXml11 === isXml11 && isParallel(old, before)) trees.set(each, withFacts(old, before));
    }
    for (const node of tree.nodes) {
      const { origin } = node.facts;
      node.twin = origin && trees.get(origin[0])?.nodes[origin[1]];
    }
    match(tree.nodes);
    const { prolog, epilog, nodes } = trees.get(host) ?? { ...tree, epilog: indent && '\n' };
    const lineEnd = /\r\n?|\n/.exec(host?.text ?? '')?.[0] ?? '\n';
    const body = print(tree.nodes[0]!, prefixes.hoisted, {
      lineEnd,
      indent: indent || indentIn(nodes),
      isXml11,
    });
    if (!keepsDtd) return prolog.replace(ATTRIBUTE_LIST, (all, list) => (list ? '' : all)) + body + epilog;
    const text = prolog + body + epilog;
    // A default in the DTD would bring back an attribute that was removed. Then its defaults are spelt out instead.
    return prolog.includes('<!ATTLIST') && !hasAttributes(treeOf(text, limits), tree) ? attempt(false) : text;
  }
  return [attempt(true), host];
}
