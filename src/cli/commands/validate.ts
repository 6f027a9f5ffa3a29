import type { Command } from 'commander';
import type { Issue } from '../../runtime/base/issue.js';
import { CommandError } from '../command-error.js';
import { addCommonFlags, addDocumentFlags, addExamples, type DocumentFlags } from '../flags.js';
import { showFailure } from '../output/failure.js';
import { showFindings } from '../output/findings.js';
import type { Terminal } from '../output/terminal.js';
import { count } from '../output/text.js';
import { pluginsOf } from '../plugins.js';
import { COULD_NOT_RUN, FINDINGS, type Status, SUCCESS } from '../status.js';

interface Flags extends DocumentFlags {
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

function summaryOf(verdicts: readonly Verdict[]): string {
  const issues = verdicts.flatMap((verdict) => verdict.issues).length;
  const invalid = verdicts.filter((verdict) => verdict.issues.length > 0).length;
  const unread = verdicts.filter(({ error }) => error !== undefined).length;
  const [first] = verdicts;
  if (first && verdicts.length === 1) {
    return issues > 0 ? `${first.file} has ${count(issues, 'issue')}` : `${first.file} is valid`;
  }
  const parts = [
    `${verdicts.length - invalid - unread} valid`,
    invalid ? `${invalid} invalid with ${count(issues, 'issue')}` : '',
    unread ? `${unread} not read` : '',
  ];
  return `${verdicts.length} documents: ${parts.filter(Boolean).join(', ')}`;
}

async function validate(terminal: Terminal, given: readonly string[], flags: Flags): Promise<Status> {
  const { InputDocument, expandDocuments } = await import('../documents.js');
  const { moduleOf } = await import('../load.js');
  const plugins = await pluginsOf(flags);
  const paths = await expandDocuments(given);
  const { validateXmlStream } = await moduleOf(terminal, flags);
  const verdicts: Verdict[] = [];
  for (const [index, path] of paths.entries()) {
    const document = new InputDocument(path);
    const { file } = document;
    const chunks = document.chunks((bytes) =>
      terminal.progress(`Validating ${index + 1}/${paths.length}, ${Math.round(bytes / 1e6)} MB of ${file}`),
    );
    try {
      const issues = await validateXmlStream(chunks, { limits: flags.documentLimits, plugins });
      verdicts.push({ file, valid: issues.length === 0, issues });
      terminal.detail(`read ${file}`);
      const findings = flags.json ? [] : issues.map((issue) => ({ ...issue, file }));
      await showFindings(terminal, findings, { channel: terminal.out, source: document.bufferedChunks });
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
    .description('check documents against a schema')
    .usage('--schema <schema> [options] [documents...]')
    .argument('[documents...]', 'files, folders of .xml files or globs; "-" or none for standard input');
  addDocumentFlags(command).option('--json', 'print the verdicts as JSON');
  addCommonFlags(command).action(async (documents: string[], flags: Flags) => {
    terminal.status = await validate(terminal, documents, flags);
  });
  addExamples(
    command,
    'validate --schema order.xsd order.xml',
    "validate --schema order.xsd --json 'orders/**/*.xml'",
    'validate --schema order.xsd < order.xml',
  );
}
