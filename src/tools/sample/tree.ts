// A sample while it is being made.
import type { ElementDeclaration, IdentityConstraint, SimpleType, Type } from '../../model/components.js';
import type { Literal } from '../shared/values.js';

export interface Name {
  readonly namespace: string;
  readonly local: string;
}

/** The value of an attribute or an element. */
export interface Slot {
  readonly name: Name;
  /** Absent for text that has no type. */
  readonly type: SimpleType | undefined;
  readonly isFixed: boolean;
  text: Literal;
}

export interface Attribute extends Slot {
  readonly isRequired: boolean;
}

/** An identity constraint, with the element that declares it. */
export interface Selection {
  readonly constraint: IdentityConstraint;
  readonly scope: Node;
}

export interface Node {
  readonly name: Name;
  readonly parent: Node | undefined;
  /** Absent for an element that was made up for a wildcard. */
  readonly element: ElementDeclaration | undefined;
  type: Type | undefined;
  xsiType: Name | undefined;
  isNil: boolean;
  attributes: Attribute[];
  value: Slot | undefined;
  children: Node[];
  /** The siblings, itself among them, that can be left out together. */
  optional: ReadonlySet<Node> | undefined;
  /** It and its ancestors, if they declare identity constraints. */
  scopes: readonly Node[];
  /** The constraints whose selectors lead to it. */
  selections: readonly Selection[];
}

/** Parents before their children. */
export function nodesUnder(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) for (const child of node.children) nodes.push(child);
  return nodes;
}

export function slotsOf({ attributes, value }: Node): Slot[] {
  return value ? [...attributes, value] : attributes;
}
