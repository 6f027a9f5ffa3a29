import type { Command } from 'commander';
import { addCommonFlags, addExamples, type LoadFlags, pairs } from '../flags.js';
import type { Terminal } from '../output/terminal.js';
import { printable } from '../output/text.js';
import { FINDINGS, type Status, SUCCESS } from '../status.js';

interface Flags extends LoadFlags {
  readonly map?: Record<string, string>;
  readonly allowRenames?: true;
  readonly json?: true;
}

async function compare(terminal: Terminal, older: string, newer: string, flags: Flags): Promise<Status> {
  const { modelOf } = await import('../load.js');
  const { diff, formatChanges } = await import('../../tools/index.js');
  const before = await modelOf(terminal, [older], flags);
  const after = await modelOf(terminal, [newer], flags);
  terminal.progress('Comparing');
  const changes = diff(before, after, { namespaces: flags.map, allowRenames: flags.allowRenames });
  if (flags.json) terminal.json(changes);
  else terminal.write(terminal.out, printable(formatChanges(changes)));
  return changes.some(({ breaking }) => breaking) ? FINDINGS : SUCCESS;
}

export function defineDiff(program: Command, terminal: Terminal): void {
  const command = program
    .command('diff')
    .description('list what changed between two schemas, and what breaks documents')
    .argument('<old>', 'a file, folder, quoted glob or URL')
    .argument('<new>', 'the same, for the later version')
    .option('--map <old=new>', 'take one namespace for another (repeatable)', pairs(String))
    .option('--allow-renames', "count as safe what breaks only a type's name in xsi:type")
    .option('--json', 'print the changes as JSON');
  addCommonFlags(command).action(async (older: string, newer: string, flags: Flags) => {
    terminal.status = await compare(terminal, older, newer, flags);
  });
  addExamples(command, 'diff v1/order.xsd v2/order.xsd', 'diff v1 v2 --map urn:shop:1=urn:shop:2 --json');
}
