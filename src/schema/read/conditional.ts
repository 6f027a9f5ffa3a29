// Conditional inclusion: XSD 1.1 Part 1, 4.2.2, which processors of 1.0 are asked to follow as well.
import { Fault } from '../../runtime/base/fault.js';
import type { XsdVersion } from '../../runtime/base/definitions.js';
import { quote } from '../../runtime/base/wording.js';
import { tokensOf } from '../../runtime/xml/characters.js';
import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import { builtInType } from '../../runtime/datatypes/built-in-table.js';
import type { IssueCollector } from '../schema-error.js';
import type { ForeignElement, QualifiedName, SchemaNode } from '../syntax.js';
import { isFacetName } from '../facet-names.js';
import { isChildOf11 } from './grammar.js';
import { collapse, qName } from './values.js';

export const VERSIONING_NAMESPACE = 'http://www.w3.org/2007/XMLSchema-versioning';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;

function isKnownType({ namespace, local }: QualifiedName, version: XsdVersion): boolean {
  return namespace === XS_NAMESPACE && (local === 'anyType' || builtInType(local, version) !== undefined);
}

function isKnownFacet({ namespace, local }: QualifiedName, version: XsdVersion): boolean {
  if (namespace !== XS_NAMESPACE || !isFacetName(local)) return false;
  return version === '1.1' || !isChildOf11('restriction', local);
}

function conditionHolds(
  name: string,
  text: string,
  element: ForeignElement,
  version: XsdVersion,
): boolean | Fault {
  if (name === 'minVersion' || name === 'maxVersion') {
    if (!DECIMAL.test(collapse(text))) {
      return new Fault('src-cip', `${quote(text)} is not a decimal number`);
    }
    return name === 'minVersion' ? Number(version) >= Number(text) : Number(version) < Number(text);
  }
  const [, subject, wanted] = /^(type|facet)(Available|Unavailable)$/.exec(name) ?? [];
  if (subject === undefined) return true;
  const isKnown = subject === 'type' ? isKnownType : isKnownFacet;
  let allKnown = true;
  for (const token of tokensOf(text)) {
    const item = qName(token, element.namespaces);
    if (item instanceof Fault) return item;
    allKnown &&= isKnown(item, version);
  }
  return allKnown === (wanted === 'Available');
}

export function isConditional(element: ForeignElement): boolean {
  return element.attributes.some(({ namespace }) => namespace === VERSIONING_NAMESPACE);
}

/** Whether a whole document is marked as being for XSD 1.1, as some editors do for every 1.1 schema. */
export function isMarkedFor11({ foreignAttributes }: SchemaNode): boolean {
  return foreignAttributes.some(
    ({ namespace, local, value }) =>
      namespace === VERSIONING_NAMESPACE && local === 'minVersion' && Number(value) === 1.1,
  );
}

/** Whether a processor of this version is to read the element. */
export function isIncluded(element: ForeignElement, version: XsdVersion, issues: IssueCollector): boolean {
  let included = true;
  for (const { namespace, local, value } of element.attributes) {
    if (namespace !== VERSIONING_NAMESPACE) continue;
    const verdict = conditionHolds(local, value, element, version);
    if (!(verdict instanceof Fault)) included &&= verdict;
    else if (version === '1.1') {
      issues.tolerable('src-cip', `vc:${local}: ${verdict.message}`, element.position);
    }
  }
  return included;
}
