import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';

/** How much bytecode a function runs between two looks at whether to optimize it. V8's default is 67,584. */
const INTERRUPT_BUDGET = 500_000;
/** With more, the optimizer has cores that would otherwise be idle. */
const FEW_CORES = 2;

/**
 * Generating runs each of its stages once. Node 20 spends as much time optimizing them as running them, mostly
 * finishing when the stage is over, and on few cores it takes that time from the work. Later versions lack the flag.
 * Only the command may do this, as the process is its own.
 */
export function optimizeLater(): void {
  const isNode20 = process.versions.v8.startsWith('11.3.') && !('Bun' in globalThis);
  if (isNode20 && availableParallelism() <= FEW_CORES)
    setFlagsFromString(`--interrupt-budget=${INTERRUPT_BUDGET}`);
}
