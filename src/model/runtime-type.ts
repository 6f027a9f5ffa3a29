import { builtInType } from '../runtime/datatypes/built-in-table.js';
import type { SimpleTypeDefinition } from '../runtime/datatypes/definition.js';
import { type SimpleType as RuntimeType, simpleType } from '../runtime/datatypes/simple-type.js';
import type { XsdVersion } from '../runtime/base/definitions.js';
import { pattern } from '../runtime/pattern/pattern.js';
import type * as XPath from '../runtime/xpath/index.js';
import type { SimpleType } from './components.js';
import type { Draft } from './context.js';

const made = { '1.0': new WeakMap<SimpleType, RuntimeType>(), '1.1': new WeakMap<SimpleType, RuntimeType>() };

let xpath: typeof XPath | undefined;

/** Loads fontoxpath, which schemas without XPath never need. From then on types have their assertions. */
export async function loadAssertions(): Promise<void> {
  xpath ??= await import('../runtime/xpath/index.js');
}

function definitionFor(type: SimpleType, xsdVersion: XsdVersion): SimpleTypeDefinition {
  const { name, anonymous, base, facets } = type;
  const namespace = { uri: type.namespace, qualified: false, settings: { xsdVersion, namespaces: [] } };
  const convert = (part: SimpleType): RuntimeType => runtimeTypeOf(part, xsdVersion);
  if (type.derivation === 'list' && type.variety === 'list')
    return { name, namespace, anonymous, list: convert(type.itemType) };
  if (type.derivation === 'union' && type.variety === 'union')
    return { name, namespace, anonymous, union: type.memberTypes.map(convert) };

  const { enumeration, patterns, assertions, ...others } = facets;
  const definition: Draft<SimpleTypeDefinition> = { ...others, name, namespace, anonymous };
  if (assertions && xpath) definition.assertions = assertions.map(xpath.assertion);
  if (base.kind === 'simpleType') definition.base = convert(base);
  if (patterns) definition.pattern = patterns.flat().map((source) => pattern(source));
  if (enumeration) {
    definition.enumeration = enumeration.map(({ value }) => value);
    definition.valuePrefixes = enumeration.map(({ prefixes }) => prefixes);
  }
  return definition;
}

/** The runtime's type for a Model's. */
export function runtimeTypeOf(type: SimpleType, xsdVersion: XsdVersion = '1.0'): RuntimeType {
  const known = type.builtIn ? builtInType(type.name, '1.1') : made[xsdVersion].get(type);
  if (known) return known;
  const runtime = simpleType(() => definitionFor(type, xsdVersion));
  made[xsdVersion].set(type, runtime);
  return runtime;
}
