import { findIllegalCharacter } from './characters.js';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
export const XS_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

/** The inside of a character class: NameStartChar of XML 1.0 Fifth Edition, without the colon. */
export const NAME_START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
/** The same for NameChar. */
export const NAME_PART = `\\u0300-\\u036F${NAME_START}\\-.0-9\\xB7\\u203F\\u2040`;

// Searching for what is wrong takes no stack, however long the text is.
const NOT_NC_NAME = /* @__PURE__ */ new RegExp(`^(?![${NAME_START}])|[^${NAME_PART}]`, 'u');

export function isNcName(text: string): boolean {
  return !NOT_NC_NAME.test(text);
}

export function isWritableName({ namespace, local }: { namespace: string; local: string }): boolean {
  return isNcName(local) && namespace !== XMLNS_NAMESPACE && findIllegalCharacter(namespace) < 0;
}

/** `{namespace}local`, or just `local` without a namespace: one string that identifies a name. */
export function expandedName(namespace: string, local: string): string {
  return namespace === '' ? local : `{${namespace}}${local}`;
}

/** The inverse of {@link expandedName}. */
export function splitExpandedName(name: string): [namespace: string, local: string] {
  const end = name.startsWith('{') ? name.lastIndexOf('}') : -1;
  return end < 0 ? ['', name] : [name.slice(1, end), name.slice(end + 1)];
}

/** The parts of `prefix:local`. Without a prefix, the first is empty. */
export function splitPrefix(text: string): [prefix: string, local: string] {
  const colon = text.indexOf(':');
  return colon > 0 ? [text.slice(0, colon), text.slice(colon + 1)] : ['', text];
}
