import { type Command, Option } from 'commander';
import { RULES_ROWS } from '../../generator/rules/options.js';
import { optionsIn } from '../../options/row.js';
import { LOAD_OPTIONS } from '../../schema/option-table.js';
import { addCommonFlags, addExamples } from '../flags.js';
import type { GenerateRequest, JobOptions } from '../generating/jobs.js';
import type { Terminal } from '../output/terminal.js';
import { addFlagsOf } from '../table-flags.js';

interface Flags extends JobOptions {
  readonly watch?: true;
}

export function defineSchematron(program: Command, terminal: Terminal): void {
  const command = program
    .command('schematron')
    .description('generate a module from Schematron rules')
    .argument('<rules>', 'a Schematron schema, or an XSD with rules in appinfo');
  // Rules are always one file.
  const rows = Object.fromEntries(Object.entries(RULES_ROWS).filter(([name]) => name !== 'style'));
  addFlagsOf(command.optionsGroup('Output:'), rows).addOption(
    new Option('-w, --watch', 'run again when the rules change').conflicts('check'),
  );
  addCommonFlags(command).action(async (schematron: string, flags: Flags) => {
    const options = optionsIn({ ...LOAD_OPTIONS, ...rows }, flags);
    const request: GenerateRequest = {
      schemas: [],
      schematron,
      config: undefined,
      targets: undefined,
      options,
    };
    terminal.status = flags.watch
      ? await (await import('../generating/watch.js')).watch(terminal, request)
      : await (await import('../generating/run.js')).runAll(terminal, request);
  });
  addExamples(
    command,
    'schematron order.sch -d src/rules',
    'schematron order.sch -d src/order --module rules --check',
  );
}
