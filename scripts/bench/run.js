// npm run bench -- [--corpus DIR] [--only REGEX] [--rounds N] [--cpu]
// A row that has a target says whether it is met. The targets stand beside their measurements, in throughput.js,
// preserve.js, schematron.js and generation.js. A ratio can move by a third between runs, so one near its target may fall either way.
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { families, otherFamilies } from './documents.js';
import {
  measureEval,
  measureImport,
  measureOffline,
  measureSchemaSize,
  measureStreams,
} from './generation.js';
import { measureLoops } from './loops.js';
import { measurePreserve } from './preserve.js';
import { measureSamples } from './samples.js';
import { measureSchematron } from './schematron.js';
import { measureFamily } from './throughput.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const { values } = parseArgs({
  options: {
    corpus: { type: 'string', default: join(root, '../shared/corpus') },
    only: { type: 'string', default: '' },
    rounds: { type: 'string', default: '11' },
    cpu: { type: 'boolean' },
  },
});
const corpus = resolve(values.corpus);
if (!existsSync(join(corpus, families.ubl.sample))) {
  console.error(`${corpus} is not the corpus. Name its folder with --corpus.`);
  process.exit(2);
}

// Inside the package, so that generated code finds the runtime by its name.
mkdirSync(join(root, '.scratch'), { recursive: true });
const scratch = mkdtempSync(join(root, '.scratch/bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const parts = {
  ...Object.fromEntries(
    Object.entries({ ...families, ...otherFamilies }).map(([name, family]) => [
      name,
      () => measureFamily(corpus, name, family, Number(values.rounds)),
    ]),
  ),
  ...Object.fromEntries(
    Object.keys({ ...families, ...otherFamilies }).map((name) => [
      `preserve-${name}`,
      () => measurePreserve(corpus, name, Number(values.rounds)),
    ]),
  ),
  schematron: () => measureSchematron(corpus, scratch, Number(values.rounds)),
  samples: () => measureSamples(corpus, Number(values.rounds)),
  loops: () => measureLoops(corpus, Number(values.rounds)),
  streams: measureStreams,
  schema: measureSchemaSize,
  eval: measureEval,
  offline: measureOffline,
  import: measureImport,
};

console.log(`Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0].model}`);
for (const [name, measure] of Object.entries(parts))
  if (new RegExp(values.only).test(name)) await measure(corpus, scratch);
