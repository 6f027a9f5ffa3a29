import type { XmlObject } from '../../api/xml-object.js';
import { declarationsOf } from '../../write/tag-text.js';
import { originOf, type Source } from './origin.js';
import { treeOf, type Tree } from './tree.js';

/** So that asking for each of a document's elements in turn scans it once. */
const trees = /* @__PURE__ */ new WeakMap<Source, Tree>();

/**
 * The text that an object was read from with `{ preserve: true }`, whatever has been edited since, and otherwise
 * `undefined`. Its start tag also declares the namespaces that were in scope, so it is a document of its own.
 */
export function sourceOf(object: XmlObject): string | undefined {
  const [source, index] = originOf(object) ?? [];
  if (!source) return undefined;
  if (!trees.has(source)) trees.set(source, treeOf(source.text, source.limits));
  const { nodes, prolog, isXml11 } = trees.get(source)!;
  const { raw, spelt, around, declarations } = nodes[index!]!;
  if (raw === '') return undefined;
  const inherited = new Map<string, string>();
  for (const prefix in around)
    if (around[prefix] && prefix !== 'xml') inherited.set(prefix, around[prefix] ?? '');
  for (const [prefix] of declarations) inherited.delete(prefix);
  // Without these, its references and its characters could mean something else.
  const needsProlog = isXml11 || /<!(ENTITY|ATTLIST)/.test(prolog);
  return `${needsProlog ? prolog : ''}<${spelt}${declarationsOf(inherited, isXml11)}${raw.slice(spelt.length + 1)}`;
}
