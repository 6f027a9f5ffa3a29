// The European invoice rules, beside libxml2's validation of the same invoice against UBL's XSD.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generateRules } from 'xsd-pastor';
import { families } from './documents.js';
import { ms, race, row, runNode } from './measure.js';
import { libxml2For } from './libxml2.js';

const pastorize = fileURLToPath(new URL('../../bin/pastorize.js', import.meta.url));
const HEAP_IN_MB = 512;
/** Invoice lines, how often a round repeats the invoice, and how many times as long as libxml2 the rules may take. */
const TARGETS = [
  [5, 50, 15],
  [500, 1, 6],
  [5000, 1, 8],
];

function withLines(invoice, count) {
  const lines = invoice.match(/\s*<cac:InvoiceLine>.*?<\/cac:InvoiceLine>/gs);
  const repeated = Array.from({ length: count }, (_, i) => lines[i % lines.length]).join('');
  return Buffer.from(invoice.replace(/\s*<cac:InvoiceLine>.*<\/cac:InvoiceLine>/s, () => repeated));
}

/** Runs the largest invoice in a process whose heap is limited, and gives that process's peak in MB. */
function peakOf(schematron, bytes, scratch) {
  const [script, invoice] = [join(scratch, 'heap.mjs'), join(scratch, 'invoice.xml')];
  writeFileSync(invoice, bytes);
  writeFileSync(
    script,
    `import { readFileSync } from 'node:fs'; import { generateRules } from 'xsd-pastor';
    const { rules } = await generateRules(${JSON.stringify({ schematron, mode: 'eval' })});
    rules.validate(readFileSync(${JSON.stringify(invoice)}));
    console.log(process.resourceUsage().maxRSS / 1024);`,
  );
  return Number(runNode(`--max-old-space-size=${HEAP_IN_MB}`, script));
}

/** The rules and the invoice are in the folder `rules`, beside the corpus. */
export async function measureSchematron(corpus, scratch, rounds) {
  const schematron = join(corpus, '../rules/en16931/EN16931-UBL-validation.sch');
  const schema = join(corpus, families.ubl.schema);
  const invoice = readFileSync(join(corpus, '../rules/invoice.xml'), 'utf8');
  const { rules } = await generateRules({ schematron, mode: 'eval' });
  const libxml2 = libxml2For(schema, {});
  const check = (bytes) => {
    if (rules.validate(bytes).some(({ code }) => code === 'limit'))
      throw new Error('the rules stopped early');
  };

  for (const [lines, repeats, atMost] of TARGETS) {
    const bytes = withLines(invoice, lines);
    const loop = (run) => () => Array.from({ length: repeats }).forEach(() => run(bytes));
    const time = race({ libxml2: loop(libxml2), rules: loop(check) }, { rounds: lines > 1000 ? 5 : rounds });
    const figures = `${ms(time.rules / repeats)}, libxml2 ${ms(time.libxml2 / repeats)}`;
    row(`EN 16931, ${lines} lines`, figures, time.rules / time.libxml2, 'times as long', { atMost });
  }
  const peak = peakOf(schematron, withLines(invoice, 5000), scratch);
  row('EN 16931, 5000 lines, memory', `with a heap of ${HEAP_IN_MB} MB`, peak, 'MB resident', {
    atMost: HEAP_IN_MB,
  });

  const generating =
    (...args) =>
    () => {
      rmSync(join(scratch, 'output'), { recursive: true, force: true });
      runNode(pastorize, ...args, '-d', join(scratch, 'output'));
    };
  const time = race(
    { rules: generating('schematron', schematron), classes: generating(schema) },
    // Processor time would leave out the child processes.
    { rounds: 5, warmUp: 1, clock: () => performance.now() },
  );
  row(
    'generating EN 16931',
    `${ms(time.rules)}, UBL's classes ${ms(time.classes)}`,
    time.rules / time.classes,
    'times as long',
    { atMost: 1 },
  );
}
