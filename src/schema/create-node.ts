import { nowhereIn } from './nodes.js';
import { NO_NAMESPACES } from './read/namespaces.js';
import type { NodeKind, NodeOf } from './syntax.js';

type CommonField = 'children' | 'foreignAttributes' | 'namespaces' | 'position';

/** A node's fields, of which those that every node has may be left out. */
export type NodeInit<Kind extends NodeKind> = Omit<NodeOf<Kind>, 'kind' | CommonField> &
  Partial<Pick<NodeOf<Kind>, CommonField>>;

const IN_CODE = nowhereIn('<code>');

/** Makes a node. It is checked when its tree is loaded. */
export function createNode<Kind extends NodeKind>(kind: Kind, fields: NodeInit<Kind>): NodeOf<Kind> {
  const common = { children: [], foreignAttributes: [], namespaces: NO_NAMESPACES, position: IN_CODE };
  // The compiler cannot see that the omitted members and the defaults add up to the node.
  return { kind, ...common, ...fields } as unknown as NodeOf<Kind>;
}
