// The JSON Schema of a simple value.
//
// A value has two datatypes here: `actual` has its facets, and `held` gives it its kind in JSON. They differ where a
// restriction has narrowed a field.
import { isFault } from '../../base/fault.js';
import type { CompiledType } from '../../datatypes/compiled-type.js';
import { standaloneContext } from '../../datatypes/context.js';
import type { Json } from '../../datatypes/datatype.js';
import type { ValueFacets } from '../../datatypes/facets/value-facets.js';
import type { ValueConstraint } from '../../meta/value-constraint.js';
import { XS_NAMESPACE } from '../../xml/names.js';
import { DECIMAL, decimalConditions, equalTo, INTEGER } from './decimal-facets.js';
import { anyOf, NOTHING, withAll, type Definitions, type JsonSchema } from './definitions.js';
import { lexicalSpace, ZONE } from './lexical-spaces.js';
import { nativePattern } from './patterns.js';

const SPECIAL_FLOATS = ['INF', '-INF', 'NaN', '-0'];
const BOUNDS = [
  ['minInclusive', 'minimum'],
  ['minExclusive', 'exclusiveMinimum'],
  ['maxInclusive', 'maximum'],
  ['maxExclusive', 'exclusiveMaximum'],
] as const;

/** The keywords for a least and a greatest count, where they say anything. */
export function counted(unit: 'Length' | 'Items', least: number, most: number): JsonSchema {
  return { ...(least > 0 && { [`min${unit}`]: least }), ...(most < Infinity && { [`max${unit}`]: most }) };
}

function lengthsOf({
  length,
  minLength = 0,
  maxLength = Infinity,
}: ValueFacets): [least: number, most: number] {
  return [length ?? minLength, length ?? maxLength];
}

/** That a value is one of these. Undefined where equal values can have many spellings that no pattern tells. */
function oneOfValues(
  values: readonly unknown[],
  held: CompiledType,
  isRespelt: boolean,
): JsonSchema | undefined {
  const all = values.map((value) => held.toJson(value)).filter((json): json is Json => !isFault(json));
  if (all.length === 0) return NOTHING;
  const { kind } = held.codec;
  if (kind === 'Decimal')
    return { pattern: `^(${values.map((value) => equalTo(String(value))).join('|')})$` };
  const hasOneSpelling =
    isRespelt || (kind === 'string' ? !held.family.key : !/^(mapped|list|union)$/.test(kind));
  return hasOneSpelling
    ? { enum: [...new Map(all.map((json) => [JSON.stringify(json), json])).values()] }
    : undefined;
}

function enumerationOf(actual: CompiledType, held: CompiledType): JsonSchema | undefined {
  if (!actual.values || held.codec.custom) return undefined;
  const context = standaloneContext('1.1');
  const asHeld = (value: unknown): unknown => {
    const text = actual.write(value, context);
    return typeof text === 'string' ? held.read(text, context) : text;
  };
  const values =
    actual === held ? actual.values : actual.values.map(asHeld).filter((value) => !isFault(value));
  // Reading gives a literal in the spelling of the enumeration.
  return oneOfValues(values, held, actual === held && held.literals !== undefined);
}

function lexicalReference(definitions: Definitions, names: readonly (string | false)[]): JsonSchema[] {
  for (const name of names) {
    const space = name && lexicalSpace(name);
    if (space) return [definitions.refer(name, `xs.${name}`, '', () => ({ type: 'string', ...space }))];
  }
  return [];
}

function patternsOf({ type }: CompiledType): JsonSchema[] {
  return (type.meta.effectiveFacets.patterns ?? []).map((sources) => ({ pattern: nativePattern(sources) }));
}

function textSchema(definitions: Definitions, actual: CompiledType): JsonSchema {
  const { builtIn, family, facets } = actual;
  const { whiteSpace, explicitTimezone = 'optional' } = facets;
  const isText = builtIn === 'normalizedString' || builtIn === 'token';
  const spacing = whiteSpace === 'collapse' ? 'token' : whiteSpace === 'replace' && 'normalizedString';
  const lexical = lexicalReference(definitions, [!isText && builtIn, family.primitive, spacing]);
  const zoned = { pattern: `${ZONE}$` };
  const own = [
    ...(family.length ? [counted('Length', ...lengthsOf(facets))] : []),
    ...patternsOf(actual),
    ...(explicitTimezone === 'optional' ? [] : [explicitTimezone === 'required' ? zoned : { not: zoned }]),
  ].filter((condition) => Object.keys(condition).length > 0);
  return own.length === 0 && lexical[0] ? lexical[0] : withAll({ type: 'string' }, [...own, ...lexical]);
}

