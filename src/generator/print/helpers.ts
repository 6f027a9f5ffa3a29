// The constants that a module's definitions share.
import {
  array,
  arrayIfAny,
  type Code,
  code,
  identifier,
  literal,
  nothing,
  object,
  tallObject,
} from '../../../templates/code.js';
import { docComment } from '../../../templates/comment.js';
import type { ConstantDeclaration } from '../../../templates/declarations.js';
import { PURE } from '../../../templates/module.js';
import type { SimpleType, Type } from '../../model/components.js';
import type { Prefixes } from '../../runtime/base/definitions.js';
import { expandedName } from '../../runtime/xml/names.js';
import { camelCase, joinNames } from '../names/spelling.js';
import type { Mapping } from '../plan/mappings.js';
import type { Plan } from '../plan/plan.js';
import type { Unit } from './unit.js';

export const SCHEMA = code`schema`;

export function constant(unit: Unit, doc: string, type: Code, value: Code): ConstantDeclaration {
  return {
    kind: 'constant',
    name: unit.name,
    doc: unit.context.options.typed ? docComment([doc]) : nothing,
    type,
    value,
  };
}

export function strings(texts: readonly string[]): Code[] {
  return texts.map((text) => literal(text));
}

export function prefixList(prefixes: Prefixes): Code | undefined {
  return arrayIfAny(prefixes.map((pair) => array(strings(pair))));
}

function settings(user: Unit): Code {
  return user.helper('settings', 'settings', (unit) => {
    const { model, namespaces } = unit.plan;
    const entries = [...namespaces.values()].map(({ uri, label, prefix }) =>
      object({ uri: literal(uri), label: literal(label), prefix: literal(prefix) }),
    );
    const value = tallObject({
      xsdVersion: model.xsdVersion === '1.0' ? undefined : literal(model.xsdVersion),
      namespaces: array(entries),
      notations: arrayIfAny(
        model.notations.map(({ namespace, name }) => literal(expandedName(namespace, name))),
      ),
    });
    unit.role = 'settings';
    return constant(unit, '', code`$.Settings`, value);
  });
}

export function namespaceOf(user: Unit, uri: string): Code {
  const { label, qualified } = user.plan.namespaces.get(uri)!;
  return user.helper(`namespace ${uri}`, `${camelCase(label)}Namespace`, (unit) => {
    const value = object({ uri: literal(uri), qualified: literal(qualified), settings: settings(unit) });
    unit.role = 'settings';
    return constant(unit, '', code`$.Namespace`, value);
  });
}

/** Whether `xsi:type` can name the type, or one that derives from it. */
export function isNameable(type: Type, plan: Plan): boolean {
  return plan.has(type) && (!type.anonymous || type.derived.some((each) => isNameable(each, plan)));
}

const derivedByPlan = new WeakMap<Plan, Map<Type, Type[]>>();

/** The schemas' types that derive from a built-in one, with only built-in types between. */
function derivedFromBuiltIn(builtIn: Type, plan: Plan): readonly Type[] {
  let derived = derivedByPlan.get(plan);
  if (!derived) {
    derivedByPlan.set(plan, (derived = new Map<Type, Type[]>()));
    for (const type of plan.components) {
      if (type.kind === 'element' || !type.base?.builtIn || !isNameable(type, plan)) continue;
      for (let base: Type | undefined = type.base; base?.kind === 'simpleType'; base = base.base) {
        if (derived.has(base)) derived.get(base)!.push(type);
        else derived.set(base, [type]);
      }
    }
  }
  return derived.get(builtIn) ?? [];
}

export function applyMapping(unit: Unit, type: Code, mapping: Mapping | undefined): Code {
  if (mapping === undefined) return type;
  if (typeof mapping === 'string')
    return code`${PURE} $.${mapping === 'number' ? code`asNumber` : code`asString`}(${type})`;
  const [parse, format, is] = (['parse', 'format', 'is'] as const).map((key) => {
    const given = mapping[key];
    if (given === undefined) return undefined;
    const isExport = 'module' in mapping && typeof given === 'string';
    return unit.external(
      isExport ? { module: mapping.module, export: given } : { value: given },
      key,
      'value',
    );
  });
  return code`${PURE} $.mapped(${type}, ${object({ parse, format, is })})`;
}

export function usualBuiltIn(type: SimpleType): Code {
  return code`$.${identifier(joinNames('xs', type.name))}`;
}

/** The constant of a simple type. */
export function simpleTypeOf(user: Unit, type: SimpleType): Code {
  if (!type.builtIn) return user.value(type);
  const mapping = user.plan.mappings.appliedTo(type);
  if (mapping === undefined) return usualBuiltIn(type);
  return user.helper(`mapped ${type.name}`, joinNames('mapped', type.name), (unit) =>
    constant(unit, '', code`$.SimpleType`, applyMapping(unit, usualBuiltIn(type), mapping)),
  );
}

/** A type where `xsi:type` may name another in its place. */
export function elementTypeOf(user: Unit, type: Type): Code {
  if (!type.builtIn) return user.value(type);
  if (type.kind === 'complexType') return object({ anyType: user.use(SCHEMA) });
  const derived = derivedFromBuiltIn(type, user.plan);
  if (derived.length === 0) return simpleTypeOf(user, type);
  return user.helper(`derived ${type.name}`, `${camelCase(type.name)}OrDerived`, (unit) => {
    const value = tallObject({
      builtIn: simpleTypeOf(unit, type),
      derived: code`() => ${array(derived.map((each) => unit.value(each)))}`,
    });
    const doc = `\`xs:${type.name}\`, and the types that \`xsi:type\` may name in its place.`;
    return constant(unit, doc, code`$.BuiltInReference`, value);
  });
}
