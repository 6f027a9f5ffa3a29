// npm run conformance -- DIR [--xsd 1.0|1.1] [--only REGEX]
// Fails on a failure that is not in known-failures.tsv, and on a listed test that passes.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { readSuite } from './suite.js';

const SECONDS_PER_GROUP = 120;

const testsOf = (group) => [group.name, ...group.documents.map(({ name }) => name)];

function knownFailures(version) {
  const rows = readFileSync(new URL('known-failures.tsv', import.meta.url), 'utf8').split('\n');
  const entries = rows.filter((row) => row && !row.startsWith('#')).map((row) => row.split('\t'));
  const unexplained = entries.find(([, , reason]) => !reason);
  if (unexplained) throw new Error(`known-failures.tsv gives no reason for ${unexplained.join(' ')}`);
  return new Set(entries.filter(([versions]) => versions.includes(version)).map(([, name]) => name));
}

/** Rejects on a crash or a time-out, which is never a verdict. */
function ask(worker, group) {
  let timer;
  return new Promise((resolve, reject) => {
    timer = setTimeout(reject, SECONDS_PER_GROUP * 1000, new Error('no answer in time'));
    worker.once('message', resolve).once('error', reject).postMessage(group);
  }).finally(() => {
    clearTimeout(timer);
    worker.removeAllListeners('message').removeAllListeners('error');
  });
}

async function drain(queue, version, failures) {
  const start = () => new Worker(new URL('worker.js', import.meta.url), { workerData: { version } });
  let worker = start();
  for (let group; (group = queue.pop());) {
    try {
      for (const [name, failure] of await ask(worker, group)) failures.set(name, failure);
    } catch (error) {
      for (const name of testsOf(group)) failures.set(name, `crashed: ${error.message}`);
      await worker.terminate();
      worker = start();
    }
  }
  await worker.terminate();
}

async function run(folder, version, only) {
  const groups = readSuite(folder, version).filter(({ name }) => only.test(name));
  const tests = groups.flatMap(testsOf);
  const failures = new Map();
  const queue = [...groups];
  await Promise.all(Array.from({ length: availableParallelism() }, () => drain(queue, version, failures)));

  const known = knownFailures(version);
  const fresh = tests.filter((name) => failures.has(name) && !known.has(name));
  const fixed = tests.filter((name) => !failures.has(name) && known.has(name));
  for (const name of fresh) console.log(`new failure  ${name}: ${failures.get(name)}`);
  for (const name of fixed) console.log(`passes now, so remove it from the list  ${name}`);
  console.log(
    `XSD ${version}: ${failures.size} wrong of ${tests.length} tests; ${fresh.length} new, ${fixed.length} fixed`,
  );
  return tests.length > 0 && fresh.length + fixed.length === 0;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { xsd: { type: 'string' }, only: { type: 'string', default: '' } },
});
try {
  if (positionals.length !== 1)
    throw new Error('usage: npm run conformance -- DIR [--xsd 1.0|1.1] [--only REGEX]');
  const folder = resolve(process.env.INIT_CWD ?? '.', positionals[0]);
  for (const version of values.xsd ? [values.xsd] : ['1.0', '1.1']) {
    if (!(await run(folder, version, new RegExp(values.only)))) process.exitCode = 1;
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
