import { axes } from '../xpath/tree/axes.js';
import { ATTRIBUTE, TEXT, type XPathNode } from '../xpath/tree/nodes.js';
import type { Matcher } from './match.js';

/** Visits in document order, until `visit` gives true. Text and attributes are left out unless a matcher may take them. */
export function walkDocument(
  document: XPathNode,
  matchers: readonly Matcher[],
  visit: (node: XPathNode) => boolean,
): void {
  const takesText = matchers.some(({ nodeType = TEXT }) => nodeType === TEXT);
  const takesAttributes = matchers.some(({ nodeType = ATTRIBUTE }) => nodeType === ATTRIBUTE);
  axes['descendant-or-self'](
    document,
    { takesText },
    (node) => visit(node) || (takesAttributes && node.attributes.some(visit)),
  );
}
