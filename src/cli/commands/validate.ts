import { type Command, Option } from 'commander';
import type { Issue } from '../../runtime/base/issue.js';
import { CommandError } from '../command-error.js';
import { addCommonFlags, addDocumentFlags, addExamples, type DocumentFlags, repeated } from '../flags.js';
import { showFailure } from '../output/failure.js';
import { showFindings } from '../output/findings.js';
import type { Terminal } from '../output/terminal.js';
import { count } from '../output/text.js';
import { pluginsOf } from '../plugins.js';
import type { DocumentResult, RulesFlags, SchemaValidation } from '../rules.js';
import { COULD_NOT_RUN, FINDINGS, type Status, SUCCESS } from '../status.js';

interface Flags extends Partial<DocumentFlags>, RulesFlags {
  readonly json?: true;
}

/** An entry of what `--json` prints. */
interface Verdict {
  readonly file: string;
  readonly valid: boolean;
  readonly issues: readonly Issue[];
  /** Why the document could not be read. */
  readonly error?: string;
}

function isError({ severity = 'error' }: Issue): boolean {
  return severity === 'error';
}

function summaryOf(verdicts: readonly Verdict[]): string {
  const all = verdicts.flatMap((verdict) => verdict.issues);
  const issues = all.filter(isError).length;
  const warnings = all.length > issues ? count(all.length - issues, 'warning') : '';
  const invalid = verdicts.filter((verdict) => verdict.issues.some(isError)).length;
  const unread = verdicts.filter(({ error }) => error !== undefined).length;
  const [first] = verdicts;
  if (first && verdicts.length === 1) {
    if (issues > 0) return `${first.file} has ${count(issues, 'issue')}${warnings && ` and ${warnings}`}`;
    return `${first.file} is valid${warnings && `, with ${warnings}`}`;
  }
  const parts = [
    `${verdicts.length - invalid - unread} valid`,
    invalid ? `${invalid} invalid with ${count(issues, 'issue')}` : '',
    unread ? `${unread} not read` : '',
    warnings,
  ];
  return `${verdicts.length} documents: ${parts.filter(Boolean).join(', ')}`;
}

async function schemaValidationOf(terminal: Terminal, flags: Flags): Promise<SchemaValidation | undefined> {
  const { schema, documentLimits: limits } = flags;
  const plugins = await pluginsOf(flags);
  if (!schema && plugins?.length) throw new CommandError('the flags that forgive a deviation need --schema');
  if (!schema) return undefined;
  const { moduleOf } = await import('../load.js');
  const { validateXmlStream } = await moduleOf(terminal, { ...flags, schema });
  return (chunks, checks) => validateXmlStream(chunks, { limits, plugins, checks });
}

async function validationOf(
  terminal: Terminal,
  flags: Flags,
): Promise<(chunks: AsyncIterable<Uint8Array>) => Promise<DocumentResult>> {
  const againstSchema = await schemaValidationOf(terminal, flags);
  if (againstSchema && !flags.rules) return async (chunks) => ({ issues: await againstSchema(chunks) });
  return (await import('../rules.js')).withRules(terminal, flags, againstSchema);
}

async function validate(terminal: Terminal, given: readonly string[], flags: Flags): Promise<Status> {
  const { InputDocument, expandDocuments } = await import('../documents.js');
  const paths = await expandDocuments(given);
  if (flags.svrl && paths.length > 1)
    throw new CommandError('--svrl prints the report for one document, so name only one');
  const validateDocument = await validationOf(terminal, flags);
  const verdicts: Verdict[] = [];
  for (const [index, path] of paths.entries()) {
    const document = new InputDocument(path);
    const { file } = document;
    const chunks = document.chunks((bytes) =>
      terminal.progress(`Validating ${index + 1}/${paths.length}, ${Math.round(bytes / 1e6)} MB of ${file}`),
    );
    try {
      const { issues, svrl } = await validateDocument(chunks);
      verdicts.push({ file, valid: !issues.some(isError), issues });
      terminal.detail(`read ${file}`);
      const findings = flags.json ? [] : issues.map((issue) => ({ ...issue, file }));
      const channel = flags.svrl ? terminal.err : terminal.out;
      await showFindings(terminal, findings, { channel, source: document.bufferedChunks });
      if (svrl !== undefined) terminal.result(svrl);
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      verdicts.push({ file, valid: false, issues: [], error: error.message });
      await showFailure(terminal, error);
    }
  }
  const isValid = verdicts.every(({ valid }) => valid);
  const hasFailed = verdicts.some(({ error }) => error !== undefined);
  if (flags.json) terminal.json(verdicts);
  else if (verdicts.length > 1 || !hasFailed) terminal.note(summaryOf(verdicts), isValid ? 'green' : 'red');
  if (verdicts.some(({ issues }) => issues.some(({ code }) => code === 'limit'))) {
    terminal.note('To raise limits.NAME, pass --document-limit NAME=N.');
  }
  if (hasFailed) return COULD_NOT_RUN;
  return isValid ? SUCCESS : FINDINGS;
}

export function defineValidate(program: Command, terminal: Terminal): void {
  const command = program
    .command('validate')
    .description('check documents against a schema, Schematron rules, or both')
    .usage('[--schema <schema>] [--rules <rules>] [options] [documents...]')
    .argument('[documents...]', 'files, folders of .xml files or globs; "-" or none for standard input');
  command
    .option('-r, --rules <rules>', 'Schematron, or an XSD with rules in appinfo (repeatable)', repeated)
    .option('--phase <id>', 'run only this phase of the rules')
    .option('--json', 'print the verdicts as JSON')
    .addOption(new Option('--svrl', 'print what the rules find as SVRL').conflicts('json'));
  addDocumentFlags(command, { needsSchema: false });
  addCommonFlags(command).action(async (documents: string[], flags: Flags) => {
    if (!flags.schema && !flags.rules)
      command.error("error: required option '-s, --schema <schema>' or '-r, --rules <rules>' not specified");
    if (!flags.rules && (flags.svrl || flags.phase !== undefined))
      command.error(`error: ${flags.svrl ? '--svrl' : '--phase'} needs --rules`);
    terminal.status = await validate(terminal, documents, flags);
  });
  addExamples(
    command,
    'validate --schema order.xsd order.xml',
    "validate --schema order.xsd --json 'orders/**/*.xml'",
    'validate --schema order.xsd < order.xml',
    'validate --schema order.xsd --rules order.sch order.xml',
  );
}
