// Builds the text of small schemas. `more` is always further attributes of the outermost tag.

export const XS = 'http://www.w3.org/2001/XMLSchema';
export const XMLNS_XS = `xmlns:xs="${XS}"`;
export const XMLNS_XSI = `xmlns:xsi="${XS}-instance"`;
export const MANY = 'minOccurs="0" maxOccurs="unbounded"';

/** A schema document, whose body starts on line 2. */
export const xsd = (body = '', more = '') => `<xs:schema ${XMLNS_XS} ${more}>\n${body}</xs:schema>`;

/** The attributes of a schema in this namespace, whose own names need no prefix. */
export const targeting = (namespace: string) => `targetNamespace="${namespace}" xmlns="${namespace}"`;

/** A value for the option `schema`, with qualified local elements. `''` is no namespace. */
export function schemaOf(body: string, namespace = 'urn:test', more = '') {
  const target = namespace && `${targeting(namespace)} elementFormDefault="qualified"`;
  return { text: xsd(body, `${target} ${more}`) };
}

export const escaped = (text: string) =>
  text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);

function occurs(min: number, max: number): string {
  if (min === 1 && max === 1) return '';
  return `minOccurs="${min}" maxOccurs="${max === Infinity ? 'unbounded' : max}"`;
}

export const element = (name: string, type = 'xs:string', more = '') =>
  `<xs:element name="${name}" type="${type}" ${more}/>`;

/** The global element `r`, with this inside its complex type. `more` goes on the type. */
export const root = (content = '', more = '') =>
  `<xs:element name="r"><xs:complexType ${more}>${content}</xs:complexType></xs:element>`;

/** An element without a type, for tests in which only the names and the counts matter. */
export const particle = (name: string, min = 1, max = 1, more = '') =>
  `<xs:element name="${name}" ${occurs(min, max)} ${more}/>`;

export const ref = (name: string, min = 1, max = 1) => `<xs:element ref="${name}" ${occurs(min, max)}/>`;

export const any = (more = '', min = 1, max = 1) => `<xs:any ${more} ${occurs(min, max)}/>`;

export const group =
  (kind: string) =>
  (particles: string[], min = 1, max = 1) =>
    `<xs:${kind} ${occurs(min, max)}>${particles.join('')}</xs:${kind}>`;
export const sequence = group('sequence');
export const choice = group('choice');
export const all = group('all');

export const attribute = (name: string, more = '') => `<xs:attribute name="${name}" ${more}/>`;

export const complexType = (name: string, content = '', more = '') =>
  `<xs:complexType name="${name}" ${more}>${content}</xs:complexType>`;

export const derived = (
  method: 'extension' | 'restriction',
  name: string,
  base: string,
  content = '',
  more = '',
  kind = 'complexContent',
) =>
  complexType(name, `<xs:${kind}><xs:${method} base="${base}">${content}</xs:${method}></xs:${kind}>`, more);

export const simpleType = (name: string, base = 'xs:string', facets = '', more = '') =>
  `<xs:simpleType name="${name}" ${more}><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;

export const facet = (name: string, value: string | number, more = '') =>
  `<xs:${name} value="${value}" ${more}/>`;

export const assert = (test: string) => `<xs:assert test="${escaped(test)}"/>`;

export function identityConstraint(
  kind: string,
  name: string,
  selector: string,
  fields: string[],
  more = '',
) {
  const paths = fields.map((path) => `<xs:field xpath="${path}"/>`).join('');
  return `<xs:${kind} name="${name}" ${more}><xs:selector xpath="${selector}"/>${paths}</xs:${kind}>`;
}
