import { bound } from './bound.js';

export const maxExclusive = /* @__PURE__ */ bound('maxExclusive', {
  side: -1,
  inclusive: false,
  relation: 'less than',
});
