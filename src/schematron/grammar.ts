// Which elements and attributes may stand where (ISO/IEC 19757-3, Annex A), with the part of XSLT that is supported.
// Whatever else could change a verdict is an error, so that no rule is skipped in silence.
import { listOf, quote, suggest } from '../runtime/base/wording.js';
import { isWhitespace } from '../runtime/xml/characters.js';
import { elementsIn } from '../schema/nodes.js';
import type { IssueCollector } from '../schema/schema-error.js';
import type { ForeignElement } from '../schema/syntax.js';
import { OLD_SCHEMATRON, SCHEMATRON, tagOf, XSLT } from './elements.js';

const RICH = 'icon see fpi';
const INLINE = 'name value-of emph dir span xsl:value-of xsl:text';
const INSTRUCTIONS = 'xsl:variable xsl:sequence xsl:value-of xsl:text xsl:if xsl:choose';
const ASSERTION = [`test id flag role severity subject diagnostics properties ${RICH}`, INLINE] as const;

/** The attributes and the children of each element. */
const GRAMMAR: ReadonlyMap<string, readonly [attributes: string, children?: string]> = new Map(
  Object.entries({
    schema: [
      `id schemaVersion schematronEdition defaultPhase queryBinding ${RICH}`,
      'title ns p let phase pattern rules diagnostics properties xsl:function xsl:key xsl:variable xsl:param',
    ],
    ns: ['prefix uri'],
    let: ['name value as'],
    phase: [`id ${RICH}`, 'title p let active'],
    active: ['pattern', INLINE],
    pattern: [`id name abstract is-a role ${RICH}`, 'title p let rule param xsl:variable'],
    param: ['name value'],
    rules: ['id', 'title p rule'],
    rule: [`id context abstract flag role subject ${RICH}`, 'title p let assert report extends xsl:variable'],
    extends: ['rule'],
    assert: ASSERTION,
    report: ASSERTION,
    diagnostics: ['', 'diagnostic'],
    diagnostic: [`id role ${RICH}`, INLINE],
    properties: ['', 'property'],
    property: ['id role scheme', `${INLINE} xsl:copy-of`],
    name: ['path'],
    'value-of': ['select'],
    emph: ['', INLINE],
    dir: ['value', INLINE],
    span: ['class', INLINE],
    title: ['', INLINE],
    p: ['id class icon', INLINE],
    'xsl:function': ['name as override visibility', `xsl:param ${INSTRUCTIONS}`],
    'xsl:key': ['name match use', INSTRUCTIONS],
    'xsl:param': ['name as select required', INSTRUCTIONS],
    'xsl:variable': ['name as select', INSTRUCTIONS],
    'xsl:sequence': ['select'],
    'xsl:copy-of': ['select'],
    'xsl:value-of': ['select separator disable-output-escaping', INSTRUCTIONS],
    'xsl:text': ['disable-output-escaping'],
    'xsl:if': ['test', INSTRUCTIONS],
    'xsl:choose': ['', 'xsl:when xsl:otherwise'],
    'xsl:when': ['test', INSTRUCTIONS],
    'xsl:otherwise': ['', INSTRUCTIONS],
  } as const),
);

/** These decide which nodes or documents are checked. */
const UNSUPPORTED_ATTRIBUTES = ['documents', 'visit-each', 'from', 'when'];
const WITHOUT_TEXT = [
  'schema',
  'phase',
  'pattern',
  'rule',
  'rules',
  'diagnostics',
  'properties',
  'xsl:choose',
];
const WITH_VERDICTS = ['pattern', 'rule', 'assert', 'report'];

function grammarName({ namespace, local }: ForeignElement): string | undefined {
  return namespace === SCHEMATRON ? local : namespace === XSLT ? `xsl:${local}` : undefined;
}

function checkAttributes(element: ForeignElement, allowed: readonly string[], issues: IssueCollector): void {
  for (const { namespace, local } of element.attributes) {
    if (namespace !== '' || allowed.includes(local)) continue;
    const subject = `the attribute ${quote(local)} of ${tagOf(element)}`;
    if (element.namespace === XSLT || UNSUPPORTED_ATTRIBUTES.includes(local))
      issues.error('schematron', `${subject} is not supported${suggest(local, allowed)}`, element.position);
    else issues.warn('schematron', `${subject} has no meaning${suggest(local, allowed)}`, element.position);
  }
}

/** Another vocabulary's elements, such as quick fixes, are ignored, unless they are or hide what would be a check. */
function checkForeign(element: ForeignElement, issues: IssueCollector): void {
  const isMisplaced =
    element.namespace === OLD_SCHEMATRON ||
    (['', SCHEMATRON].includes(element.namespace) && WITH_VERDICTS.includes(element.local));
  if (!isMisplaced) return elementsIn(element).forEach((child) => checkForeign(child, issues));
  const cause =
    element.namespace === SCHEMATRON
      ? 'is inside a foreign element'
      : `is not in the namespace ${SCHEMATRON}`;
  issues.error('schematron', `${tagOf(element)} would never run, since it ${cause}`, element.position);
}

function checkChild(
  parent: ForeignElement,
  child: ForeignElement,
  allowed: string[],
  issues: IssueCollector,
): void {
  const name = grammarName(child);
  if (name === undefined) return checkForeign(child, issues);
  if (allowed.includes(name)) return checkGrammar(child, issues);
  if (allowed.includes('emph') && child.namespace === SCHEMATRON && !GRAMMAR.has(name)) {
    const message = `${tagOf(child)} has no meaning, so only its text is used${suggest(name, allowed)}`;
    issues.warn('schematron', message, child.position);
    return checkForeign(child, issues);
  }
  const ofXslt = allowed.filter((each) => each.startsWith('xsl:'));
  const supported = ofXslt.length > 0 ? `. Of XSLT, only ${listOf(ofXslt, 'and')} may stand there` : '';
  const complaint =
    child.namespace === XSLT
      ? `is not supported in ${tagOf(parent)}${supported}`
      : `is not allowed in ${tagOf(parent)}${suggest(name, allowed)}`;
  issues.error('schematron', `${tagOf(child)} ${complaint}`, child.position);
}

/** For an element of either vocabulary, after `include` has been resolved. */
export function checkGrammar(element: ForeignElement, issues: IssueCollector): void {
  const name = grammarName(element) ?? '';
  const [attributes = '', children = ''] = GRAMMAR.get(name) ?? [];
  checkAttributes(element, attributes.split(' '), issues);
  const text = element.content.find((item) => typeof item === 'string' && !isWhitespace(item));
  if (typeof text === 'string' && WITHOUT_TEXT.includes(name))
    issues.warn(
      'schematron',
      `the text ${quote(text.trim())} in ${tagOf(element)} has no meaning`,
      element.position,
    );
  // The content of a variable is data, of any vocabulary.
  if (name === 'let') return;
  for (const child of elementsIn(element)) checkChild(element, child, children.split(' '), issues);
}
