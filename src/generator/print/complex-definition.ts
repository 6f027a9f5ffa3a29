// A complex type as the runtime's `ComplexTypeDefinition`.
import {
  array,
  arrayIfAny,
  call,
  type Code,
  code,
  flag,
  identifier,
  literal,
  type Members,
  object,
  tallObject,
} from '../../../templates/code.js';
import type { ComplexType, Wildcard } from '../../model/components.js';
import { type Content, type ElementLeaf, type Field, isMixed, pathOf, type Range } from '../plan/field.js';
import type { BoundAttribute, Layout } from '../plan/layout.js';
import { assertion, attributeTable, constraintMembers, elementMembers } from './element-definition.js';
import { elementTypeOf, isNameable, namespaceOf, SCHEMA, simpleTypeOf, strings } from './helpers.js';
import type { Unit } from './unit.js';

function occurrence(unit: Unit, { min, max }: Range): Members {
  const count = (value: number): Code | undefined => {
    if (value === 1) return undefined;
    return value === Infinity && unit.context.hides('Infinity') ? code`1 / 0` : literal(value);
  };
  return { min: count(min), max: count(max) };
}

function nameConstraint(wildcard: Wildcard): Members {
  return {
    namespaces: wildcard.namespaces && array(strings(wildcard.namespaces)),
    notNamespaces: arrayIfAny(strings(wildcard.notNamespaces)),
    notNames: arrayIfAny(strings(wildcard.notNames)),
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

function elementParticle(unit: Unit, leaf: ElementLeaf, type: ComplexType): Code {
  const { element } = leaf;
  const field = literal(pathOf(leaf.field!));
  const common = { ...occurrence(unit, leaf), tag: leaf.tag === undefined ? undefined : literal(leaf.tag) };
  if (element.scope === 'global') return call(code`$.ref`, [field, unit.value(element)], common);
  const usual = unit.plan.namespaces.get(type.namespace)!.qualified ? type.namespace : '';
  return call(code`$.element`, [field, literal(element.name), elementTypeOf(unit, element.type)], {
    ...common,
    namespace: element.namespace === usual ? undefined : literal(element.namespace),
    ...elementMembers(unit, element),
  });
}

function particle(unit: Unit, content: Content, type: ComplexType): Code {
  if (content.kind === 'element') return elementParticle(unit, content, type);
  if (content.kind === 'any') {
    const options = { ...occurrence(unit, content), ...wildcardMembers(unit, content.wildcard) };
    return call(code`$.any`, [literal(pathOf(content.field!))], options);
  }
  const particles = array(content.particles.map((each) => particle(unit, each, type)));
  const rounds = content.rounds && literal(pathOf(content.rounds));
  return call(code`$.${identifier(content.kind)}`, [particles], { ...occurrence(unit, content), rounds });
}

/** The shapes of new fields, where their first particles do not imply them. */
function fieldDefinitions(fields: readonly Field[], layout: Layout): Code[] {
  return fields.flatMap((field) => {
    if (field.kind === 'rounds') return fieldDefinitions(field.children, layout);
    const [first] = field.leaves;
    if (!first || isMixed(field) || field === layout.openField) return [];
    const tagged = field.kind === 'tagged';
    if (!tagged && field.list === first.max > 1) return [];
    const namespace =
      tagged && field.tagNamespace !== field.owner.namespace ? literal(field.tagNamespace) : undefined;
    return [
      object({ field: literal(pathOf(field)), list: flag(field.list), tagged: flag(tagged), namespace }),
    ];
  });
}

function attribute(unit: Unit, { field, use }: BoundAttribute): Code {
  const { name, namespace, type } = use.attribute;
  return call(code`$.attribute`, [literal(field.name), literal(name), simpleTypeOf(unit, type)], {
    namespace: namespace === '' ? undefined : literal(namespace),
    required: flag(use.required),
    ...constraintMembers(use.valueConstraint),
    inheritable: flag(use.inheritable),
  });
}

function attributeMembers(unit: Unit, { type, base, attributes, anyAttribute }: Layout): Members {
  const own = [...attributes].filter(([key, { use }]) => base?.attributes.get(key)?.use !== use);
  const prohibited = [...(base?.attributes ?? [])].filter(([key]) => !attributes.has(key));
  const wildcard = type.attributeWildcard;
  const isInherited = type.derivation === 'extension' && wildcard === base?.type.attributeWildcard;
  return {
    attributes: arrayIfAny(own.map(([, bound]) => attribute(unit, bound))),
    prohibited: arrayIfAny(prohibited.map(([, { field }]) => literal(field.name))),
    anyAttribute:
      wildcard && !isInherited
        ? object({
            field: literal(anyAttribute!.name),
            ...nameConstraint(wildcard),
            declarations: needsDeclarations(wildcard) ? attributeTable(unit) : undefined,
          })
        : undefined,
  };
}

function baseMembers(unit: Unit, { base, derivation }: ComplexType): Members {
  if (base?.kind === 'simpleType') return { extends: simpleTypeOf(unit, base) };
  if (base && !base.builtIn)
    return { [derivation === 'extension' ? 'extends' : 'restricts']: unit.value(base) };
  return derivation === 'extension' ? { extends: code`$.AnyType` } : {};
}

export function complexDefinition(unit: Unit, type: ComplexType): Code {
  const { plan } = unit;
  const layout = plan.layoutOf(type);
  const { valueType, openContent } = type;
  const inheritedValue = type.base?.kind === 'complexType' ? type.base.valueType : type.base;
  return tallObject({
    name: literal(type.anonymous ? plan.nameOf(type).name : type.name),
    namespace: namespaceOf(unit, type.namespace),
    anonymous: flag(type.anonymous),
    ...baseMembers(unit, type),
    abstract: flag(type.abstract),
    block: arrayIfAny(strings(type.block)),
    derived: arrayIfAny(
      type.derived.filter((each) => isNameable(each, plan)).map((each) => unit.value(each)),
    ),
    ...attributeMembers(unit, layout),
    value: valueType && valueType !== inheritedValue ? simpleTypeOf(unit, valueType) : undefined,
    content: layout.content && particle(unit, layout.content, type),
    mixed: type.contentKind === 'mixed' ? literal(layout.mixed!.name) : undefined,
    open:
      openContent &&
      object({
        field: literal(layout.open!.field!.name),
        mode: literal(openContent.mode),
        ...wildcardMembers(unit, openContent.wildcard),
      }),
    fields: arrayIfAny(fieldDefinitions(layout.own, layout)),
    rules: arrayIfAny(type.assertions.map((each) => assertion(unit, 'assert', each))),
  });
}
