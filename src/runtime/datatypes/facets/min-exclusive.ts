import { bound } from './bound.js';

export const minExclusive = /* @__PURE__ */ bound('minExclusive', {
  side: 1,
  inclusive: false,
  relation: 'greater than',
});