function numberSchema(actual: CompiledType): JsonSchema {
  const { family, facets } = actual;
  const schema: JsonSchema = { type: family.integral || facets.fractionDigits === 0 ? 'integer' : 'number' };
  for (const [facet, keyword] of BOUNDS) {
    const limit = Number(facets[facet] ?? NaN);
    if (Number.isFinite(limit)) schema[keyword] = limit;
  }
  if (family.primitive === 'decimal') {
    const limit = 10 ** (facets.totalDigits ?? Infinity);
    return limit < Infinity
      ? withAll(schema, [{ exclusiveMinimum: -limit }, { exclusiveMaximum: limit }])
      : schema;
  }
  const context = standaloneContext();
  const special = SPECIAL_FLOATS.filter((text) =>
    actual.resolved.checks.single.every(({ test }) => test(text, context)),
  );
  return anyOf(special.length > 0 ? [schema, { enum: special }] : [schema]);
}

/** Base64 has four digits for three bytes, without its padding. */
function bytesSchema({ facets }: CompiledType): JsonSchema {
  const [least, most = Infinity] = lengthsOf(facets).map((bytes) => Math.ceil((4 * bytes) / 3));
  const count = least === 0 && most === Infinity ? '*' : `{${least},${most < Infinity ? most : ''}}`;
  return { type: 'string', contentEncoding: 'base64', pattern: `^[A-Za-z0-9+/]${count}={0,2}$` };
}

function unionSchema(
  definitions: Definitions,
  actual: CompiledType,
  members: readonly CompiledType[],
): JsonSchema {
  const schemas = members.map((member) => valueSchema(definitions, member));
  if (members.every(({ codec }) => codec.kind === 'string'))
    return actual.verbatim && patternsOf(actual).length > 0
      ? withAll({ type: 'string', anyOf: schemas }, patternsOf(actual))
      : anyOf(schemas);
  const named = members.map((member, index) => ({
    type: 'object',
    properties: { $member: { const: index }, value: valueSchema(definitions, member) },
    required: ['$member', 'value'],
    additionalProperties: false,
  }));
  return anyOf([...schemas, ...named]);
}

function spellOut(definitions: Definitions, actual: CompiledType, held: CompiledType): JsonSchema {
  const { kind } = held.codec;
  const enumeration = enumerationOf(actual, held);
  if (enumeration) {
    const { enum: values } = enumeration;
    const areStrings = !Array.isArray(values) || values.every((value) => typeof value === 'string');
    return areStrings ? { type: 'string', ...enumeration } : enumeration;
  }
  switch (kind) {
    case 'string':
      return textSchema(definitions, actual);
    case 'boolean':
      return { type: 'boolean' };
    case 'number':
      return numberSchema(actual);
    case 'bigint':
    case 'Decimal': {
      const isInteger = kind === 'bigint';
      return withAll(
        { type: 'string', pattern: isInteger ? INTEGER : DECIMAL },
        decimalConditions(actual.facets, isInteger),
      );
    }
    case 'Uint8Array':
      return bytesSchema(actual);
    case 'QName':
      return anyOf(lexicalReference(definitions, ['QName']));
    case 'mapped':
      // Its text is what the user's `format` makes.
      return { type: 'string' };
    case 'list': {
      const item = held.item ? valueSchema(definitions, actual.item ?? held.item, held.item) : {};
      // Whitespace separates the items in XML.
      const items =
        held.item?.codec.kind === 'string'
          ? withAll({ type: 'string', pattern: '^[^ \\t\\n\\r]+$' }, [item])
          : item;
      return { type: 'array', items, ...counted('Items', ...lengthsOf(actual.facets)) };
    }
    case 'union':
      return unionSchema(definitions, actual, held.members ?? []);
  }
}

export function valueSchema(definitions: Definitions, actual: CompiledType, held = actual): JsonSchema {
  // Such as a member in the place of its union. Its facets say nothing about the union's JSON.
  const isOtherVariety = actual.family.primitive !== held.family.primitive || actual.members !== held.members;
  if (isOtherVariety) return valueSchema(definitions, held);
  const { type } = actual;
  const { anonymous, name, namespace } = type.meta;
  const isHeldAsUsual =
    actual === held || (actual.codec.kind === held.codec.kind && !actual.item && !actual.literals);
  const build = (): JsonSchema => definitions.describe(spellOut(definitions, actual, held), type);
  if (anonymous || !isHeldAsUsual) return build();
  if (namespace !== XS_NAMESPACE)
    return definitions.refer(actual, definitions.annotations?.nameOf(type) ?? name, '', build);
  // The bounds of a built-in big integer make long patterns.
  return held.codec.kind === 'bigint' ? definitions.refer(actual, `xs.${name}`, '', build) : build();
}

/** The same for an attribute or an element, which may have a default or a fixed value. */
export function constrainedSchema(
  definitions: Definitions,
  actual: CompiledType,
  held: CompiledType,
  constraint: ValueConstraint | undefined,
): JsonSchema {
  const schema = valueSchema(definitions, actual, held);
  const value = constraint && held.read(actual.normalize(constraint.text), constraint.context('1.1'));
  if (constraint === undefined || isFault(value) || held.codec.custom) return schema;
  const json = held.toJson(value);
  if (!constraint.isFixed) return isFault(json) ? schema : { ...schema, default: json };
  const fixed = oneOfValues([value], held, false);
  return fixed && 'pattern' in fixed ? { type: 'string', ...fixed } : (fixed ?? schema);
}
