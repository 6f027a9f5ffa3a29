import { bound } from './bound.js';

export const minExclusive = /* @__PURE__ */ bound('minExclusive', 1, 'greater than');
