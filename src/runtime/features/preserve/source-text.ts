import { declarationsOf } from '../../write/tag-text.js';
import { originOf, type PreservedSource } from './origin.js';
import { treeOf, type Tree } from './tree.js';

/** So that asking for each of a document's elements in turn scans it once. */
const trees = /* @__PURE__ */ new WeakMap<PreservedSource, Tree>();

/** The text that an object was read from, as a document of its own. */
export function sourceTextOf(object: object): string | undefined {
  const origin = originOf(object);
  if (!origin) return undefined;
  const { source, index } = origin;
  let tree = trees.get(source);
  if (!tree) trees.set(source, (tree = treeOf(source.text, source.options.limits)));
  const { elements, prolog, isXml11 } = tree;
  const element = elements[index];
  if (!element?.raw) return undefined;

  const { raw, tagName, outerBindings, declarations } = element;
  const inherited = new Map<string, string>();
  for (const prefix in outerBindings) {
    const namespace = outerBindings[prefix];
    if (namespace && prefix !== 'xml') inherited.set(prefix, namespace);
  }
  for (const [prefix] of declarations) inherited.delete(prefix);
  // Without these, its references and its characters could mean something else.
  const needsProlog = isXml11 || /<!(ENTITY|ATTLIST)/.test(prolog);
  const tagStart = `<${tagName}`;
  return (
    (needsProlog ? source.mark + prolog : '') +
    tagStart +
    declarationsOf(inherited, isXml11) +
    raw.slice(tagStart.length)
  );
}
