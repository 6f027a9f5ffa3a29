// A page has to download the loop, so it gets it only by calling `enableFastLoops`.
import type * as Usual from './loop-choice.js';

export const reading: typeof Usual.reading = {};
