import { bound } from './bound.js';

export const maxExclusive = /* @__PURE__ */ bound('maxExclusive', -1, 'less than');
