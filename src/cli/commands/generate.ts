import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ConverterExports, ModuleExport, NamespaceOptions } from '../../generator/options.js';
import { CommandError } from '../command-error.js';
import { addCommonFlags, addExamples, type LoadFlags, loadOptionsOf, pairs, repeated } from '../flags.js';
import type { JobOptions, GenerateRequest } from '../generating/jobs.js';
import type { Terminal } from '../output/terminal.js';
import type { Status } from '../status.js';

type SameName =
  | 'destination'
  | 'mode'
  | 'style'
  | 'module'
  | 'language'
  | 'standalone'
  | 'classPrefix'
  | 'baseClass'
  | 'check';

interface Flags extends LoadFlags, Pick<JobOptions, SameName> {
  readonly format: boolean;
  readonly root?: string[];
  readonly name?: Record<string, string>;
  readonly label?: Record<string, string>;
  readonly prefix?: Record<string, string>;
  readonly type?: JobOptions['types'];
  readonly config?: string;
  readonly target?: string[];
  readonly watch?: true;
}

function moduleExport(text: string): ModuleExport {
  const [, module, name] = /^(.+)#([^#]+)$/.exec(text) ?? [];
  if (!module || !name) throw new InvalidArgumentError('Expected MODULE#EXPORT, such as ../base.js#Base.');
  return { module, export: name };
}

function representation(text: string): 'number' | 'string' | ConverterExports {
  if (text === 'number' || text === 'string') return text;
  const [, module, parse, format, type] = /^(.+)#([^#,]+),([^#,]+)(?:,([^#,]+))?$/.exec(text) ?? [];
  if (module && parse && format) return { module, parse, format, type };
  throw new InvalidArgumentError('Expected number, string or MODULE#PARSE,FORMAT[,TYPE] after "=".');
}

function namespacesOf({ label, prefix }: Flags): JobOptions['namespaces'] {
  const namespaces = new Map<string, NamespaceOptions>();
  for (const [uri, value] of Object.entries(label ?? {})) namespaces.set(uri, { label: value });
  for (const [uri, value] of Object.entries(prefix ?? {})) {
    namespaces.set(uri, { ...namespaces.get(uri), prefix: value });
  }
  return namespaces.size > 0 ? Object.fromEntries(namespaces) : undefined;
}

function optionsOf(flags: Flags): JobOptions {
  const { destination, mode, style, module, language, standalone, classPrefix, baseClass, check } = flags;
  return {
    ...loadOptionsOf(flags),
    ...{ destination, mode, style, module, language, standalone, classPrefix, baseClass, check },
    format: flags.format ? undefined : false,
    roots: flags.root,
    names: flags.name,
    namespaces: namespacesOf(flags),
    types: flags.type,
  };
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
    options: optionsOf(flags),
  };
  if (flags.watch) return (await import('../generating/watch.js')).watch(terminal, request);
  return (await import('../generating/run.js')).runAll(terminal, request);
}

/** Generating is what the program does without a command's name. */
export function defineGenerate(program: Command, terminal: Terminal): void {
  const choice = (flag: string, description: string, ...values: string[]): Option =>
    new Option(flag, `${description}; default ${values[0]}`).choices(values);
  program
    .argument('[schema...]', 'XSD or WSDL files, folders, globs or URLs; none to use pastorize.config')
    .optionsGroup('Output:')
    .option('-d, --destination <folder>', 'where to write; default generated')
    .addOption(
      choice('--mode <mode>', 'write files, print the code, or only load it', 'offline', 'return', 'eval'),
    )
    .addOption(choice('--style <style>', 'a file per class, or one file', 'multiple', 'single'))
    .option('--module <name>', "the single file's name; default index")
    .addOption(choice('--language <language>', 'TypeScript, or JavaScript with declarations', 'ts', 'js'))
    .option('--no-format', 'do not run prettier')
    .option('--standalone', 'write the runtime beside the output')
    .optionsGroup('Classes:')
    .option('--root <element>', 'generate only what this element reaches (repeatable)', repeated)
    .option('--class-prefix <prefix>', 'put this in front of every class and simple type')
    .option(
      '--base-class <module#export>',
      'a base for all classes; a path starts from the destination',
      moduleExport,
    )
    .option('--name <old=new>', 'rename a Class or a Class.field (repeatable)', pairs(String))
    .option('--label <namespace=label>', "name a namespace's folder (repeatable)", pairs(String))
    .option('--prefix <namespace=prefix>', 'its prefix in new documents (repeatable)', pairs(String))
    .option(
      '--type <type=as>',
      'hold a type as number, string or MODULE#PARSE,FORMAT (repeatable)',
      pairs(representation),
    )
    .optionsGroup('Running:')
    .option('-c, --config <file>', 'the configuration; default the nearest pastorize.config.*')
    .option('--target <name>', "only this one of the configuration's targets (repeatable)", repeated)
    .option('--check', 'write nothing, and exit with 1 if the output is stale')
    .addOption(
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
