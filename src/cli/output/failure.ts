import { GenerateError } from '../../generator/generate-error.js';
import { SchemaError } from '../../schema/schema-error.js';
import { ToolError } from '../../tools/errors.js';
import { CommandError, isSystemError } from '../command-error.js';
import { COULD_NOT_RUN, type Status } from '../status.js';
import { type Finding, showFindings } from './findings.js';
import type { Terminal } from './terminal.js';
import { printable } from './text.js';

function findingsOf(error: unknown): readonly Finding[] | undefined {
  if (error instanceof SchemaError) return error.issues;
  if (error instanceof CommandError) return [{ file: '', ...error.position, message: error.message }];
  const isExpected = error instanceof GenerateError || isSystemError(error) || error instanceof ToolError;
  return isExpected ? [{ file: '', message: error.message }] : undefined;
}

/** Only a fault of our own has a stack worth showing, and only on request. */
function describeUnexpected(terminal: Terminal, error: unknown): string {
  const stack = terminal.verbosity === 'verbose' && error instanceof Error ? error.stack : undefined;
  const apology = 'This may be a fault in xsd-pastor.';
  return stack ? `${stack}\n${apology}` : `${String(error)}\n${apology} --verbose shows where it arose.`;
}

/** Says why the command could not run. */
export async function showFailure(terminal: Terminal, error: unknown): Promise<Status> {
  const findings = findingsOf(error) ?? [{ file: '', message: describeUnexpected(terminal, error) }];
  await showFindings(terminal, findings, {
    channel: terminal.err,
    label: 'error',
  });
  if (error instanceof SchemaError && error.hint) terminal.write(terminal.err, `${printable(error.hint)}\n`);
  return COULD_NOT_RUN;
}
