import { generate } from 'xsd-pastor';
import { xsd } from '../support/compile.js';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

/** The live module of an XSD 1.1 schema without a namespace. */
export function load(body: string, attributes = '') {
  return generate<Record<string, never>>({
    schema: xsd(body, '', attributes),
    mode: 'eval',
    xsdVersion: '1.1',
  });
}

export const escape = (text: string) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;').replaceAll('\n', '&#10;');
export const assert = (test: string) => `<xs:assert test="${escape(test)}"/>`;
export const element = (name: string, type = 'xs:string', more = '') =>
  `<xs:element name="${name}" type="${type}" ${more}/>`;
export const attribute = (name: string, type = 'xs:string', more = '') =>
  `<xs:attribute name="${name}" type="${type}" ${more}/>`;
export const sequence = (...particles: string[]) => `<xs:sequence>${particles.join('')}</xs:sequence>`;
export const root = (...content: string[]) =>
  `<xs:element name="r"><xs:complexType>${content.join('')}</xs:complexType></xs:element>`;
export const codes = (issues) => issues.map(({ code }) => code);
export const body = (xml: string) => xml.replace(/<\?xml[^>]*>\s*/, '').trimEnd();

/** What a document is after reading and writing, and after a trip through JSON as well. */
export function roundTrips(module, xml: string): string[] {
  const read = module.parseXml(xml);
  return [read, module.parseJson(JSON.stringify(read))].map((each) => body(each.toXml()));
}
