import { type Code, code, literal, nothing } from '../../../templates/code.js';
import { docComment } from '../../../templates/comment.js';
import {
  array,
  arrayIfAny,
  flag,
  type Members,
  stringArray,
  tallObject,
} from '../../../templates/expressions.js';
import { PURE } from '../../../templates/module.js';
import { type Fragment, fragment } from '../../../templates/statement.js';
import type { EnumerationValue, Facets, SimpleType } from '../../model/components.js';
import type { RepeatableFacetName } from '../../runtime/datatypes/facets/table.js';
import { singleFacetNames } from '../../runtime/datatypes/facets/value-facets.js';
import { definedTypeOf, hasLiterals } from '../plan/simple-values.js';
import { describeEnumeration, describeFacets } from './documentation.js';
import { assertion } from './element-definition.js';
import {
  applyMapping,
  elementTypeOf,
  namespaceOf,
  prefixList,
  simpleTypeOf,
  usualBuiltIn,
} from './shared-constants.js';
import { printType } from './types.js';
import type { Unit } from './unit.js';

function derivationMembers(unit: Unit, type: SimpleType): Members {
  const { base } = type;
  if (type.derivation === 'restriction' && base.kind === 'simpleType') {
    // A mapping of a built-in type is applied to each derived type that it is meant for.
    return { base: base.builtIn ? usualBuiltIn(base) : unit.value(base) };
  }
  if (type.variety === 'list') return { list: simpleTypeOf(unit, type.itemType) };
  return {
    union: array(type.variety === 'union' ? type.memberTypes.map((each) => elementTypeOf(unit, each)) : []),
  };
}

function enumerationMembers(values: readonly EnumerationValue[]): Members {
  const enumeration = stringArray(values.map(({ value }) => value));
  const bound = new Map(values.flatMap(({ prefixes }) => prefixes));
  /** Whether a QName means the same with the prefixes of all the values as with its own. */
  const keepsMeaning = ({ prefixes, value }: EnumerationValue): boolean => {
    const hasPrefix = /^\S+:\S+$/.test(value);
    const gainsDefaultNamespace =
      !!bound.get('') && !hasPrefix && prefixes.every(([prefix]) => prefix !== '');
    return !gainsDefaultNamespace && prefixes.every(([prefix, uri]) => bound.get(prefix) === uri);
  };
  if (values.every(keepsMeaning)) return { enumeration, prefixes: prefixList([...bound]) };
  return {
    enumeration,
    valuePrefixes: array(values.map(({ prefixes }) => prefixList(prefixes) ?? array([]))),
  };
}

/** Only a pattern that names a Unicode block needs the table of blocks in its bundle. */
function pattern(source: string): Code {
  return code`$.${source.includes('{Is') ? code`pattern` : code`blockFreePattern`}(${literal(source)})`;
}

function facetMembers(unit: Unit, facets: Facets): Members {
  const plain: Record<string, Code> = {};
  for (const name of singleFacetNames()) {
    const value = facets[name];
    if (value !== undefined) plain[name] = value === Infinity ? code`1 / 0` : literal(value);
  }
  const repeatable: Record<RepeatableFacetName, Members> = {
    pattern: { pattern: arrayIfAny((facets.patterns ?? []).flat().map(pattern)) },
    enumeration: facets.enumeration ? enumerationMembers(facets.enumeration) : {},
    assertion: {
      assertions: arrayIfAny((facets.assertions ?? []).map((each) => assertion(unit, 'assertion', each))),
    },
  };
  return Object.values(repeatable).reduce((all, members) => ({ ...all, ...members }), plain);
}

function definition(unit: Unit, type: SimpleType): Fragment {
  const { plan } = unit;
  return tallObject({
    name: literal(type.anonymous ? plan.nameOf(type).name : type.name),
    namespace: namespaceOf(unit, type.namespace),
    anonymous: flag(type.anonymous),
    ...derivationMembers(unit, type),
    derived: arrayIfAny(plan.derivedTypesOf(type).map((each) => unit.value(each))),
    ...facetMembers(unit, type.facets),
  });
}

/** A type and a constant of one name. */
export function declareSimpleType(unit: Unit, type: SimpleType): void {
  const { name } = unit;
  const { typed } = unit.context.options;
  const isEnumeration = type.effectiveFacets.enumeration !== undefined;
  const builder = isEnumeration ? code`$.enumerationType` : code`$.simpleType`;
  const made = fragment`${PURE} ${builder}(() => (${definition(unit, type)}))`;
  if (typed) {
    const doc = docComment([
      type.documentation,
      describeFacets(type),
      describeEnumeration(type, hasLiterals(unit.plan, type)),
    ]);
    unit.declarations.push({
      kind: 'alias',
      name,
      doc,
      type: printType(unit, definedTypeOf(unit.plan, type)),
    });
  }
  unit.declarations.push({
    kind: 'constant',
    name,
    doc: nothing,
    type: code`$.${isEnumeration ? code`EnumerationType` : code`SimpleType`}<${name}>`,
    value: applyMapping(unit, made, unit.plan.mappings.appliedTo(type)),
  });
}
