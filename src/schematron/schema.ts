// The element `schema`, with its prefixes and phases.
import { listOf, quote } from '../runtime/base/wording.js';
import { ALL_PATTERNS, QUERY_BINDINGS } from '../runtime/schematron/definition.js';
import type { PhaseDefinition, RulesDefinition, Variable } from '../runtime/schematron/definition.js';
import { isNcName, XS_NAMESPACE } from '../runtime/xml/names.js';
import { FUNCTION_NAMESPACE } from '../runtime/xpath/functions/library.js';
import type { LoadSettings } from '../schema/load-settings.js';
import { attributeOf, elementsIn } from '../schema/nodes.js';
import type { IssueCollector } from '../schema/schema-error.js';
import type { ForeignElement } from '../schema/syntax.js';
import { childrenNamed, concretePatterns } from './abstract.js';
import { byId, isXslt, reportUnknown, requiredAttribute, tokenOf } from './elements.js';
import type { ExpressionReader } from './expressions.js';
import { readPattern, titleOf } from './patterns.js';
import { readVariables } from './variables.js';
import { readFunctions, readKey } from './xslt.js';

/** The usual XSLT implementations declare these, so rule sets use them without an `ns`. */
const USUAL_PREFIXES = [
  ['xs', XS_NAMESPACE],
  ['xsd', XS_NAMESPACE],
  ['fn', FUNCTION_NAMESPACE],
] as const;

export function readPrefixes(schema: ForeignElement, issues: IssueCollector): Map<string, string> {
  const declared = new Map<string, string>();
  for (const element of childrenNamed(schema, 'ns')) {
    const prefix = requiredAttribute(element, 'prefix', issues);
    const namespace = requiredAttribute(element, 'uri', issues);
    if (prefix === undefined || namespace === undefined) continue;
    const earlier = declared.get(prefix) ?? namespace;
    const fault = earlier === namespace ? undefined : `already stands for ${quote(earlier)}`;
    if (fault === undefined && isNcName(prefix)) declared.set(prefix, namespace);
    else
      issues.error(
        'schematron',
        `the prefix ${quote(prefix)} ${fault ?? 'is not a valid name'}`,
        element.position,
      );
  }
  return new Map([...USUAL_PREFIXES, ...declared]);
}

function queryBindingOf(schema: ForeignElement, issues: IssueCollector): RulesDefinition['queryBinding'] {
  const given = attributeOf(schema, 'queryBinding')?.trim() ?? 'xslt';
  const name = given.toLowerCase().replace(/^(xslt1|xpath)$/, 'xslt');
  const message = `the query binding ${quote(given)} is not supported. Use ${listOf(QUERY_BINDINGS.map(quote))}`;
  return QUERY_BINDINGS.find((each) => each === name) ?? issues.fatal('schematron', message, schema.position);
}

function readPhase(
  phase: ForeignElement,
  patternIds: readonly string[],
  globals: readonly Variable[],
  reader: ExpressionReader,
): PhaseDefinition {
  const { issues } = reader;
  const patterns = childrenNamed(phase, 'active').flatMap((active) => {
    const id = requiredAttribute(active, 'pattern', issues);
    if (id !== undefined && !patternIds.includes(id))
      reportUnknown(active, 'pattern', id, patternIds, issues);
    return id ?? [];
  });
  return {
    id: requiredAttribute(phase, 'id', issues) ?? '',
    patterns,
    variables: readVariables(phase, globals, reader),
  };
}

export function readSchema(
  schema: ForeignElement,
  reader: ExpressionReader,
  settings: LoadSettings,
): RulesDefinition {
  const { issues } = settings;
  const queryBinding = queryBindingOf(schema, issues);
  const concrete = concretePatterns(schema, settings);
  const patternIds = concrete.flatMap(({ element }) => tokenOf(element, 'id') ?? []);
  if (concrete.length === 0)
    issues.error('schematron', 'the schema has no pattern that could run', schema.position);

  const variables = readVariables(schema, [], reader);
  const phaseElements = childrenNamed(schema, 'phase');
  const phases = phaseElements.map((phase) => readPhase(phase, patternIds, variables, reader));
  const phaseIds = [ALL_PATTERNS, ...byId(phaseElements, issues).keys()];
  const defaultPhase = tokenOf(schema, 'defaultPhase');
  if (defaultPhase !== undefined && !phaseIds.includes(defaultPhase))
    reportUnknown(schema, 'phase', defaultPhase, phaseIds, issues);

  const declared = (group: string, name: string): Map<string, ForeignElement> =>
    byId(
      childrenNamed(schema, group).flatMap((each) => childrenNamed(each, name)),
      issues,
    );
  const parts = {
    reader,
    diagnostics: declared('diagnostics', 'diagnostic'),
    properties: declared('properties', 'property'),
  };
  const patterns = concrete.map((pattern) => {
    const id = tokenOf(pattern.element, 'id') ?? '';
    const ofPhases = phases.flatMap((phase) => (phase.patterns.includes(id) ? (phase.variables ?? []) : []));
    return readPattern(pattern, [...variables, ...ofPhases], parts);
  });
  const ofXslt = (name: string): ForeignElement[] =>
    elementsIn(schema).filter((child) => isXslt(child, name));
  const functions = readFunctions(ofXslt('function'), reader);
  const keys = ofXslt('key').map((key) => readKey(key, reader));
  const { prefixes, documents } = reader;
  const title = titleOf(schema);
  return {
    title,
    queryBinding,
    prefixes: [...prefixes],
    defaultPhase,
    phases,
    variables,
    functions,
    keys,
    documents,
    patterns,
  };
}
