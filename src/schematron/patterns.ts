// Patterns, rules and assertions, with their messages.
import type { Severity } from '../runtime/base/issue.js';
import { collapse } from '../runtime/datatypes/facets/white-space.js';
import type {
  AssertionDefinition,
  Detail,
  Message,
  PatternDefinition,
} from '../runtime/schematron/definition.js';
import type { RuleDefinition, Variable } from '../runtime/schematron/definition.js';
import { tokensOf } from '../runtime/xml/characters.js';
import type { Expression } from '../runtime/xpath/syntax/expression.js';
import { attributeOf, elementsIn, textOf } from '../schema/nodes.js';
import type { ForeignElement } from '../schema/syntax.js';
import { childrenNamed, substitute, type ConcretePattern, type Parameters } from './abstract.js';
import { isSchematron, reportUnknown, tokenOf, XSLT } from './elements.js';
import type { ExpressionReader } from './expressions.js';
import { readVariables } from './variables.js';
import { instruction } from './xslt.js';

const SEVERITIES: readonly [Severity, RegExp][] = [
  ['error', /^(fatal|error)$/i],
  ['warning', /^(warn|warning|caution)$/i],
  ['info', /^(info|information|informational|hint|note)$/i],
];

/** What the schema around a pattern declares. */
export interface SchemaParts {
  readonly reader: ExpressionReader;
  readonly diagnostics: ReadonlyMap<string, ForeignElement>;
  readonly properties: ReadonlyMap<string, ForeignElement>;
}

/** The first of these attributes that names a severity decides. */
function severityOf(assertion: ForeignElement): Severity {
  const words = ['severity', 'flag', 'role'].flatMap((name) => tokensOf(attributeOf(assertion, name) ?? ''));
  return words.flatMap((word) => SEVERITIES.filter(([, names]) => names.test(word)))[0]?.[0] ?? 'error';
}

function labelsOf(element: ForeignElement): Pick<RuleDefinition, 'id' | 'flag' | 'role'> {
  return { id: tokenOf(element, 'id'), flag: tokenOf(element, 'flag'), role: tokenOf(element, 'role') };
}

export function titleOf(element: ForeignElement): string | undefined {
  const [title] = childrenNamed(element, 'title');
  return title && collapse(textOf(title));
}

/** `path` should select a node, but published rules also put the name itself there, as in `path="name(..)"`. */
function nameIn(element: ForeignElement, reader: ExpressionReader): Expression {
  const path = reader.optional(element, 'path');
  if (!path) return ['call', 'name'];
  const item: Expression = ['variable', 'item'];
  return ['for', 'item', path, ['if', ['instance', item, [['node'], '']], ['call', 'name', item], item]];
}

function readMessage({ content }: ForeignElement, reader: ExpressionReader): Message {
  return content.flatMap((item): Message => {
    if (typeof item === 'string') return [item.replace(/[ \t\r\n]+/g, ' ')];
    if (item.namespace === XSLT) return [instruction(item, reader)];
    if (isSchematron(item, 'value-of')) return [reader.required(item, 'select')];
    return isSchematron(item, 'name') ? [nameIn(item, reader)] : readMessage(item, reader);
  });
}

function readDetails(
  assertion: ForeignElement,
  kind: 'diagnostics' | 'properties',
  parameters: Parameters,
  parts: SchemaParts,
): Detail[] {
  const { reader, [kind]: known } = parts;
  return tokensOf(attributeOf(assertion, kind) ?? '').flatMap((id) => {
    const element = known.get(id);
    if (element) return [{ id, message: readMessage(substitute(element, parameters), reader) }];
    reportUnknown(
      assertion,
      kind === 'diagnostics' ? 'diagnostic' : 'property',
      id,
      known.keys(),
      reader.issues,
    );
    return [];
  });
}

function readRule(rule: ForeignElement, parameters: Parameters, parts: SchemaParts): RuleDefinition {
  const { reader } = parts;
  const subject = reader.optional(rule, 'subject');
  const readAssertion = (element: ForeignElement): AssertionDefinition => ({
    kind: element.local === 'report' ? 'report' : 'assert',
    ...labelsOf(element),
    severity: severityOf(element),
    source: collapse(attributeOf(element, 'test') ?? ''),
    test: reader.required(element, 'test'),
    subject: reader.optional(element, 'subject') ?? subject,
    message: readMessage(element, reader),
    diagnostics: readDetails(element, 'diagnostics', parameters, parts),
    properties: readDetails(element, 'properties', parameters, parts),
  });
  return {
    ...labelsOf(rule),
    source: collapse(attributeOf(rule, 'context') ?? ''),
    context: reader.required(rule, 'context'),
    variables: readVariables(rule, [], reader),
    assertions: elementsIn(rule)
      .filter((child) => isSchematron(child, 'assert') || isSchematron(child, 'report'))
      .map(readAssertion),
  };
}

export function readPattern(
  { element, parameters }: ConcretePattern,
  outerVariables: readonly Variable[],
  parts: SchemaParts,
): PatternDefinition {
  return {
    id: tokenOf(element, 'id'),
    title: titleOf(element) ?? tokenOf(element, 'name'),
    variables: readVariables(element, outerVariables, parts.reader),
    rules: childrenNamed(element, 'rule').map((rule) => readRule(rule, parameters, parts)),
  };
}
