import { GenerateError } from '../../generator/generate-error.js';
import { SchemaError } from '../../schema/schema-error.js';
import { CommandError, isSystemError } from '../command-error.js';
import { COULD_NOT_RUN, type Status } from '../status.js';
import { type Finding, showFindings } from './findings.js';
import type { Terminal } from './terminal.js';
import { printable } from './text.js';

function findingsOf(error: unknown): readonly Finding[] | undefined {
  if (error instanceof SchemaError) return error.issues;
  if (error instanceof CommandError) return [{ file: '', ...error.position, message: error.message }];
  const isExpected =
    error instanceof GenerateError ||
    isSystemError(error) ||
    (error instanceof Error && error.name === 'ToolError');
  return isExpected ? [{ file: '', message: error.message }] : undefined;
}

/** Says why the command could not run. Only a fault of our own has a stack worth showing, and only on request. */
export async function showFailure(terminal: Terminal, error: unknown): Promise<Status> {
  const findings = findingsOf(error);
  const stack = terminal.verbosity === 'verbose' && error instanceof Error ? error.stack : undefined;
  const unexpected = `${stack ?? String(error)}\nThis may be a fault in xsd-pastor.${stack ? '' : ' --verbose shows where it arose.'}`;
  await showFindings(terminal, findings ?? [{ file: '', message: unexpected }], {
    channel: terminal.err,
    label: 'error',
  });
  if (error instanceof SchemaError && error.hint) terminal.write(terminal.err, `${printable(error.hint)}\n`);
  return COULD_NOT_RUN;
}
