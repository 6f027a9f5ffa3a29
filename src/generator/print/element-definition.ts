// What local and global elements and attributes say about themselves at run time.
import { type Code, code, identifier, literal } from '../../../templates/code.js';
import {
  array,
  arrayIfAny,
  flag,
  type Members,
  object,
  stringArray,
  stringArrayIfAny,
} from '../../../templates/expressions.js';
import { PURE } from '../../../templates/module.js';
import { type Fragment, fragment } from '../../../templates/statement.js';
import type {
  AttributeDeclaration,
  ElementDeclaration,
  IdentityConstraint,
  ValueConstraint,
  XPathExpression,
} from '../../model/components.js';
import { expandedName } from '../../runtime/xml/names.js';
import { constant, elementTypeOf, prefixList, simpleTypeOf } from './shared-constants.js';
import { type Unit, XPATH } from './unit.js';

export function constraintMembers(constraint: ValueConstraint | undefined): Members {
  return constraint
    ? { [constraint.kind]: literal(constraint.value), prefixes: prefixList(constraint.prefixes) }
    : {};
}

function identityRule(constraint: IdentityConstraint): Fragment {
  const { kind, name, namespace, selector, fields, prefixes, refer } = constraint;
  return fragment`$.${identifier(kind)}(${object({
    name: literal(expandedName(namespace, name)),
    selector: literal(selector),
    fields: stringArray(fields),
    prefixes: prefixList(prefixes),
    refer: refer && literal(expandedName(refer.namespace, refer.name)),
  })})`;
}

export function assertion(
  unit: Unit,
  builder: 'assert' | 'assertion',
  expression: XPathExpression,
): Fragment {
  const { test, prefixes, documentation } = expression;
  return fragment`${unit.use(XPATH)}.${identifier(builder)}(${object({
    test: literal(test),
    prefixes: prefixList(prefixes),
    documentation: documentation === undefined ? undefined : literal(documentation),
  })})`;
}

function alternativesRule(unit: Unit, { alternatives }: ElementDeclaration): Fragment[] {
  if (alternatives.length === 0) return [];
  const entries = alternatives.map(({ condition, type }) =>
    object({
      test: condition && literal(condition.test),
      prefixes: condition && prefixList(condition.prefixes),
      type: elementTypeOf(unit, type),
    }),
  );
  return [fragment`${unit.use(XPATH)}.alternatives(${array(entries)})`];
}

export function elementMembers(unit: Unit, element: ElementDeclaration): Members {
  return {
    nillable: flag(element.nillable),
    ...constraintMembers(element.valueConstraint),
    block: stringArrayIfAny(element.block.filter((kind) => kind !== 'substitution')),
    rules: arrayIfAny([...element.identityConstraints.map(identityRule), ...alternativesRule(unit, element)]),
  };
}

function globalAttribute(unit: Unit, attribute: AttributeDeclaration): Fragment {
  return object({
    name: literal(attribute.name),
    namespace: attribute.namespace === '' ? undefined : literal(attribute.namespace),
    type: simpleTypeOf(unit, attribute.type),
    ...constraintMembers(attribute.valueConstraint),
    inheritable: flag(attribute.inheritable),
  });
}

/** The global attributes, for wildcards to look up. */
export function attributeTable(referrer: Unit): Code | undefined {
  if (referrer.plan.attributes.length === 0) return undefined;
  return referrer.helper('attributes', 'globalAttributes', (unit) => {
    const entries = array(unit.plan.attributes.map((attribute) => globalAttribute(unit, attribute)));
    return constant(unit, '', code`$.AttributeTable`, fragment`${PURE} $.attributeTable(() => ${entries})`);
  });
}
