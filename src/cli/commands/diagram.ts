import type { Command } from 'commander';
import { addCommonFlags, addExamples, type LoadFlags, repeated, wholeNumber } from '../flags.js';
import { deliver, type OutputFlags, outputOption } from '../output/destination.js';
import type { Terminal } from '../output/terminal.js';

interface Flags extends LoadFlags, OutputFlags {
  readonly root?: string[];
  readonly depth?: number;
  readonly attributes: boolean;
}

async function printDiagram(terminal: Terminal, schemas: readonly string[], flags: Flags): Promise<void> {
  const { modelOf } = await import('../load.js');
  const { diagram } = await import('../../tools/index.js');
  const { root, depth, attributes } = flags;
  deliver(terminal, diagram(await modelOf(terminal, schemas, flags), { root, depth, attributes }), flags);
}

export function defineDiagram(program: Command, terminal: Terminal): void {
  const command = program
    .command('diagram')
    .description('print a Mermaid class diagram')
    .argument('<schema...>', 'files, folders, globs or URLs')
    .option('--root <name>', 'start from this element or type (repeatable)', repeated)
    .option('--depth <n>', 'how many steps to follow from the roots', wholeNumber)
    .option('--no-attributes', 'leave out attributes')
    .addOption(outputOption());
  addCommonFlags(command).action((schemas: string[], flags: Flags) => printDiagram(terminal, schemas, flags));
  addExamples(command, 'diagram order.xsd', 'diagram order.xsd --root Order --depth 1 --output order.mmd');
}
