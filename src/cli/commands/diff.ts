import type { Command } from 'commander';
import { optionsIn } from '../../options/row.js';
import type { LoadOptions } from '../../schema/options.js';
import { DIFF_OPTIONS } from '../../tools/option-tables.js';
import type { DiffOptions } from '../../tools/options.js';
import { addCommonFlags, addExamples } from '../flags.js';
import type { Terminal } from '../output/terminal.js';
import { printable } from '../output/text.js';
import { FINDINGS, type Status, SUCCESS } from '../status.js';
import { addFlagsOf } from '../table-flags.js';

interface Flags extends LoadOptions, DiffOptions {
  readonly json?: true;
}

async function compare(terminal: Terminal, older: string, newer: string, flags: Flags): Promise<Status> {
  const { modelOf } = await import('../load.js');
  const { diff, formatChanges } = await import('../../tools/index.js');
  const before = await modelOf(terminal, [older], flags);
  const after = await modelOf(terminal, [newer], flags);
  terminal.progress('Comparing');
  const changes = diff(before, after, optionsIn(DIFF_OPTIONS, flags));
  if (flags.json) terminal.json(changes);
  else terminal.write(terminal.out, printable(formatChanges(changes)));
  return changes.some(({ breaking }) => breaking) ? FINDINGS : SUCCESS;
}

export function defineDiff(program: Command, terminal: Terminal): void {
  const command = program
    .command('diff')
    .description('list what changed between two schemas, and what breaks documents')
    .argument('<old>', 'a file, folder, quoted glob or URL')
    .argument('<new>', 'the same, for the later version');
  addFlagsOf(command, DIFF_OPTIONS).option('--json', 'print the changes as JSON');
  addCommonFlags(command).action(async (older: string, newer: string, flags: Flags) => {
    terminal.status = await compare(terminal, older, newer, flags);
  });
  addExamples(command, 'diff v1/order.xsd v2/order.xsd', 'diff v1 v2 --map urn:shop:1=urn:shop:2 --json');
}
