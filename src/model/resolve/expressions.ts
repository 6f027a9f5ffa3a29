import type { Prefixes } from '../../runtime/base/definitions.js';
import { NAME_PART, NAME_START } from '../../runtime/xml/names.js';
import { resolvePrefix } from '../../schema/nodes.js';
import type {
  AlternativeNode,
  AssertNode,
  AssertionNode,
  FieldNode,
  Namespaces,
  SelectorNode,
  SyntaxNode,
} from '../../schema/syntax.js';
import type { XPathExpression } from '../components.js';
import { type SyntaxOrigin, annotationsOf } from '../context.js';

/** The syntax that has an XPath expression in its attribute `test`. */
export type TestNode = AssertNode | AssertionNode | AlternativeNode;

const NAME_AND_COLON = new RegExp(`([${NAME_START}][${NAME_PART}]*)(:?)`, 'gu');

/** The bindings of the prefixes that a text mentions, after that of the empty prefix if it has one. */
export function prefixesIn(text: string, namespaces: Namespaces, defaultNamespace: string): Prefixes {
  const bindings = new Map(defaultNamespace === '' ? [] : [['', defaultNamespace]]);
  for (const [, prefix = '', colon] of text.matchAll(NAME_AND_COLON)) {
    const namespace = colon ? resolvePrefix(namespaces, prefix) : undefined;
    if (namespace !== undefined) bindings.set(prefix, namespace);
  }
  return [...bindings];
}

export function xpathDefaultNamespaceOf(
  { document }: SyntaxOrigin,
  node: TestNode | SelectorNode | FieldNode,
): string {
  const given = node.xpathDefaultNamespace ?? document.schema.xpathDefaultNamespace ?? '##local';
  if (given === '##defaultNamespace') return node.namespaces.get('') ?? '';
  if (given === '##targetNamespace') return document.targetNamespace;
  return given === '##local' ? '' : given;
}

export function buildExpression(origin: SyntaxOrigin, node: TestNode): XPathExpression {
  const test = node.test ?? '';
  const prefixes = prefixesIn(test, node.namespaces, xpathDefaultNamespaceOf(origin, node));
  return { test, prefixes, ...annotationsOf(node) };
}

/** Those among `children` that have no fault. */
export function assertionsIn(
  origin: SyntaxOrigin,
  kind: 'assert' | 'assertion',
  children: readonly SyntaxNode[],
): XPathExpression[] {
  return children
    .filter((node): node is AssertNode | AssertionNode => node.kind === kind)
    .filter((node) => !origin.context.broken.has(node))
    .map((node) => buildExpression(origin, node));
}
