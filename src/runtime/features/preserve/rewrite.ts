// Writing objects that came from preserved documents. Reading the source again gives the objects as they were. What
// the writer makes of those and of today's objects is compared, and the source is patched where the two differ.
import type { WriteOptions } from '../../api/options.js';
import { readRoot } from '../../read/read.js';
import { encode } from '../../write/encode.js';
import { textOf, writerFor } from '../../write/write.js';
import type { Writer } from '../../write/writer.js';
import { declarationEnd } from '../../xml/doctype.js';
import { factsOf } from './facts.js';
import { match } from './match.js';
import type { Source } from './origin.js';
import { outputOf } from './output.js';
import { print } from './print.js';
import { treeOf, type Tree } from './tree.js';

const BEFORE_DOCTYPE = /^(?:<!--.*?-->|<\?.*?\?>|[^<]+)*/s;

export interface Baseline extends Tree {
  /** What the root's `$xml` says about the prolog. */
  readonly key: string;
}

function keyOf({ isXml11, entities }: Writer): string {
  return JSON.stringify([isXml11, entities]);
}

/** The source's tree, with what the writer makes of each element. */
function baselineOf({ roots, text, element, limits }: Source, isDetached: boolean): Baseline {
  const options = { lenient: true, limits };
  const writer = writerFor(readRoot(roots, text, options), element!, options, true);
  const facts = factsOf(writer);
  writer.run();
  const tree = treeOf(text, limits, facts, isDetached);
  // Where the writer has other elements than the source, nothing tells which is which.
  const isParallel = tree.nodes.every(({ name }, i) => name === facts[i]?.name);
  return { ...tree, ...(isParallel ? { key: keyOf(writer) } : { key: '', nodes: [] }) };
}

/** Whether the DTD leaves the names and attributes of a patched document as they were meant. */
function isAsMeant(patched: Tree, { nodes }: Tree): boolean {
  return patched.nodes.every(
    ({ name, attributes }, i) =>
      name === nodes[i]!.name &&
      [...attributes].every(([key, [, value]]) => {
        const meant = nodes[i]!.attributes.get(key)?.[1];
        return meant === value || (meant !== undefined && !/^ | $| {2}/.test(meant));
      }),
  );
}

/** Runs the writer, which is new. The host is the source whose root is being written, and gives the prolog. */
export function rewrite(writer: Writer, options: WriteOptions): string | Uint8Array {
  const { indent, isXml11, prefixes, validator } = writer;
  const limits = { ...validator.limits, attributes: Infinity, entityExpansion: Infinity };
  const facts = factsOf(writer);
  writer.indent = '';
  const fresh = textOf(writer, options);
  facts[0]!.namespaces = { ...facts[0]!.namespaces, ...options.prefixes };
  const [source, index] = facts[0]!.origin ?? [];
  let host = index === 0 ? baselineOf(source!, false) : undefined;
  if (host?.key !== keyOf(writer)) host = undefined;

  function attempt(keepsDtd: boolean): string {
    const tree = treeOf(fresh, limits, facts);
    for (const node of tree.nodes) {
      const [own, at] = node.facts.origin ?? [];
      const old = own && ((keepsDtd && own === source && host) || (own.detached ??= baselineOf(own, true)));
      // The versions of XML differ in what a character means.
      if (old?.isXml11 === isXml11) node.twin = old.nodes[at!];
    }
    match(tree.nodes);
    const { prolog, epilog, nodes } = host ?? { ...tree, epilog: indent && '\n' };
    const firstIndent = nodes.find(({ margin }) => /[\r\n][ \t]/.test(margin))?.margin.replace(/[\r\n]/g, '');
    const lineEnd = (host && /\r?\n/.exec(source!.text)?.[0]) ?? '\n';
    const style = { lineEnd, indent: indent || (firstIndent ?? ''), isXml11 };
    const body = print(tree.nodes[0]!, prefixes.hoisted, style) + epilog;
    if (keepsDtd) {
      // A default in the DTD would bring back an attribute that was removed. Then the DTD is spelt out, and goes.
      const isSound = !host?.hasAttributeLists || isAsMeant(treeOf(prolog + body, limits), tree);
      return isSound ? prolog + body : attempt(false);
    }
    const [before] = BEFORE_DOCTYPE.exec(prolog)!;
    const doctype = tree.prolog.replace(BEFORE_DOCTYPE, '');
    return before + doctype + prolog.slice(declarationEnd(prolog, before.length)).trimStart() + body;
  }

  const text = attempt(true);
  if (host) return outputOf(text, source!, options);
  return options.encoding === undefined ? text : encode(text, options.encoding, true);
}
