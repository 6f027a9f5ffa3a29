// The two vocabularies of a Schematron schema, and what every reader of their elements needs.
import { quote, suggest } from '../runtime/base/wording.js';
import { attributeOf, writtenName } from '../schema/nodes.js';
import type { IssueCollector } from '../schema/schema-error.js';
import type { ForeignElement } from '../schema/syntax.js';

export const SCHEMATRON = 'http://purl.oclc.org/dsdl/schematron';
/** Of Schematron 1.5, which came before the ISO standard. */
export const OLD_SCHEMATRON = 'http://www.ascc.net/xml/schematron';
export const XSLT = 'http://www.w3.org/1999/XSL/Transform';

export function isSchematron({ namespace, local }: ForeignElement, name: string): boolean {
  return namespace === SCHEMATRON && local === name;
}

export function isXslt({ namespace, local }: ForeignElement, name: string): boolean {
  return namespace === XSLT && local === name;
}

export function tagOf(element: ForeignElement): string {
  return `<${writtenName(element)}>`;
}

/** For a name or a word, around which whitespace does not count. Nothing if it is absent or empty. */
export function tokenOf(element: ForeignElement, name: string): string | undefined {
  return attributeOf(element, name)?.trim() || undefined;
}

export function isAbstract(element: ForeignElement): boolean {
  return tokenOf(element, 'abstract') === 'true';
}

/** Reports the attribute if it is absent or empty. */
export function requiredAttribute(
  element: ForeignElement,
  name: string,
  issues: IssueCollector,
): string | undefined {
  const value = tokenOf(element, name);
  if (value === undefined)
    issues.error('schematron', `${tagOf(element)} needs the attribute ${quote(name)}`, element.position);
  return value;
}

/** Reports a reference to something that the schema does not declare. */
export function reportUnknown(
  element: ForeignElement,
  what: string,
  name: string,
  known: Iterable<string>,
  issues: IssueCollector,
): void {
  issues.error('schematron', `there is no ${what} ${quote(name)}${suggest(name, known)}`, element.position);
}

/** Those that have an `id`, by it. Reports one that is there twice. */
export function byId(
  elements: readonly ForeignElement[],
  issues: IssueCollector,
): Map<string, ForeignElement> {
  const found = new Map<string, ForeignElement>();
  for (const element of elements) {
    const id = tokenOf(element, 'id');
    if (id === undefined) continue;
    if (found.has(id))
      issues.error('schematron', `another ${tagOf(element)} has the id ${quote(id)}`, element.position);
    else found.set(id, element);
  }
  return found;
}
