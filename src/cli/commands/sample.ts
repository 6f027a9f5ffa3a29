import type { Command } from 'commander';
import { optionsIn } from '../../options/row.js';
import type { LoadOptions } from '../../schema/options.js';
import { SAMPLE_OPTIONS } from '../../tools/option-tables.js';
import type { SampleOptions } from '../../tools/options.js';
import { addCommonFlags, addExamples } from '../flags.js';
import { deliver, type OutputFlags, outputOption } from '../output/destination.js';
import { showFindings } from '../output/findings.js';
import type { Terminal } from '../output/terminal.js';
import { FINDINGS, type Status, SUCCESS } from '../status.js';
import { addFlagsOf } from '../table-flags.js';

type Flags = LoadOptions & SampleOptions & OutputFlags;

async function printSample(terminal: Terminal, schemas: readonly string[], flags: Flags): Promise<Status> {
  const { modelOf } = await import('../load.js');
  const { sample, SampleError } = await import('../../tools/index.js');
  const options = optionsIn(SAMPLE_OPTIONS, flags);
  try {
    await deliver(terminal, await sample(await modelOf(terminal, schemas, flags), options), flags);
    return SUCCESS;
  } catch (error) {
    if (!(error instanceof SampleError)) throw error;
    await showFindings(terminal, [{ file: '', message: error.message }], { channel: terminal.err });
    return FINDINGS;
  }
}

export function defineSample(program: Command, terminal: Terminal): void {
  const command = program
    .command('sample')
    .description('make a valid document')
    .argument('<schema...>', 'files, folders, globs or URLs');
  addFlagsOf(command, SAMPLE_OPTIONS).addOption(outputOption());
  addCommonFlags(command).action(async (schemas: string[], flags: Flags) => {
    terminal.status = await printSample(terminal, schemas, flags);
  });
  addExamples(
    command,
    'sample order.xsd --root Order --minimal',
    'sample order.xsd --seed 7 --output seven.xml',
  );
}
