// The functions that read the tree, and those that would reach beyond it.
import { XML_NAMESPACE } from '../../xml/names.js';
import { fail } from '../error.js';
import { ELEMENT, type XPathNode } from '../nodes.js';
import { stringOf, type Atomic } from '../values/atomic.js';
import { atomize, optionalNode, optionalString, required, type Sequence } from '../values/items.js';
import type { FunctionDefinition, FunctionTable } from './definition.js';
import { resolveReference } from './uri.js';

/** The values of an `xml:` attribute on a node and its ancestors, nearest first. */
function xmlAttributes(start: XPathNode | undefined, local: string): string[] {
  const values: string[] = [];
  for (let node = start ?? null; node; node = node.parent) {
    const found = node.attributes.find(
      (each) => each.localName === local && each.namespaceURI === XML_NAMESPACE,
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

const byIdentifier: FunctionDefinition = { arity: [1, 2], body: () => noDocument('FODC0001') };

function noResource(): never {
  fail('FODC0002', 'an expression cannot read other documents');
}

export const nodeFunctions: FunctionTable = {
  data: { arity: [1, 1], body: atomize },
  nilled: {
    arity: [1, 1],
    body(items) {
      const node = optionalNode(items);
      return node?.nodeType === ELEMENT ? node.isNil : undefined;
    },
  },
  lang: { arity: [1, 2], implied: 'item', shape: 'boolean', body: lang },
  'base-uri': { arity: [0, 1], implied: 'item', body: baseUri },
  'document-uri': { arity: [1, 1], body: (items) => void optionalNode(items) },
  'static-base-uri': { arity: [0, 0], body: () => undefined },
  id: byIdentifier,
  idref: byIdentifier,
  'element-with-id': byIdentifier,
  // XSD makes the available documents and the default collection empty.
  doc: { arity: [1, 1], body: (uri) => (uri.length > 0 ? noResource() : undefined) },
  'doc-available': { arity: [1, 1], shape: 'boolean', body: () => false },
  collection: { arity: [0, 1], body: (uri: Sequence = []) => (uri.length > 0 ? noResource() : undefined) },
};
