import { ElementLoop } from '../read/element-loop.js';
import { reading } from '../read/loop-choice.js';
import { writing } from '../write/loop-choice.js';
import { WritingLoop } from '../write/writing-loop.js';

/**
 * Adds to a bundle for browsers the code that speeds up large documents. Call it once, before reading or writing.
 * Results stay the same. Everywhere else that code is in use already.
 */
export function enableFastLoops(): void {
  reading.Loop = ElementLoop;
  writing.Loop = WritingLoop;
}
