// What local and global elements and attributes say about themselves at run time.
import {
  array,
  arrayIfAny,
  type Code,
  code,
  flag,
  identifier,
  literal,
  type Members,
  object,
} from '../../../templates/code.js';
import { PURE } from '../../../templates/module.js';
import type {
  AttributeDeclaration,
  ElementDeclaration,
  IdentityConstraint,
  ValueConstraint,
  XPathExpression,
} from '../../model/components.js';
import { expandedName } from '../../runtime/xml/names.js';
import { constant, elementTypeOf, prefixList, simpleTypeOf, strings } from './helpers.js';
import { type Unit, XPATH } from './unit.js';

export function constraintMembers(constraint: ValueConstraint | undefined): Members {
  return constraint
    ? { [constraint.kind]: literal(constraint.value), prefixes: prefixList(constraint.prefixes) }
    : {};
}

function identityRule({
  kind,
  name,
  namespace,
  selector,
  fields,
  prefixes,
  refer,
}: IdentityConstraint): Code {
  return code`$.${identifier(kind)}(${object({
    name: literal(expandedName(namespace, name)),
    selector: literal(selector),
    fields: array(strings(fields)),
    prefixes: prefixList(prefixes),
    refer: refer && literal(expandedName(refer.namespace, refer.name)),
  })})`;
}

export function assertion(unit: Unit, builder: 'assert' | 'assertion', expression: XPathExpression): Code {
  const { test, prefixes, documentation } = expression;
  return code`${unit.use(XPATH)}.${identifier(builder)}(${object({
    test: literal(test),
    prefixes: prefixList(prefixes),
    documentation: documentation === undefined ? undefined : literal(documentation),
  })})`;
}

function alternativesRule(unit: Unit, { alternatives }: ElementDeclaration): Code[] {
  if (alternatives.length === 0) return [];
  const entries = alternatives.map(({ condition, type }) =>
    object({
      test: condition && literal(condition.test),
      prefixes: condition && prefixList(condition.prefixes),
      type: elementTypeOf(unit, type),
    }),
  );
  return [code`${unit.use(XPATH)}.alternatives(${array(entries)})`];
}

export function elementMembers(unit: Unit, element: ElementDeclaration): Members {
  return {
    nillable: flag(element.nillable),
    ...constraintMembers(element.valueConstraint),
    block: arrayIfAny(strings(element.block.filter((kind) => kind !== 'substitution'))),
    rules: arrayIfAny([...element.identityConstraints.map(identityRule), ...alternativesRule(unit, element)]),
  };
}

function globalAttribute(unit: Unit, attribute: AttributeDeclaration): Code {
  return object({
    name: literal(attribute.name),
    namespace: attribute.namespace === '' ? undefined : literal(attribute.namespace),
    type: simpleTypeOf(unit, attribute.type),
    ...constraintMembers(attribute.valueConstraint),
    inheritable: flag(attribute.inheritable),
  });
}

/** The global attributes, for wildcards to look up. */
export function attributeTable(user: Unit): Code | undefined {
  if (user.plan.attributes.length === 0) return undefined;
  return user.helper('attributes', 'globalAttributes', (unit) => {
    const entries = array(unit.plan.attributes.map((attribute) => globalAttribute(unit, attribute)));
    return constant(unit, '', code`$.AttributeTable`, code`${PURE} $.attributeTable(() => ${entries})`);
  });
}
