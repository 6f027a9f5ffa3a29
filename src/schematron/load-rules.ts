// From a Schematron schema, or an XSD that embeds one, to what generated rules state.
import type { RulesDefinition } from '../runtime/schematron/definition.js';
import { addressOf, addressOfPath, addressOfUrl } from '../schema/find/address.js';
import { settingsOf, type LoadSettings } from '../schema/load-settings.js';
import { nowhereIn } from '../schema/nodes.js';
import type { LoadOptions, SchemaText } from '../schema/options.js';
import type { SchemaIssue } from '../schema/schema-error.js';
import type { ForeignElement } from '../schema/syntax.js';
import { withinStack } from '../schema/within-depth.js';
import { checkExpressions } from './check-expressions.js';
import { isSchematron, OLD_SCHEMATRON, SCHEMATRON, tagOf } from './elements.js';
import { embeddedSchema, isXsd } from './embedded.js';
import { ExpressionReader } from './expressions.js';
import { RuleFiles, type XmlFile } from './files.js';
import { checkGrammar } from './grammar.js';
import { resolveIncludes } from './include.js';
import { readPrefixes, readSchema } from './schema.js';

/** A string is always a path. An XSD stands for the rules in its `appinfo`. */
export type SchematronSource = string | URL | SchemaText;

export interface LoadedRules {
  readonly definition: RulesDefinition;
  readonly warnings: readonly SchemaIssue[];
}

function openSource(source: SchematronSource, files: RuleFiles): XmlFile | undefined {
  const { issues } = files.settings;
  if (typeof source !== 'string' && 'text' in source)
    return files.open(addressOf(source.url ?? '<text>'), source.text);
  if (typeof source === 'string' && /^\s*</.test(source))
    issues.fatal(
      'load',
      'a string is taken as a path. Pass rules held in memory as { text }',
      nowhereIn('<text>'),
    );
  const address = typeof source === 'string' ? addressOfPath(source) : addressOfUrl(source);
  if (address.path === undefined)
    issues.fatal('load', 'rules are read only from local files', nowhereIn(address.file));
  return files.open(address);
}

function checkRoot(root: ForeignElement, { issues }: LoadSettings): ForeignElement {
  if (isSchematron(root, 'schema')) return root;
  const message =
    root.namespace === OLD_SCHEMATRON
      ? `this is Schematron 1.5. Only ISO Schematron is read, whose namespace is ${SCHEMATRON}`
      : `the root is ${tagOf(root)}, and not <schema> in the namespace ${SCHEMATRON}`;
  return issues.fatal('schematron', message, root.position);
}

function definitionOf(root: ForeignElement, files: RuleFiles): RulesDefinition {
  const { settings } = files;
  const { issues } = settings;
  const schema = resolveIncludes(root, files);
  checkGrammar(schema, issues);
  issues.throwIfErrors();
  const reader = new ExpressionReader(readPrefixes(schema, issues), files, root.position);
  const definition = readSchema(schema, reader, settings);
  const readsPrefixes = checkExpressions(definition, (error, expression) => reader.report(error, expression));
  issues.throwIfErrors();
  return readsPrefixes ? { ...definition, readsPrefixes } : definition;
}

/** Rejects with a `SchemaError` that has every fault. `onPath` is told of each local path that is tried. */
export async function loadRules(
  source: SchematronSource,
  options: LoadOptions = {},
  onPath?: LoadSettings['onPath'],
): Promise<LoadedRules> {
  const settings = { ...settingsOf(options), onPath };
  const { issues } = settings;
  const files = new RuleFiles(settings);
  const root = openSource(source, files)?.root;
  if (!root) throw issues.toError();
  const schema = isXsd(root)
    ? await embeddedSchema(source, root, options, settings)
    : checkRoot(root, settings);
  const definition = withinStack(root.position.file, issues, () => definitionOf(schema, files));
  return { definition, warnings: issues.warnings };
}
