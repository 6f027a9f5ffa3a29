import { bound } from './bound.js';

export const minInclusive = /* @__PURE__ */ bound('minInclusive', {
  side: 1,
  inclusive: true,
  relation: 'at least',
});
