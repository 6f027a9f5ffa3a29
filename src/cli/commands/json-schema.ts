import type { Command } from 'commander';
import { optionsIn } from '../../options/row.js';
import type { LoadOptions } from '../../schema/options.js';
import { JSON_SCHEMA_OPTIONS } from '../../tools/option-tables.js';
import type { JsonSchemaOptions } from '../../tools/options.js';
import { addCommonFlags, addExamples } from '../flags.js';
import { deliver, type OutputFlags, outputOption } from '../output/destination.js';
import type { Terminal } from '../output/terminal.js';
import { addFlagsOf } from '../table-flags.js';

type Flags = LoadOptions & JsonSchemaOptions & OutputFlags;

async function printJsonSchema(terminal: Terminal, schemas: readonly string[], flags: Flags): Promise<void> {
  const { modelOf } = await import('../load.js');
  const { jsonSchema } = await import('../../tools/index.js');
  const schema = await jsonSchema(
    await modelOf(terminal, schemas, flags),
    optionsIn(JSON_SCHEMA_OPTIONS, flags),
  );
  await deliver(terminal, `${JSON.stringify(schema, null, 2)}\n`, flags);
}

export function defineJsonSchema(program: Command, terminal: Terminal): void {
  const command = program
    .command('json-schema')
    .description('print a JSON Schema of the JSON form')
    .argument('<schema...>', 'files, folders, globs or URLs');
  addFlagsOf(command, JSON_SCHEMA_OPTIONS).addOption(outputOption());
  addCommonFlags(command).action((schemas: string[], flags: Flags) =>
    printJsonSchema(terminal, schemas, flags),
  );
  addExamples(
    command,
    'json-schema order.xsd --root Order --output order.schema.json',
    'json-schema order.xsd --openapi --output components.json',
  );
}
