// A chameleon is an included schema without a target namespace. It takes that of its includer.
import type { SchemaNode } from '../syntax.js';
import { transform } from '../traverse.js';

const REFERENCE_ATTRIBUTES = new Set([
  'ref',
  'type',
  'base',
  'itemType',
  'memberTypes',
  'substitutionGroup',
  'refer',
  'defaultAttributes',
  'notQName',
]);

/** The schema as its includer sees it: its components and its references are moved into the namespace. */
export function adoptNamespace(schema: SchemaNode, namespace: string): SchemaNode {
  const move = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(move);
    const isUnqualified =
      typeof value === 'object' && value && 'namespace' in value && value.namespace === '';
    return isUnqualified ? { ...value, namespace } : value;
  };
  return transform({ ...schema, targetNamespace: namespace }, (node) => {
    const references = Object.entries(node).filter(([key]) => REFERENCE_ATTRIBUTES.has(key));
    if (references.length === 0) return undefined;
    return { ...node, ...Object.fromEntries(references.map(([key, value]) => [key, move(value)])) };
  });
}
