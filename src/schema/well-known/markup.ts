// Writes the text of the schemas in this folder. Each uses the prefix `xs` for XML Schema.
import { XS_NAMESPACE } from '../../runtime/xml/names.js';

/** A schema that comes with this package. */
export interface WellKnownSchema {
  readonly namespace: string;
  /** The `file` of its positions. */
  readonly file: string;
  /** Matches the URLs at which its publisher serves it, without their scheme and without a slash at the end. */
  readonly officialUrl: RegExp;
  readonly text: () => string;
}

export const OPTIONAL = 'minOccurs="0"';
export const ONE_OR_MORE = 'maxOccurs="unbounded"';
export const ANY_NUMBER = `${OPTIONAL} ${ONE_OR_MORE}`;
export const REQUIRED = 'use="required"';
export const MIXED = 'mixed="true"';
export const QUALIFIED = 'elementFormDefault="qualified"';
export const LAX = 'processContents="lax"';
export const FOREIGN = 'namespace="##other"';

export function tag(name: string, attributes: string, ...content: string[]): string {
  return `<xs:${name} ${attributes}>${content.join('')}</xs:${name}>`;
}

/** Each component has a line of its own, so that a position tells them apart. */
export function schema(prefix: string, namespace: string, more: string, components: string[]): string {
  const attributes = `xmlns:xs="${XS_NAMESPACE}" xmlns:${prefix}="${namespace}" targetNamespace="${namespace}"`;
  return tag('schema', `${attributes} ${more}`, ...components.map((component) => `\n${component}`));
}

export function element(name: string, type: string, more = ''): string {
  return tag('element', `name="${name}" type="${type}" ${more}`);
}

export function attribute(name: string, type: string, more = ''): string {
  return tag('attribute', `name="${name}" type="${type}" ${more}`);
}

export function ref(
  kind: 'element' | 'attribute' | 'group' | 'attributeGroup',
  name: string,
  more = '',
): string {
  return tag(kind, `ref="${name}" ${more}`);
}

export function any(...attributes: string[]): string {
  return tag('any', attributes.join(' '));
}

export function anyAttribute(...attributes: string[]): string {
  return tag('anyAttribute', attributes.join(' '));
}

export function sequence(particles: string[], occurs = ''): string {
  return tag('sequence', occurs, ...particles);
}

export function choice(particles: string[], occurs = ''): string {
  return tag('choice', occurs, ...particles);
}

export function named(
  kind: 'group' | 'attributeGroup' | 'simpleType',
  name: string,
  ...content: string[]
): string {
  return tag(kind, `name="${name}"`, ...content);
}

export function complexType(name: string, content: string[], more = ''): string {
  return tag('complexType', `name="${name}" ${more}`, ...content);
}

/** A complex type that has a value and attributes. */
export function valueType(name: string, base: string, ...attributes: string[]): string {
  return complexType(name, [tag('simpleContent', '', tag('extension', `base="${base}"`, ...attributes))]);
}

export function facet(name: string, value: string | number): string {
  return tag(name, `value="${value}"`);
}

export function restriction(base: string, ...facets: string[]): string {
  return tag('restriction', `base="${base}"`, ...facets);
}

export function enumeration(base: string, values: string[]): string {
  return restriction(base, ...values.map((value) => facet('enumeration', value)));
}

/** An attribute whose type has no name. */
export function attributeWith(name: string, derivation: string): string {
  return tag('attribute', `name="${name}"`, tag('simpleType', '', derivation));
}
