import { Fault } from '../base/fault.js';
import { quote } from '../base/wording.js';
import { isNcName, NAME_PART, NAME_START } from '../xml/names.js';
import type { Family } from './family.js';
import { textFamily } from './string.js';

/**
 * Names the first character that keeps a text from being a name. `colon` is `':'` where that is allowed, and with
 * `freeStart` any name character may come first, as in an NMTOKEN.
 */
export function nameProblem(text: string, colon = '', freeStart = false): string {
  const forbidden = new RegExp(`[^${NAME_PART}${colon}]`, 'u').exec(text)?.[0];
  if (forbidden) return `a name cannot have ${forbidden === ' ' ? 'a space' : quote(forbidden)} in it`;
  return text && !freeStart ? `a name cannot start with ${quote(text.charAt(0))}` : 'a name cannot be empty';
}

/** Names that may have colons. */
function colonNameFamily(freeStart: boolean): Family {
  // Two tests, because a repeated class with surrogate pairs overflows the engine's stack on a long text.
  const start = new RegExp(`^[${freeStart ? NAME_PART : NAME_START}:]`, 'u');
  const forbidden = new RegExp(`[^${NAME_PART}:]`, 'u');
  return textFamily(
    (text) => start.test(text) && !forbidden.test(text),
    (text) => nameProblem(text, ':', freeStart),
  );
}

function identifierFamily(isReference: boolean): Family {
  return { ...ncNameFamily, identifiers: (text, _context, visit) => visit(text, isReference) };
}

const LANGUAGE = /^[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*$/;

export const languageFamily = /* @__PURE__ */ textFamily(
  (text) => LANGUAGE.test(text),
  (text) =>
    text.includes('_') ? 'write a hyphen, not "_", as in en-GB' : 'expected a tag such as en or en-GB',
);

export const nameTokenFamily = /* @__PURE__ */ colonNameFamily(true);
export const nameFamily = /* @__PURE__ */ colonNameFamily(false);
export const ncNameFamily = /* @__PURE__ */ textFamily(isNcName, (text) => nameProblem(text));
export const idFamily = /* @__PURE__ */ identifierFamily(false);
export const idRefFamily = /* @__PURE__ */ identifierFamily(true);

export const entityFamily = /* @__PURE__ */ textFamily(
  (text, context) => isNcName(text) && context.isEntity(text),
  (text) =>
    isNcName(text)
      ? new Fault('cvc-simple-type.2', `${quote(text)} is not an unparsed entity that the DTD declares`)
      : nameProblem(text),
  { contextual: true },
);
