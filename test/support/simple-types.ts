import { standaloneContext } from '../../src/runtime/datatypes/context.js';
import {
  datatypeOf,
  enumerationType,
  type SimpleType,
  type SimpleTypeDefinition,
} from '../../src/runtime/datatypes/simple-type.js';
import type { XsdVersion } from '../../src/runtime/base/definitions.js';

export const context = standaloneContext('1.0', [
  ['p', 'urn:p'],
  ['q', 'urn:p'],
]);

/** A type called T, as generated code would define it. */
export function define(definition: Partial<SimpleTypeDefinition>, xsdVersion: XsdVersion = '1.0') {
  const namespace = { uri: 'urn:test', qualified: true, settings: { xsdVersion, namespaces: [] } };
  return enumerationType(() => ({ name: 'T', namespace, ...definition }));
}

export function faultOf(type: SimpleType, text: string, xsdVersion: XsdVersion = '1.0') {
  return datatypeOf(type).check(text, { ...context, xsdVersion });
}

/** The texts that the type accepts. */
export function accepted(type: SimpleType, texts: string[], version?: XsdVersion) {
  return texts.filter((text) => !faultOf(type, text, version));
}

export function written(type: SimpleType, value: unknown) {
  return datatypeOf(type).write(value, context);
}

export function throughJson(type: SimpleType, value: unknown) {
  const datatype = datatypeOf(type);
  return datatype.fromJson(JSON.parse(JSON.stringify(datatype.toJson(value))));
}
