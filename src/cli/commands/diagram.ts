import type { Command } from 'commander';
import { optionsIn } from '../../options/row.js';
import type { LoadOptions } from '../../schema/options.js';
import { DIAGRAM_OPTIONS } from '../../tools/option-tables.js';
import type { DiagramOptions } from '../../tools/options.js';
import { addCommonFlags, addExamples } from '../flags.js';
import { deliver, type OutputFlags, outputOption } from '../output/destination.js';
import type { Terminal } from '../output/terminal.js';
import { addFlagsOf } from '../table-flags.js';

type Flags = LoadOptions & DiagramOptions & OutputFlags;

async function printDiagram(terminal: Terminal, schemas: readonly string[], flags: Flags): Promise<void> {
  const { modelOf } = await import('../load.js');
  const { diagram } = await import('../../tools/index.js');
  const options = optionsIn(DIAGRAM_OPTIONS, flags);
  await deliver(terminal, diagram(await modelOf(terminal, schemas, flags), options), flags);
}

export function defineDiagram(program: Command, terminal: Terminal): void {
  const command = program
    .command('diagram')
    .description('print a Mermaid class diagram')
    .argument('<schema...>', 'files, folders, globs or URLs');
  addFlagsOf(command, DIAGRAM_OPTIONS).addOption(outputOption());
  addCommonFlags(command).action((schemas: string[], flags: Flags) => printDiagram(terminal, schemas, flags));
  addExamples(command, 'diagram order.xsd', 'diagram order.xsd --root Order --depth 1 --output order.mmd');
}
