import type { Datatype } from '../datatypes/datatype.js';
import { datatypeOf } from '../datatypes/simple-type.js';
import type { AttributeDefinition, GlobalAttributeDefinition } from './definitions.js';
import { constraintOf, type Constraint } from './value-constraint.js';

/** An attribute of a type, or a global one. */
export class AttributeRules {
  /** Empty for a global attribute. */
  readonly field: string;
  readonly local: string;
  readonly namespace: string;
  readonly type: AttributeDefinition['type'];
  readonly datatype: Datatype;
  /** What the field holds: the datatype given by the type that introduced it. */
  readonly held: Datatype;
  readonly isRequired: boolean;
  readonly isInheritable: boolean;
  readonly constraint: Constraint | undefined;

  constructor(
    definition: GlobalAttributeDefinition & Partial<AttributeDefinition>,
    inherited?: AttributeRules,
  ) {
    this.field = definition.field ?? '';
    this.local = definition.name;
    this.namespace = definition.namespace ?? '';
    this.type = definition.type;
    this.datatype = datatypeOf(definition.type);
    this.held = inherited?.held ?? this.datatype;
    this.isRequired = definition.required === true;
    this.isInheritable = definition.inheritable === true;
    this.constraint = constraintOf(definition);
  }
}
