// Builders of small Schematron schemas.
import { generateRules } from 'xsd-pastor';

export const SCH = 'xmlns="http://purl.oclc.org/dsdl/schematron"';
export const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';

const escaped = (text: string) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

export const schematron = (body: string, attributes = 'queryBinding="xslt2"') =>
  `<schema ${SCH} ${XSL} ${attributes}><ns prefix="f" uri="urn:f"/>${body}</schema>`;
export const rule = (context: string, body: string) => `<rule context="${escaped(context)}">${body}</rule>`;
/** A pattern of one rule. */
export const pattern = (context: string, body: string, attributes = '') =>
  `<pattern ${attributes}>${rule(context, body)}</pattern>`;
export const asserting = (test: string, id = 'a', attributes = '') =>
  `<assert id="${id}" test="${escaped(test)}" ${attributes}/>`;
/** A report that always fires. */
export const fires = (id = 'a', message = '', attributes = '') =>
  `<report id="${id}" test="true()" ${attributes}>${message}</report>`;
export const valueOf = (select: string) => `<value-of select="${escaped(select)}"/>`;

export async function loadRules(body: string, attributes?: string) {
  return (await generateRules({ schematron: { text: schematron(body, attributes) }, mode: 'eval' })).rules;
}

export async function issuesIn(xml: string, body: string, attributes?: string) {
  return (await loadRules(body, attributes)).validate(xml);
}

/** The text of an expression, for the root element of a document. */
export async function evaluated(select: string, xml = '<r/>', declarations = '', attributes?: string) {
  const [issue] = await issuesIn(
    xml,
    declarations + pattern('/*', fires('a', `[${valueOf(select)}]`)),
    attributes,
  );
  return issue.message.slice(1, -1);
}
