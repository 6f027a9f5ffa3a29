// What there is to generate, from the arguments or from a configuration file.
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkOptions, checkRulesOptions } from '../../generator/check-options.js';
import { GenerateError } from '../../generator/generate-error.js';
import { GENERATE_ROWS } from '../../generator/option-table.js';
import {
  DEFAULT_DESTINATION,
  DEFAULT_MODULE,
  type GenerateOptions,
  type OfflineOptions,
} from '../../generator/options.js';
import { RULES_ROWS } from '../../generator/rules/options.js';
import { namesOfFlags } from '../../options/flag.js';
import { optionsIn } from '../../options/row.js';
import { LOAD_OPTIONS } from '../../schema/option-table.js';
import { listOf, quote, suggest } from '../../runtime/base/wording.js';
import { CommandError } from '../command-error.js';
import { lineOfError } from '../config/error-position.js';
import { findConfig } from '../config/find.js';
import { readConfig } from '../config/read.js';
import { overlay, targetsOf } from '../config/targets.js';

export interface JobOptions extends Omit<OfflineOptions, 'schema' | 'model' | 'mode'> {
  readonly mode?: GenerateOptions['mode'];
}

export interface GenerateRequest {
  readonly schemas: readonly string[];
  readonly schematron?: string;
  readonly config: string | undefined;
  readonly targets: readonly string[] | undefined;
  /** From flags, which outrank the configuration. */
  readonly options: JobOptions;
}

export interface GenerateJob {
  /** Not yet expanded, and written from the folder `base`. */
  readonly schemas: readonly (string | URL)[];
  readonly base: string;
  /** For a job that generates rules, and has no schemas. It is written from the working directory. */
  readonly schematron?: string | URL | undefined;
  readonly options: JobOptions;
  /** Absent for a job from the command line. */
  readonly origin?: { readonly file: string; readonly name: string | undefined; readonly label: string };
}

/** Says where a bad option came from, in the words that were used there. */
export function withOptionSource({ origin }: GenerateJob, error: unknown): unknown {
  if (!(error instanceof GenerateError) || error.code !== 'option') return error;
  const { message, fault, cause } = error;
  // A cause is what the configuration's own `transform` threw.
  if (origin)
    return new CommandError(origin.label + message, {
      file: origin.file,
      line: lineOfError(cause, origin.file),
    });
  const flag = fault && namesOfFlags(GENERATE_ROWS[fault.option]?.flags);
  return new CommandError(fault && flag ? flag + fault.complaint : message);
}

export function destinationOf({ options: { destination = DEFAULT_DESTINATION } }: GenerateJob): string {
  return typeof destination === 'string' ? destination : fileURLToPath(destination);
}

function checkJob(job: GenerateJob): void {
  try {
    // Whether the options suit the mode is what the call finds out.
    if (job.schematron === undefined)
      checkOptions({ ...job.options, schema: job.schemas } as GenerateOptions);
    else checkRulesOptions({ ...job.options, schematron: job.schematron });
  } catch (error) {
    throw withOptionSource(job, error);
  }
}

/** Two jobs with one output would remove each other's files. */
function checkApart(jobs: readonly GenerateJob[], file: string): void {
  const names = new Set<string>();
  const outputs = new Set<string>();
  for (const job of jobs) {
    const name = job.origin?.name;
    if (name !== undefined) {
      if (names.has(name)) throw new CommandError(`two targets have the name ${quote(name)}`, { file });
      names.add(name);
    }
    const output = resolve(destinationOf(job), job.options.module ?? DEFAULT_MODULE);
    if (outputs.has(output)) {
      const advice = 'Give each its own "destination", or list their schemas in one target';
      throw new CommandError(`two targets write to ${destinationOf(job)}. ${advice}`, { file });
    }
    outputs.add(output);
  }
}

function select(jobs: GenerateJob[], wanted: readonly string[] | undefined, file: string): GenerateJob[] {
  if (!wanted) return jobs;
  const names = jobs.flatMap(({ origin }) => origin?.name ?? []);
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown === undefined) return jobs.filter(({ origin }) => wanted.some((name) => name === origin?.name));
  const known = names.length > 0 ? `. Choose ${listOf(names.map(quote))}` : '. Give one that "name"';
  throw new CommandError(`there is no target ${quote(unknown)}${suggest(unknown, names) || known}`, { file });
}

/** What a message about a target starts with. */
function labelOf(name: string | undefined, index: number, targetCount: number): string {
  if (name) return `target ${quote(name)}: `;
  return targetCount > 1 ? `targets[${index}]: ` : '';
}

/** Every job is checked before any runs. `onPath` hears of each file that the answer depends on. */
export async function jobsOf(
  request: GenerateRequest,
  onPath?: (path: string) => void,
): Promise<GenerateJob[]> {
  if (request.schemas.length > 0 || request.schematron !== undefined) {
    const job = {
      schemas: request.schemas,
      schematron: request.schematron,
      base: '',
      options: request.options,
    };
    checkJob(job);
    return [job];
  }
  if ((request.options.mode ?? 'offline') !== 'offline') {
    throw new CommandError(`--mode ${request.options.mode} needs a schema as an argument`);
  }
  const file = request.config ?? findConfig(onPath);
  const targets = targetsOf(await readConfig(file, onPath));
  const all = targets.map(({ name, schema = [], schematron, ...stored }, index): GenerateJob => {
    const options = overlay<JobOptions>(stored, request.options);
    return {
      schemas: [schema].flat(),
      schematron,
      base: dirname(file),
      // Shared options and flags that are about classes pass rules by.
      options: schematron === undefined ? options : optionsIn({ ...LOAD_OPTIONS, ...RULES_ROWS }, options),
      origin: { file, name, label: labelOf(name, index, targets.length) },
    };
  });
  const jobs = select(all, request.targets, file);
  jobs.forEach(checkJob);
  checkApart(jobs, file);
  return jobs;
}
