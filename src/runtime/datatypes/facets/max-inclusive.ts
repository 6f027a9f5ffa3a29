import { bound } from './bound.js';

export const maxInclusive = /* @__PURE__ */ bound('maxInclusive', -1, 'at most');
