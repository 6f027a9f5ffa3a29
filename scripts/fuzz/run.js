// npm run fuzz -- [--minutes N] [--seed FIRST_CASE] [--case NUMBER] [--corpus FOLDER]
// Mutates the samples. The only outcomes allowed are success, XmlError and SchemaError, what is accepted must survive
// writing, and a flood must keep to a budget of work for each byte. The cases run in a worker, so that a hang or a full
// heap is a finding too. A corpus has a manifest.json that lists families: { entries, locations, samples: [{ path }] }.
import { mkdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';

/** Of processor time. */
const HANG_SECONDS = 30;
const FOLDER = '.scratch/fuzz';

const text = { type: 'string' };
const { values } = parseArgs({ options: { minutes: text, seed: text, case: text, corpus: text } });
const minutes = Number(values.minutes ?? 1);
const first = Number(values.case ?? values.seed ?? Date.now());
const last = values.case === undefined ? Infinity : first;
if (!(minutes > 0) || !Number.isSafeInteger(first)) {
  console.error('--minutes takes a positive number, and --seed and --case an integer');
  process.exit(2);
}

const started = Date.now();
const counts = {};
const findings = new Map();
let current;

/** Keeps the first input for each kind of finding. */
function report(error) {
  const title = `${current.kind}: ${error.message
    .split('\n')[0]
    .replace(/"[^"]*"|\S*[\d/]\S*/g, '…')
    .slice(0, 100)}`;
  findings.set(title, (findings.get(title) ?? 0) + 1);
  if (findings.get(title) > 1) return;
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/${current.number}`, current.input);
  console.log(`--case ${current.number} (${FOLDER}/${current.number}) ${title}`);
  if (values.case !== undefined) console.log(error);
}

const processorSeconds = () => process.cpuUsage().user / 1e6;

/** Resolves with the error that ended the worker, if one did. */
function runFrom(number) {
  const worker = new Worker(new URL('worker.js', import.meta.url), {
    workerData: { first: number, last, deadline: started + minutes * 60_000, corpus: values.corpus },
    resourceLimits: { maxOldGenerationSizeMb: 512, stackSizeMb: 1 },
  });
  let failure;
  let lastAnswer = processorSeconds();
  const watchdog = setInterval(() => {
    if (processorSeconds() - lastAnswer < HANG_SECONDS) return;
    failure = new Error(`no answer in ${HANG_SECONDS} seconds`);
    void worker.terminate();
  }, 1000);
  current = undefined;
  worker.on('message', (message) => {
    lastAnswer = processorSeconds();
    if (message.kind) (counts[(current = message).kind] ??= { inputs: 0, accepted: 0 }).inputs++;
    else if (message.error) report(message.error);
    else if (message.isAccepted) counts[current.kind].accepted++;
  });
  worker.on('error', (error) => (failure = error));
  return new Promise((resolve) => worker.on('exit', () => (clearInterval(watchdog), resolve(failure))));
}

for (let failure, next = first; (failure = await runFrom(next)); next = current.number + 1) {
  if (current === undefined) throw failure;
  report(failure);
}
console.log(`${((Date.now() - started) / 60_000).toFixed(1)} minutes from case ${first}`);
console.table(counts);
for (const [title, count] of findings) console.log(`${count} × ${title}`);
process.exitCode = findings.size > 0 ? 1 : 0;
