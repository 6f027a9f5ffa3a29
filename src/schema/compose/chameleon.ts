import type { SchemaNode } from '../syntax.js';
import { transform } from '../traverse.js';

const REFERENCES = new Set([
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

/** A schema without a target namespace as an includer sees it: moved into that one, references and all. */
export function adoptNamespace(schema: SchemaNode, namespace: string): SchemaNode {
  const move = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(move);
    const isUnqualified =
      typeof value === 'object' && value && 'namespace' in value && value.namespace === '';
    return isUnqualified ? { ...value, namespace } : value;
  };
  return transform({ ...schema, targetNamespace: namespace }, (node) => {
    const references = Object.entries(node).filter(([key]) => REFERENCES.has(key));
    if (references.length === 0) return undefined;
    return { ...node, ...Object.fromEntries(references.map(([key, value]) => [key, move(value)])) };
  });
}
