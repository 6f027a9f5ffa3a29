// A report in the Schematron Validation Report Language (ISO/IEC 19757-3, Annex D).
import type { Limits } from '../runtime/base/limits.js';
import type { PatternDefinition, RulesDefinition } from '../runtime/schematron/definition.js';
import { findIssues } from '../runtime/schematron/find-issues.js';
import { codeOf, messageOf, type RuleIssue } from '../runtime/schematron/issues.js';
import { likeSiblingsOf, lineageOf, nodeTestOf } from '../runtime/schematron/location.js';
import type { Program } from '../runtime/schematron/program.js';
import type { Finding } from '../runtime/schematron/rule.js';
import { ATTRIBUTE, ELEMENT, indexAfter, type XPathNode } from '../runtime/xpath/tree/nodes.js';
import { addTo } from '../schema/group-by.js';
import { escapeXml } from './literal-content.js';

const SVRL = 'http://purl.oclc.org/dsdl/svrl';

type Attributes = Readonly<Record<string, string | undefined>>;

/** One rule set, in the phase that it runs in. */
export interface ActiveRules {
  readonly definition: RulesDefinition;
  readonly phase: string | undefined;
  readonly program: Program;
}

function startOf(name: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeXml(value)}"`,
  );
  return `<svrl:${name}${pairs.join('')}`;
}

/** The lines of an element. */
function element(name: string, attributes: Attributes, content: readonly string[] = []): string[] {
  if (content.length === 0) return [`${startOf(name, attributes)}/>`];
  return [`${startOf(name, attributes)}>`, ...content.map((line) => `  ${line}`), `</svrl:${name}>`];
}

function text(content: string): string[] {
  return [`<svrl:text>${escapeXml(content)}</svrl:text>`];
}

/** A step in XPath 1.0 that needs no prefix. */
function stepTo(node: XPathNode): string {
  const { nodeType, name } = node;
  const position = nodeType === ATTRIBUTE ? '' : `[${indexAfter(likeSiblingsOf(node), node.order)}]`;
  if (name.namespace === '') return nodeTestOf(node).replace(/\((.+)\)/, "('$1')") + position;
  const namespace = name.namespace.includes("'") ? `"${name.namespace}"` : `'${name.namespace}'`;
  return `${nodeType === ELEMENT ? '' : '@'}*[local-name()='${name.local}' and namespace-uri()=${namespace}]${position}`;
}

function resultOf(issue: RuleIssue, finding: Finding, isCutOff: boolean): string[] {
  const { assertion, rule, error, node } = finding;
  const location = `/${lineageOf(node).map(stepTo).join('/')}`;
  const test = assertion?.source ?? rule.source;
  if (isCutOff)
    return element(
      'failed-assert',
      { test, id: issue.code, flag: issue.severity, location },
      text(issue.message),
    );
  const { text: own, diagnostics, properties } = finding.texts();
  // Tools that read SVRL know an error only as a failed assertion.
  if (error || !assertion)
    return element(
      'failed-assert',
      { test, id: codeOf(finding), flag: 'fatal', location },
      text(messageOf(finding, own)),
    );
  const { kind, id, flag, role } = assertion;
  return element(
    kind === 'assert' ? 'failed-assert' : 'successful-report',
    { test, id, flag, role, location },
    [
      ...diagnostics.flatMap((each) =>
        element('diagnostic-reference', { diagnostic: each.id }, text(each.text)),
      ),
      ...properties.flatMap((each) => element('property-reference', { property: each.id }, text(each.text))),
      ...text(own),
    ],
  );
}

/** Runs the rule sets, and gives one report for them all, with the issues that it states. */
export function svrlOf(
  sets: readonly ActiveRules[],
  document: XPathNode,
  limits: Limits,
): { svrl: string; issues: RuleIssue[] } {
  const byPattern = new Map<PatternDefinition | undefined, string[][]>();
  let current: PatternDefinition | undefined;
  const issues = sets.flatMap(({ program }) =>
    findIssues(program, document, limits, {
      fired: (pattern, { source, id, role, flag }) =>
        addTo(byPattern, (current = pattern), element('fired-rule', { context: source, id, role, flag })),
      issue: (...found) => addTo(byPattern, current, resultOf(...found)),
    }),
  );
  const prefixes = new Map(sets.flatMap(({ definition }) => definition.prefixes));
  const patterns = sets.flatMap(({ program }) => program.patterns);
  const title = sets.flatMap(({ definition }) => definition.title ?? []).join('; ') || undefined;
  const phase = sets.find((each) => each.phase !== undefined)?.phase;
  const lines = element('schematron-output', { 'xmlns:svrl': SVRL, title, phase }, [
    ...[...prefixes].flatMap(([prefix, uri]) => element('ns-prefix-in-attribute-values', { prefix, uri })),
    ...patterns.flatMap((pattern) => [
      ...element('active-pattern', { id: pattern.id, name: pattern.title }),
      ...(byPattern.get(pattern) ?? []).flat(),
    ]),
  ]);
  return { svrl: `<?xml version="1.0" encoding="UTF-8"?>\n${lines.join('\n')}\n`, issues };
}
