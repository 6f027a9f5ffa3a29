// A failure ends this thread, and format-jobs.ts then does again what is missing.
import { parentPort } from 'node:worker_threads';
import { type Answer, claim, formatText, type Offer } from './format-queue.js';

/** Formatting it loads and compiles most of what prettier needs, while the main thread is still printing. */
const SAMPLE = `import { a, b } from 'c';
export class A extends B {
  // comment
  declare a?: $.A<typeof A.B> | 'b'[] | { c: string };
  static get b(): C { return $.d(A, () => ({ e: [$.f('g', { h: 0 })] })); }
}
export declare namespace A { interface B { a: C } type C = B }`;

let previous: Promise<unknown> = formatText({ text: SAMPLE, options: { parser: 'babel-ts' } });

parentPort?.on('message', (offer: Offer) => {
  previous = previous.then(async () => {
    if (claim(offer)) parentPort?.postMessage([offer.id, await formatText(offer)] satisfies Answer);
  });
});
