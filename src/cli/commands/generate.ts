import { type Command, Option } from 'commander';
import { GENERATE_OPTIONS, GENERATE_ROWS, type GenerateRow } from '../../generator/option-table.js';
import { type OptionRows, optionsIn } from '../../options/row.js';
import { LOAD_OPTIONS } from '../../schema/option-table.js';
import { CommandError } from '../command-error.js';
import { addCommonFlags, addExamples, repeated } from '../flags.js';
import type { JobOptions, GenerateRequest } from '../generating/jobs.js';
import type { Terminal } from '../output/terminal.js';
import type { Status } from '../status.js';
import { addFlagsOf } from '../table-flags.js';

interface Flags extends JobOptions {
  readonly config?: string;
  readonly target?: string[];
  readonly watch?: true;
}

function rowsUnder(heading: GenerateRow['heading']): OptionRows {
  return Object.fromEntries(Object.entries(GENERATE_ROWS).filter(([, row]) => row.heading === heading));
}

async function generate(terminal: Terminal, schemas: readonly string[], flags: Flags): Promise<Status> {
  if (schemas.length > 0 && (flags.config !== undefined || flags.target)) {
    throw new CommandError(
      '--config and --target take their schemas from the configuration, so name none here',
    );
  }
  const request: GenerateRequest = {
    schemas,
    config: flags.config,
    targets: flags.target,
    options: optionsIn({ ...LOAD_OPTIONS, ...GENERATE_OPTIONS }, flags),
  };
  (await import('../generating/optimize-later.js')).optimizeLater();
  if (flags.watch) return (await import('../generating/watch.js')).watch(terminal, request);
  return (await import('../generating/run.js')).runAll(terminal, request);
}

/** Generating is what the program does without a command's name. */
export function defineGenerate(program: Command, terminal: Terminal): void {
  program.argument('[schema...]', 'XSD or WSDL files, folders, globs or URLs; none to use pastorize.config');
  addFlagsOf(program.optionsGroup('Output:'), rowsUnder('Output'));
  addFlagsOf(program.optionsGroup('Classes:'), rowsUnder(undefined));
  program
    .optionsGroup('Running:')
    .option('-c, --config <file>', 'the configuration; default the nearest pastorize.config.*')
    .option('--target <name>', "only this one of the configuration's targets (repeatable)", repeated);
  addFlagsOf(program, rowsUnder('Running')).addOption(
    new Option('-w, --watch', 'run again when a schema or the configuration changes').conflicts('check'),
  );
  addCommonFlags(program).action(async (schemas: string[], flags: Flags) => {
    terminal.status = await generate(terminal, schemas, flags);
  });
  addExamples(
    program,
    'order.xsd -d src/order',
    'order.xsd -d src/order --check',
    "'schemas/**/*.xsd' --root Order --style single",
    'order.xsd --mode return --language js',
    'validate --schema order.xsd order.xml',
  );
}
