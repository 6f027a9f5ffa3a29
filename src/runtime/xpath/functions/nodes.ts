// The functions that read the tree, and those that would reach beyond it.
import { tokensOf } from '../../xml/characters.js';
import { XML_NAMESPACE } from '../../xml/names.js';
import { fail } from '../error.js';
import { namedIn } from '../tree/name-index.js';
import { keyOf } from '../tree/names.js';
import { ELEMENT, type XPathNode } from '../tree/nodes.js';
import { spell, stringOf, type Atomic } from '../values/atomic.js';
import { atomize, optionalNode, optionalString, required, type Sequence } from '../values/items.js';
import type { FunctionDefinition, FunctionTable } from './definition.js';
import { resolveReference } from './uri.js';

/** The values of an `xml:` attribute on a node and its ancestors, nearest first. */
function xmlAttributes(start: XPathNode | undefined, local: string): string[] {
  const values: string[] = [];
  for (let node = start; node; node = node.parent) {
    const found = node.attributes.find(
      ({ name }) => name.local === local && name.namespace === XML_NAMESPACE,
    );
    if (found) values.push(found.value);
  }
  return values;
}

function lang(wanted: Sequence, node: Sequence): boolean {
  const [language] = xmlAttributes(required(optionalNode(node)), 'lang');
  const start = `${optionalString(wanted) ?? ''}-`.toLowerCase();
  return language !== undefined && `${language}-`.toLowerCase().startsWith(start);
}

/** A document has no address here, so only `xml:base` counts. */
function baseUri(items: Sequence): Atomic | undefined {
  const bases = xmlAttributes(optionalNode(items), 'base');
  return bases.length > 0 ? stringOf(bases.reduceRight(resolveReference), 'anyURI') : undefined;
}

export function noDocument(code: string): never {
  fail(code, 'an expression sees only its element, not the document. Start a path with "." or a name');
}

function documentOf(node: Sequence): XPathNode {
  return required(optionalNode(node)).tree.document ?? noDocument('FODC0001');
}

/** No schema or DTD has typed a document's attributes, so only `xml:id` is an ID. */
const byIdentifier: FunctionDefinition = {
  arity: [1, 2],
  implied: 'item',
  shape: 'nodes',
  body(values, node) {
    const identifiers = namedIn(documentOf(node), 'attributes', keyOf(XML_NAMESPACE, 'id'));
    const wanted = new Set(atomize(values).map(spell).flatMap(tokensOf));
    return identifiers.flatMap(({ value, parent }) =>
      parent && wanted.delete(value.trim()) ? [parent] : [],
    );
  },
};

function noResource(): never {
  fail('FODC0002', 'an expression cannot read other documents');
}

export const nodeFunctions: FunctionTable = {
  data: { arity: [1, 1], body: atomize },
  root: { arity: [0, 1], implied: 'item', shape: 'nodes', body: (items) => optionalNode(items)?.root },
  nilled: {
    arity: [1, 1],
    body(items) {
      const node = optionalNode(items);
      return node?.nodeType === ELEMENT ? !!node.typing?.isNil : undefined;
    },
  },
  lang: { arity: [1, 2], implied: 'item', shape: 'boolean', body: lang },
  'base-uri': { arity: [0, 1], implied: 'item', body: baseUri },
  'document-uri': { arity: [1, 1], body: (items) => void optionalNode(items) },
  'static-base-uri': { arity: [0, 0], body: () => undefined },
  id: byIdentifier,
  idref: { ...byIdentifier, body: (_, node) => void documentOf(node) },
  'element-with-id': byIdentifier,
  // XSD makes the available documents and the default collection empty.
  doc: { arity: [1, 1], body: (uri) => (uri.length > 0 ? noResource() : undefined) },
  'doc-available': { arity: [1, 1], shape: 'boolean', body: () => false },
  collection: { arity: [0, 1], body: (uri: Sequence = []) => (uri.length > 0 ? noResource() : undefined) },
};
