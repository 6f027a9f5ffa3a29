// Whether reading has its loop. A bundle for browsers gets `loop-choice.browser.ts` instead.
import { ElementLoop } from './element-loop.js';

export const reading: { Loop?: typeof ElementLoop } = { Loop: ElementLoop };
