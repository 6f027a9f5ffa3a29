import { textFamily } from './string.js';

/** Valid at a glance. */
const USUAL = /^(?:[a-z]+:[^%#]+|[^%#:]*)(?:#[^%#]*)?$/;
const SCHEME = /^[a-zA-Z][a-zA-Z0-9+.-]*:/;

/**
 * XSD 1.0 wants a URI reference of RFC 2396 once spaces and the like are escaped. That escaping leaves
 * only `%`, `#` and the scheme to be wrong.
 */
function uriProblem(text: string): string | undefined {
  if (text.includes('%') && /%(?![0-9a-fA-F]{2})/.test(text)) return 'write a percent sign as %25';
  const hash = text.indexOf('#');
  if (hash >= 0 && text.includes('#', hash + 1)) return 'it has a second "#". Write that as %23';
  const colon = text.indexOf(':');
  if (colon < 0) return undefined;
  if (SCHEME.test(text)) return colon + 1 === text.length ? 'nothing follows its scheme' : undefined;
  return /[/?#]/.test(text.slice(0, colon)) ? undefined : 'what precedes ":" is not a scheme such as https';
}

export const uriFamily = /* @__PURE__ */ textFamily(
  (text, { xsdVersion }) => xsdVersion === '1.1' || USUAL.test(text) || !uriProblem(text),
  uriProblem,
  { primitive: 'anyURI' },
);
