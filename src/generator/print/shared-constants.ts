// The constants that a module's definitions share.
import { type Code, code, identifier, literal, nothing } from '../../../templates/code.js';
import { docComment } from '../../../templates/comment.js';
import type { ConstantDeclaration } from '../../../templates/declarations.js';
import {
  array,
  arrayIfAny,
  object,
  stringArray,
  stringArrayIfAny,
  tallObject,
} from '../../../templates/expressions.js';
import { PURE } from '../../../templates/module.js';
import { type Fragment, fragment } from '../../../templates/statement.js';
import type { SimpleType, Type } from '../../model/components.js';
import type { Prefixes } from '../../runtime/base/definitions.js';
import { expandedName } from '../../runtime/xml/names.js';
import { namespaceIn } from '../names/namespaces.js';
import { camelCase, joinNames } from '../names/spelling.js';
import type { Mapping } from '../plan/mappings.js';
import type { Unit } from './unit.js';

export const SCHEMA = code`schema`;

export function constant(unit: Unit, doc: string, type: Code, value: Fragment): ConstantDeclaration {
  return {
    kind: 'constant',
    name: unit.name,
    doc: unit.context.options.typed ? docComment([doc]) : nothing,
    type,
    value,
  };
}

export function prefixList(prefixes: Prefixes): Fragment | undefined {
  return arrayIfAny(prefixes.map((pair) => stringArray(pair)));
}

export function settings(referrer: Unit): Code {
  return referrer.helper('settings', 'settings', (unit) => {
    const { model, namespaces } = unit.plan;
    const entries = [...namespaces.values()].map(({ uri, label, prefix }) =>
      object({ uri: literal(uri), label: literal(label), prefix: literal(prefix) }),
    );
    const value = tallObject({
      xsdVersion: model.xsdVersion === '1.0' ? undefined : literal(model.xsdVersion),
      namespaces: array(entries),
      notations: stringArrayIfAny(
        model.notations.map(({ namespace, name }) => expandedName(namespace, name)),
      ),
    });
    unit.role = 'settings';
    return constant(unit, '', code`$.Settings`, value);
  });
}

export function namespaceOf(referrer: Unit, uri: string): Code {
  const { label, qualified } = namespaceIn(referrer.plan.namespaces, uri);
  return referrer.helper(`namespace ${uri}`, `${camelCase(label)}Namespace`, (unit) => {
    const value = object({ uri: literal(uri), qualified: literal(qualified), settings: settings(unit) });
    unit.role = 'settings';
    return constant(unit, '', code`$.Namespace`, value);
  });
}

export function applyMapping(unit: Unit, type: Fragment, mapping: Mapping | undefined): Fragment {
  if (mapping === undefined) return type;
  if (mapping === 'number') return fragment`${PURE} $.asNumber(${type})`;
  if (mapping === 'string') return fragment`${PURE} $.asString(${type})`;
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
  return fragment`${PURE} $.mapped(${type}, ${object({ parse, format, is })})`;
}

export function usualBuiltIn(type: SimpleType): Code {
  return code`$.${identifier(joinNames('xs', type.name))}`;
}

/** The same outside any function, where it is read as the module loads. */
function loadedBuiltIn(unit: Unit, type: SimpleType): Code {
  return unit.loadedFromRuntime(joinNames('xs', type.name), 'value');
}

/** The constant of a simple type. */
export function simpleTypeOf(referrer: Unit, type: SimpleType): Code {
  if (!type.builtIn) return referrer.value(type);
  const mapping = referrer.plan.mappings.appliedTo(type);
  if (mapping === undefined) return usualBuiltIn(type);
  return referrer.helper(`mapped ${type.name}`, joinNames('mapped', type.name), (unit) =>
    constant(unit, '', code`$.SimpleType`, applyMapping(unit, loadedBuiltIn(unit, type), mapping)),
  );
}

/** A type where `xsi:type` may name another in its place. */
export function elementTypeOf(referrer: Unit, type: Type): Fragment {
  if (!type.builtIn) return referrer.value(type);
  if (type.kind === 'complexType') return object({ anyType: referrer.use(SCHEMA) });
  const derived = referrer.plan.derivedTypesOf(type);
  if (derived.length === 0) return simpleTypeOf(referrer, type);
  return referrer.helper(`derived ${type.name}`, `${camelCase(type.name)}OrDerived`, (unit) => {
    const isMapped = unit.plan.mappings.appliedTo(type) !== undefined;
    const value = tallObject({
      builtIn: isMapped ? simpleTypeOf(unit, type) : loadedBuiltIn(unit, type),
      derived: fragment`() => ${array(derived.map((each) => unit.value(each)))}`,
    });
    const doc = `\`xs:${type.name}\`, and the types that \`xsi:type\` may name in its place.`;
    return constant(unit, doc, code`$.BuiltInReference`, value);
  });
}
