// Whether writing has its loop. A bundle for browsers gets `loop-choice.browser.ts` instead.
import { WritingLoop } from './writing-loop.js';

export const writing: { Loop?: typeof WritingLoop } = { Loop: WritingLoop };
