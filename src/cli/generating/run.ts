import { join } from 'node:path';
import { generate } from '../../generator/generate.js';
import type { GenerateOptions, GenerateResult, Progress } from '../../generator/options.js';
import { outputOf } from '../../generator/rules/generate-rules.js';
import { optionsOutside } from '../../options/row.js';
import { LOAD_OPTIONS } from '../../schema/option-table.js';
import { loadModel } from '../load.js';
import { showFailure } from '../output/failure.js';
import { showFindings } from '../output/findings.js';
import type { Terminal } from '../output/terminal.js';
import { count } from '../output/text.js';
import { expandSchemas } from '../paths.js';
import { FINDINGS, type Status, SUCCESS, worstOf } from '../status.js';
import { advise } from './advice.js';
import { withOptionSource, destinationOf, type GenerateJob, jobsOf, type GenerateRequest } from './jobs.js';

const STAGES = { load: 'Loading', plan: 'Naming', print: 'Printing', format: 'Formatting', write: 'Writing' };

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

async function showResult(
  terminal: Terminal,
  job: GenerateJob,
  result: GenerateResult,
  started: number,
): Promise<Status> {
  await advise(terminal, job, result);
  if (job.options.check) return showStale(terminal, destinationOf(job), result);
  showChanges(terminal, destinationOf(job), result, started);
  return SUCCESS;
}

async function runRulesJob(
  terminal: Terminal,
  job: GenerateJob,
  schematron: string | URL,
  onPath?: (path: string) => void,
): Promise<Status> {
  const started = performance.now();
  const { loadRuleSet } = await import('../rules.js');
  const loaded = await loadRuleSet(terminal, schematron, job.options, onPath);
  // `jobsOf` has checked that they suit the mode.
  const options: object = job.options;
  const result = await outputOf(loaded, { ...options, schematron });
  if (typeof result === 'string') terminal.result(result);
  else if ('rules' in result) terminal.note('The rules are valid', 'green');
  else return showResult(terminal, job, result, started);
  return SUCCESS;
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
    if (job.schematron !== undefined) return await runRulesJob(terminal, job, job.schematron, onPath);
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
    } else return await showResult(terminal, job, await generate(all), started);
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
