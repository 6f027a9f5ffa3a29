import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { generate } from '../../generator/generate.js';
import type { GenerateOptions, GenerateResult, Progress } from '../../generator/options.js';
import { optionsOutside } from '../../options/row.js';
import { LOAD_OPTIONS } from '../../schema/option-table.js';
import { loadModel } from '../load.js';
import { showFailure } from '../output/failure.js';
import { showFindings } from '../output/findings.js';
import type { Terminal } from '../output/terminal.js';
import { count } from '../output/text.js';
import { expandSchemas } from '../paths.js';
import { FINDINGS, type Status, SUCCESS, worstOf } from '../status.js';
import { withOptionSource, destinationOf, type GenerateJob, jobsOf, type GenerateRequest } from './jobs.js';

const STAGES = { load: 'Loading', plan: 'Naming', print: 'Printing', format: 'Formatting', write: 'Writing' };

/** A user may well write these from the working directory, and would learn of it only from the compiler. */
async function warnOfMissingModules(terminal: Terminal, job: GenerateJob): Promise<void> {
  const { baseClass, types = {} } = job.options;
  const modules = [baseClass, ...Object.values(types)].flatMap((each) =>
    typeof each === 'object' ? each.module : [],
  );
  const findings = [...new Set(modules)].flatMap((module) => {
    const file = join(destinationOf(job), module);
    const stem = file.replace(/\.[cm]?js$/, '');
    const isThere = [file, ...['ts', 'tsx', 'mts', 'cts', 'js'].map((end) => `${stem}.${end}`)].some(
      existsSync,
    );
    const message = `the output imports "${module}", which is not there. That path starts from the destination`;
    return isThere || !module.startsWith('.') ? [] : { file, message };
  });
  await showFindings(terminal, findings, { channel: terminal.err, label: 'warning' });
}

/** `npm init` writes `"type": "commonjs"`, under which Node cannot load the output. */
async function warnOfCommonJs(terminal: Terminal, job: GenerateJob): Promise<void> {
  if (job.options.language !== 'js') return;
  let folder = resolve(destinationOf(job));
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder);
  const file = join(folder, 'package.json');
  if (!existsSync(file) || !/"type"\s*:\s*"commonjs"/.test(readFileSync(file, 'utf8'))) return;
  const message =
    'says "type": "commonjs", but the output is an ES module. Change that, or put a package.json with { "type": "module" } in the destination';
  await showFindings(terminal, [{ file, message }], { channel: terminal.err, label: 'warning' });
}

async function showStale(terminal: Terminal, folder: string, { stale }: GenerateResult): Promise<Status> {
  const findings = stale.map((path) => ({ file: join(folder, path), message: 'is stale' }));
  await showFindings(terminal, findings, { channel: terminal.out });
  if (stale.length === 0) terminal.note(`${folder} is up to date`, 'green');
  else terminal.note(`${folder} has ${count(stale.length, 'stale file')}. Run again without --check`, 'red');
  return stale.length > 0 ? FINDINGS : SUCCESS;
}

function showChanges(terminal: Terminal, folder: string, result: GenerateResult, started: number): void {
  const { written, unchanged, removed } = result;
  for (const path of written) terminal.detail(`wrote ${join(folder, path)}`);
  for (const path of removed) terminal.detail(`removed ${join(folder, path)}`);
  const parts = [
    `${count(written.length, 'file')} written`,
    unchanged.length > 0 ? `${unchanged.length} unchanged` : '',
    removed.length > 0 ? `${removed.length} removed` : '',
  ];
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  terminal.note(`${folder}: ${parts.filter(Boolean).join(', ')} (${seconds} s)`, 'green');
}

/** Reports a failure itself, so that other jobs go on. */
export async function runJob(
  terminal: Terminal,
  job: GenerateJob,
  onPath?: (path: string) => void,
): Promise<Status> {
  const started = performance.now();
  const { options } = job;
  const onProgress = ({ stage, done, total }: Progress): void =>
    terminal.progress(total > 1 ? `${STAGES[stage]} ${done}/${total}` : STAGES[stage]);
  try {
    const model = await loadModel(terminal, await expandSchemas(job.schemas, job.base), options, onPath);
    // `jobsOf` has checked that they suit the mode.
    const others: object = optionsOutside(LOAD_OPTIONS, options);
    const all: GenerateOptions = { ...others, model, onProgress };
    if (options.mode === 'return') terminal.result(await generate({ ...all, mode: 'return' }));
    else if (options.mode === 'eval') {
      const exports = await generate({ ...others, model, mode: 'eval' });
      terminal.note(
        `The schemas are valid, and their module has ${count(Object.keys(exports).length, 'export')}`,
        'green',
      );
    } else {
      const result = await generate(all);
      await warnOfMissingModules(terminal, job);
      await warnOfCommonJs(terminal, job);
      if (options.check) return await showStale(terminal, destinationOf(job), result);
      showChanges(terminal, destinationOf(job), result, started);
    }
    return SUCCESS;
  } catch (error) {
    return showFailure(terminal, withOptionSource(job, error));
  }
}

export async function runAll(terminal: Terminal, request: GenerateRequest): Promise<Status> {
  let status: Status = SUCCESS;
  for (const job of await jobsOf(request)) status = worstOf(status, await runJob(terminal, job));
  return status;
}
