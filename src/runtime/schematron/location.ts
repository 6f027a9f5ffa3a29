// Where a node is, for an issue.
import type { IssueLocation } from '../base/issue.js';
import { childrenNamed } from '../xpath/tree/name-index.js';
import {
  ATTRIBUTE,
  COMMENT,
  ELEMENT,
  indexAfter,
  NAMESPACE,
  TEXT,
  type XPathNode,
} from '../xpath/tree/nodes.js';

/** The nodes from below the document down to this one. */
export function lineageOf(node: XPathNode): XPathNode[] {
  const lineage: XPathNode[] = [];
  for (let each = node; each.parent; each = each.parent) lineage.push(each);
  return lineage.reverse();
}

/** The children of its parent that have its kind and name. */
export function likeSiblingsOf({ parent, nodeType, name }: XPathNode): readonly XPathNode[] {
  if (!parent) return [];
  if (nodeType === ELEMENT) return childrenNamed(parent, name.key);
  return parent.children.filter((child) => child.nodeType === nodeType && child.name.key === name.key);
}

/** A step without its position, and with only a local name. */
export function nodeTestOf({ nodeType, name }: XPathNode): string {
  if (nodeType === ELEMENT) return name.local;
  if (nodeType === ATTRIBUTE) return `@${name.local}`;
  if (nodeType === NAMESPACE) return `namespace::${name.local || '*'}`;
  return nodeType === TEXT
    ? 'text()'
    : nodeType === COMMENT
      ? 'comment()'
      : `processing-instruction(${name.local})`;
}

function stepTo(node: XPathNode): string {
  const alike = likeSiblingsOf(node);
  return nodeTestOf(node) + (alike.length > 1 ? `[${indexAfter(alike, node.order)}]` : '');
}

/** Text, comments and instructions have the place of their element. */
export function locationOf(node: XPathNode): IssueLocation {
  const lineage = lineageOf(node);
  const path = `/${lineage.map(stepTo).join('/')}`;
  const placed = lineage.findLast(({ line }) => line > 0);
  if (placed) return { path, line: placed.line, column: placed.column };
  const { fieldPath } = lineage.findLast((each) => each.fieldPath !== undefined) ?? node.root;
  return fieldPath === undefined ? { path } : { path, fieldPath };
}
