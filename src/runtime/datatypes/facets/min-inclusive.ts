import { bound } from './bound.js';

export const minInclusive = /* @__PURE__ */ bound('minInclusive', 1, 'at least');
