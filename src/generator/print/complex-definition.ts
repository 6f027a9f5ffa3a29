// A complex type as the runtime's `ComplexTypeDefinition`.
import { type Code, code, identifier, literal } from '../../../templates/code.js';
import {
  array,
  arrayIfAny,
  call,
  flag,
  type Members,
  object,
  stringArray,
  stringArrayIfAny,
  tallObject,
} from '../../../templates/expressions.js';
import type { Fragment } from '../../../templates/statement.js';
import type { ComplexType, Wildcard } from '../../model/components.js';
import { namespaceIn } from '../names/namespaces.js';
import { type Content, type ElementLeaf, type Field, type Leaf, type Occurs, pathOf } from '../plan/field.js';
import type { BoundAttribute, BoundWildcard, Layout } from '../plan/layout.js';
import { attributeChangesOf, fieldsToState } from '../plan/metadata.js';
import { assertion, attributeTable, constraintMembers, elementMembers } from './element-definition.js';
import { elementTypeOf, namespaceOf, SCHEMA, simpleTypeOf } from './shared-constants.js';
import type { Unit } from './unit.js';

function occursMembers(unit: Unit, { min, max }: Occurs): Members {
  const count = (value: number): Code | undefined => {
    if (value === 1) return undefined;
    return value === Infinity && unit.context.hides('Infinity') ? code`1 / 0` : literal(value);
  };
  return { min: count(min), max: count(max) };
}

/** Every particle of a finished layout has a field. */
function fieldPathOf({ field }: Leaf): Code {
  return literal(pathOf(field!));
}

function nameConstraint(wildcard: Wildcard): Members {
  return {
    namespaces: wildcard.namespaces && stringArray(wildcard.namespaces),
    notNamespaces: stringArrayIfAny(wildcard.notNamespaces),
    notNames: stringArrayIfAny(wildcard.notNames),
    notDefined: flag(wildcard.notDefined),
    notSibling: flag(wildcard.notDefinedSibling),
    process: wildcard.process === 'strict' ? undefined : literal(wildcard.process),
  };
}

const needsDeclarations = ({ process, notDefined }: Wildcard): boolean => process !== 'skip' || notDefined;

function wildcardMembers(unit: Unit, wildcard: Wildcard): Members {
  return {
    ...nameConstraint(wildcard),
    declarations: needsDeclarations(wildcard) ? unit.use(SCHEMA) : undefined,
  };
}

function elementParticle(unit: Unit, leaf: ElementLeaf, type: ComplexType): Fragment {
  const { element } = leaf;
  const field = fieldPathOf(leaf);
  const common = {
    ...occursMembers(unit, leaf),
    tag: leaf.tag === undefined ? undefined : literal(leaf.tag),
  };
  if (element.scope === 'global') return call(code`$.ref`, [field, unit.value(element)], common);
  const usual = namespaceIn(unit.plan.namespaces, type.namespace).qualified ? type.namespace : '';
  return call(code`$.element`, [field, literal(element.name), elementTypeOf(unit, element.type)], {
    ...common,
    namespace: element.namespace === usual ? undefined : literal(element.namespace),
    ...elementMembers(unit, element),
  });
}

function particle(unit: Unit, content: Content, type: ComplexType): Fragment {
  if (content.kind === 'element') return elementParticle(unit, content, type);
  if (content.kind === 'any') {
    const options = { ...occursMembers(unit, content), ...wildcardMembers(unit, content.wildcard) };
    return call(code`$.any`, [fieldPathOf(content)], options);
  }
  const particles = array(content.particles.map((each) => particle(unit, each, type)));
  const rounds = content.occurrenceField && literal(pathOf(content.occurrenceField));
  return call(code`$.${identifier(content.kind)}`, [particles], { ...occursMembers(unit, content), rounds });
}

function fieldDefinition(field: Field): Fragment {
  const isTagged = field.kind === 'tagged';
  const hasOtherTags = isTagged && field.tagNamespace !== field.owner.namespace;
  return object({
    field: literal(pathOf(field)),
    list: flag(field.isList),
    tagged: flag(isTagged),
    namespace: hasOtherTags ? literal(field.tagNamespace) : undefined,
  });
}

function attribute(unit: Unit, { field, use }: BoundAttribute): Fragment {
  const { name, namespace, type } = use.attribute;
  return call(code`$.attribute`, [literal(field.name), literal(name), simpleTypeOf(unit, type)], {
    namespace: namespace === '' ? undefined : literal(namespace),
    required: flag(use.required),
    ...constraintMembers(use.valueConstraint),
    inheritable: flag(use.inheritable),
  });
}

function anyAttribute(unit: Unit, { field, wildcard }: BoundWildcard): Fragment {
  return object({
    field: literal(field.name),
    ...nameConstraint(wildcard),
    declarations: needsDeclarations(wildcard) ? attributeTable(unit) : undefined,
  });
}

function attributeMembers(unit: Unit, layout: Layout): Members {
  const { stated, prohibited, wildcard } = attributeChangesOf(layout);
  return {
    attributes: arrayIfAny(stated.map((each) => attribute(unit, each))),
    prohibited: stringArrayIfAny(prohibited.map(({ name }) => name)),
    anyAttribute: wildcard && anyAttribute(unit, wildcard),
  };
}

function baseMembers(unit: Unit, { base, derivation }: ComplexType): Members {
  if (base?.kind === 'simpleType') return { extends: simpleTypeOf(unit, base) };
  if (base && !base.builtIn)
    return { [derivation === 'extension' ? 'extends' : 'restricts']: unit.value(base) };
  return derivation === 'extension' ? { extends: code`$.AnyType` } : {};
}

export function complexDefinition(unit: Unit, type: ComplexType): Fragment {
  const { plan } = unit;
  const layout = plan.layoutOf(type);
  const { mixed, open } = layout;
  const { valueType } = type;
  const inheritedValue = type.base?.kind === 'complexType' ? type.base.valueType : type.base;
  return tallObject({
    name: literal(type.anonymous ? plan.nameOf(type).name : type.name),
    namespace: namespaceOf(unit, type.namespace),
    anonymous: flag(type.anonymous),
    ...baseMembers(unit, type),
    abstract: flag(type.abstract),
    block: stringArrayIfAny(type.block),
    derived: arrayIfAny(plan.derivedTypesOf(type).map((each) => unit.value(each))),
    ...attributeMembers(unit, layout),
    value: valueType && valueType !== inheritedValue ? simpleTypeOf(unit, valueType) : undefined,
    content: layout.content && particle(unit, layout.content, type),
    mixed: mixed && literal(mixed.name),
    open:
      open &&
      object({
        field: literal(open.field.name),
        mode: literal(open.mode),
        ...wildcardMembers(unit, open.wildcard),
      }),
    fields: arrayIfAny(fieldsToState(layout).map(fieldDefinition)),
    rules: arrayIfAny(type.assertions.map((each) => assertion(unit, 'assert', each))),
  });
}
