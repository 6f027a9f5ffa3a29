// Name tests and kind tests (XPath 2.0, 3.2.1.2).
import { quote } from '../../base/wording.js';
import { fail } from '../error.js';
import type { Axis, KindTest, NodeTest } from '../syntax/expression.js';
import type { Wanted } from '../tree/axes.js';
import { keyOf } from '../tree/names.js';
import { ATTRIBUTE, COMMENT, DOCUMENT, ELEMENT, INSTRUCTION, NAMESPACE, TEXT } from '../tree/nodes.js';
import type { NodeType, XPathNode } from '../tree/nodes.js';
import { derivesFrom } from '../values/atomic.js';
import { isType, type StaticContext } from './static-context.js';

export interface NodeFilter extends Wanted {
  /** Absent if it takes nodes of any type. */
  readonly nodeType?: NodeType | undefined;
  readonly matches: (node: XPathNode) => boolean;
}

function ofType(nodeType: NodeType, more?: (node: XPathNode) => boolean): NodeFilter {
  return {
    nodeType,
    takesText: nodeType === TEXT,
    matches: more ? (node) => node.nodeType === nodeType && more(node) : (node) => node.nodeType === nodeType,
  };
}

function nameFilter(context: StaticContext, nodeType: NodeType, name: string): NodeFilter {
  if (name === '*') return ofType(nodeType);
  if (name.startsWith('*:')) {
    const local = name.slice(2);
    return ofType(nodeType, (node) => node.name.local === local);
  }
  const { namespace, local } = context.resolveName(name, nodeType === ELEMENT ? undefined : '');
  if (local === '*') return ofType(nodeType, (node) => node.name.namespace === namespace);
  const key = keyOf(namespace, local);
  return {
    nodeType,
    key,
    takesText: false,
    matches: (node) => node.name.key === key && node.nodeType === nodeType,
  };
}

export function kindFilter(context: StaticContext, test: KindTest): NodeFilter {
  switch (test[0]) {
    case 'node':
      return { takesText: true, matches: () => true };
    case 'text':
      return ofType(TEXT);
    case 'comment':
      return ofType(COMMENT);
    case 'processing-instruction':
      return ofType(INSTRUCTION, ({ name }) => name.local === (test[1] ?? name.local));
    case 'document-node': {
      const element = test[1] && kindFilter(context, test[1]);
      return ofType(DOCUMENT, element && ((node) => node.children.some(element.matches)));
    }
    case 'element':
    case 'attribute': {
      const [kind, name = '*', typeName, nillable] = test;
      const named = nameFilter(context, kind === 'element' ? ELEMENT : ATTRIBUTE, name);
      if (typeName === undefined) return named;
      const type = context.resolveName(typeName);
      if (!isType(type)) fail('XPST0008', `${quote(typeName)} is not a built-in type`);
      const hasType = (node: XPathNode): boolean =>
        (!!nillable || !node.typing?.isNil) && derivesFrom(node.annotation, type.local);
      return { takesText: false, matches: (node) => named.matches(node) && hasType(node) };
    }
    case 'schema-element':
    case 'schema-attribute':
      return fail('XPST0008', `the declaration of ${quote(test[1])} cannot be seen from an expression`);
  }
}

export function nodeFilter(context: StaticContext, axis: Axis, test: NodeTest): NodeFilter {
  if (axis === 'namespace') context.readsPrefixes = true;
  if (typeof test !== 'string') return kindFilter(context, test);
  return nameFilter(
    context,
    axis === 'attribute' ? ATTRIBUTE : axis === 'namespace' ? NAMESPACE : ELEMENT,
    test,
  );
}
