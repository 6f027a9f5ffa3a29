import type { Command } from 'commander';
import { addCommonFlags, addExamples, type LoadFlags, wholeNumber } from '../flags.js';
import { deliver, type OutputFlags, outputOption } from '../output/destination.js';
import { showFindings } from '../output/findings.js';
import type { Terminal } from '../output/terminal.js';
import { FINDINGS, type Status, SUCCESS } from '../status.js';

interface Flags extends LoadFlags, OutputFlags {
  readonly root?: string;
  readonly seed?: number;
  readonly minimal?: true;
}

async function printSample(terminal: Terminal, schemas: readonly string[], flags: Flags): Promise<Status> {
  const { modelOf } = await import('../load.js');
  const { sample, SampleError } = await import('../../tools/index.js');
  const { root, seed, minimal } = flags;
  try {
    deliver(terminal, await sample(await modelOf(terminal, schemas, flags), { root, seed, minimal }), flags);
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
    .argument('<schema...>', 'files, folders, globs or URLs')
    .option('--root <element>', 'the root, if the schema has several')
    .option('--seed <n>', 'the same seed gives the same document', wholeNumber)
    .option('--minimal', 'leave out all that is optional')
    .addOption(outputOption());
  addCommonFlags(command).action(async (schemas: string[], flags: Flags) => {
    terminal.status = await printSample(terminal, schemas, flags);
  });
  addExamples(
    command,
    'sample order.xsd --root Order --minimal',
    'sample order.xsd --seed 7 --output seven.xml',
  );
}
