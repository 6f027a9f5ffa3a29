import { bound } from './bound.js';

export const maxInclusive = /* @__PURE__ */ bound('maxInclusive', {
  side: -1,
  inclusive: true,
  relation: 'at most',
});
