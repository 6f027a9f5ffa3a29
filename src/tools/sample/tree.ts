// A sample while it is being made.
import type { ElementDeclaration, IdentityConstraint, SimpleType, Type } from '../../model/components.js';
import type { Literal } from '../shared/values.js';

/** The name of an element or an attribute in a sample. */
export interface SampleName {
  readonly namespace: string;
  readonly local: string;
}

/** The value of an attribute or an element. */
export interface SampleValue {
  readonly name: SampleName;
  /** Absent for text that has no type. */
  readonly type: SimpleType | undefined;
  readonly isFixed: boolean;
  text: Literal;
}

export interface SampleAttribute extends SampleValue {
  readonly isRequired: boolean;
}

/** An identity constraint, with the element of the sample that declares it. */
export interface ScopedConstraint {
  readonly constraint: IdentityConstraint;
  readonly scope: SampleElement;
}

export interface SampleElement {
  readonly name: SampleName;
  readonly parent: SampleElement | undefined;
  /** Absent for an element that was made up for a wildcard. */
  readonly declaration: ElementDeclaration | undefined;
  type: Type | undefined;
  xsiType: SampleName | undefined;
  isNil: boolean;
  attributes: SampleAttribute[];
  value: SampleValue | undefined;
  children: SampleElement[];
  /** The siblings, itself among them, that can be left out together. */
  optionalGroup: ReadonlySet<SampleElement> | undefined;
  /** The identity constraints that it and its ancestors declare. */
  constraintsInScope: readonly ScopedConstraint[];
  /** The constraints whose selectors lead to it. */
  selectedBy: readonly ScopedConstraint[];
}

/** An element and all its descendants, with parents before their children. */
export function elementsUnder(root: SampleElement): SampleElement[] {
  const elements = [root];
  for (const element of elements) for (const child of element.children) elements.push(child);
  return elements;
}

export function valuesOf({ attributes, value }: SampleElement): SampleValue[] {
  return value ? [...attributes, value] : attributes;
}
