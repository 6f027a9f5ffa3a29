import type { CompiledType } from '../datatypes/compiled-type.js';
import { datatypeOf } from '../datatypes/simple-type.js';
import type { AttributeDefinition, GlobalAttributeDefinition } from './definitions.js';
import { constraintOf, type ValueConstraint } from './value-constraint.js';

/** An attribute of a type, or a global one. */
export class AttributeInfo {
  /** Empty for a global attribute. */
  readonly field: string;
  readonly local: string;
  readonly namespace: string;
  readonly type: AttributeDefinition['type'];
  readonly datatype: CompiledType;
  /** What the field holds: the datatype given by the type that introduced it. */
  readonly fieldType: CompiledType;
  readonly isRequired: boolean;
  readonly isInheritable: boolean;
  readonly constraint: ValueConstraint | undefined;

  constructor(
    definition: GlobalAttributeDefinition & Partial<AttributeDefinition>,
    inherited?: AttributeInfo,
  ) {
    this.field = definition.field ?? '';
    this.local = definition.name;
    this.namespace = definition.namespace ?? '';
    this.type = definition.type;
    this.datatype = datatypeOf(definition.type);
    this.fieldType = inherited?.fieldType ?? this.datatype;
    this.isRequired = definition.required === true;
    this.isInheritable = definition.inheritable === true;
    this.constraint = constraintOf(definition);
  }
}

/** An attribute that has a default or a fixed value. */
export type ConstrainedAttribute = AttributeInfo & { readonly constraint: ValueConstraint };

export function isConstrained(attribute: AttributeInfo): attribute is ConstrainedAttribute {
  return attribute.constraint !== undefined;
}
