import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { hideCredentials } from '../schema/hide-credentials.js';
import { listOf, quote, suggest } from '../runtime/base/wording.js';
import { CommandError } from './command-error.js';
import { defineConvert } from './commands/convert.js';
import { defineDiagram } from './commands/diagram.js';
import { defineDiff } from './commands/diff.js';
import { defineGenerate } from './commands/generate.js';
import { defineJsonSchema } from './commands/json-schema.js';
import { defineSample } from './commands/sample.js';
import { defineSchematron } from './commands/schematron.js';
import { defineValidate } from './commands/validate.js';
import { showFailure } from './output/failure.js';
import { Terminal } from './output/terminal.js';
import { printable } from './output/text.js';
import { COULD_NOT_RUN, SUCCESS } from './status.js';

function versionOfPackage(): string {
  // From dist/esm/src/cli, which is where the command runs.
  const { version } = createRequire(import.meta.url)('../../../../package.json') as { version: string };
  return version;
}

function defineProgram(terminal: Terminal): Command {
  const program = new Command('pastorize')
    .description('Generates TypeScript classes from XSD schemas that read, validate and write XML.')
    .usage('[options] [schema...]\n       pastorize <command> [options]')
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.write(terminal.out, text),
      // A usage error repeats the argument, which may be a URL with a password.
      writeErr: (text) => terminal.write(terminal.err, printable(hideCredentials(text))),
    })
    .helpCommand('help [command]', "show a command's flags and examples");
  const commands = [
    defineValidate,
    defineConvert,
    defineSample,
    defineDiff,
    defineDiagram,
    defineJsonSchema,
    defineSchematron,
    defineGenerate,
  ];
  for (const define of commands) define(program, terminal);
  for (const command of program.commands)
    command.showHelpAfterError(`See "pastorize ${command.name()} --help".`);
  return program
    .version(versionOfPackage(), '-V, --version', 'show the version')
    .showHelpAfterError('See "pastorize --help".')
    .hook('preSubcommand', (_, command) => {
      // They would be taken for the flags of generating, and have no effect.
      if (Object.keys(program.opts()).some((key) => program.getOptionValueSource(key) === 'cli')) {
        throw new CommandError(`flags go after the command's name: pastorize ${command.name()} [options]`);
      }
    })
    .hook('preAction', (_, command) => {
      const { quiet, verbose } = command.opts<{ quiet?: true; verbose?: true }>();
      if (quiet) terminal.verbosity = 'quiet';
      else if (verbose) terminal.verbosity = 'verbose';
    });
}

/** A misspelt command would pass for a schema's path, and its flags would get the blame. */
function checkFirstWord(program: Command, word = ''): void {
  const names = [...program.commands.map((command) => command.name()), 'help'];
  if (!/^[a-z]+$/i.test(word) || names.includes(word) || existsSync(word)) return;
  const advice = suggest(word, names) || `. The commands are ${listOf(names, 'and')}; generating needs none`;
  throw new CommandError(`there is no command or file ${quote(word)}${advice}`);
}

async function run(terminal: Terminal, args: readonly string[]): Promise<void> {
  try {
    const program = defineProgram(terminal);
    checkFirstWord(program, args[0]);
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    terminal.status = error.exitCode === 0 ? SUCCESS : COULD_NOT_RUN;
  }
  terminal.endProgress();
  await terminal.out.flush();
}

export async function main(args: readonly string[]): Promise<void> {
  const terminal = new Terminal();
  process.exitCode = await run(terminal, args).then(
    () => terminal.status,
    (error: unknown) => showFailure(terminal, error),
  );
}
