// How much work an input may cause. It is processor time, so other programs on the machine matter little.
import { attempt } from './checks.js';

/** The hundred messages of a run take a fixed time. The rest is some hundred times the cost of a usual document. */
const FIXED_MICROSECONDS = 300_000;
const MICROSECONDS_PER_BYTE = 10;

function processorTime() {
  const { user, system } = process.cpuUsage();
  return user + system;
}

/** The result of `work`. One that is over its budget has a second try, since the first also builds tables. */
async function withinBudget(name, input, work) {
  const budget = FIXED_MICROSECONDS + MICROSECONDS_PER_BYTE * input.length;
  for (let tries = 1; ; tries++) {
    const start = processorTime();
    const { value } = await attempt('XmlError', work);
    const spent = processorTime() - start;
    if (spent <= budget) return value;
    if (tries === 2)
      throw new Error(`${name} is over its budget: ${Math.round(spent / 1000)} ms for ${input.length} bytes`);
  }
}

/** Takes a document through each way in and out. Returns whether it is valid. */
export async function checkCost(module, input) {
  const lenient = { lenient: true };
  const issues = await withinBudget('validating', input, () => module.validateXml(input));
  const root = await withinBudget('reading', input, () => module.parseXml(input, lenient));
  if (root === undefined) return false;
  await withinBudget('writing', input, () => root.toXml(lenient));
  const json = await withinBudget('writing JSON', input, () => JSON.stringify(root));
  if (json !== undefined) await withinBudget('reading JSON', input, () => module.parseJson(json, lenient));
  return issues.length === 0;
}
