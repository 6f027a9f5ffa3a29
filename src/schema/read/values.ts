// Parsers for the attributes of the schema language. Each gives the value of a node's field, or a Fault.
import { anyURI } from '../../runtime/datatypes/built-in.js';
import { Fault } from '../../runtime/base/fault.js';
import type { XsdVersion } from '../../runtime/base/definitions.js';
import { listOf, quote, suggest } from '../../runtime/base/wording.js';
import { intern, tokensOf } from '../../runtime/xml/characters.js';
import { isNcName } from '../../runtime/xml/names.js';
import { resolvePrefix } from '../nodes.js';
import type { Namespaces, QualifiedName } from '../syntax.js';

export type AttributeParser = (text: string, namespaces: Namespaces, version: XsdVersion) => unknown;

export const NEEDS_1_1 = "needs XSD 1.1: use xsdVersion: '1.1' (--xsd 1.1)";

const SPACE = /[ \t\r\n]/;

export { tokensOf };

export function collapse(text: string): string {
  return SPACE.test(text) ? tokensOf(text).join(' ') : text;
}

function invalid(text: string, expected: string): Fault {
  return new Fault('s4s-att-invalid-value', `${quote(text)} is not ${expected}`);
}

function listParser(item: AttributeParser): AttributeParser {
  return (text, namespaces, version) => {
    const items = tokensOf(text).map((token) => item(token, namespaces, version));
    return items.find((value) => value instanceof Fault) ?? items;
  };
}

export const string: AttributeParser = (text) => text;
export const token: AttributeParser = collapse;

export const ncName: AttributeParser = (text) => {
  const name = collapse(text);
  if (isNcName(name)) return name;
  return invalid(text, name.includes(':') ? 'a name without a prefix' : 'an XML name');
};

export function qName(text: string, namespaces: Namespaces): QualifiedName | Fault {
  const name = collapse(text);
  const colon = name.indexOf(':');
  const prefix = colon < 0 ? '' : name.slice(0, colon);
  const local = name.slice(colon + 1);
  if (!isNcName(local) || (colon >= 0 && !isNcName(prefix))) return invalid(text, 'a qualified name');
  const namespace = resolvePrefix(namespaces, prefix);
  if (namespace !== undefined) return { namespace, local, prefix };
  const advice = suggest(prefix, namespaces.keys()) || `. Add xmlns:${prefix}="…" to <schema>`;
  return new Fault('src-resolve', `${quote(name)} has a prefix that is not declared${advice}`);
}

export const qNames = listParser(qName);

export const substitutionHeads: AttributeParser = (text, namespaces, version) => {
  if (version === '1.1') return qNames(text, namespaces, version);
  if (tokensOf(text).length > 1) {
    return new Fault('s4s-att-invalid-value', `${quote(text)} has several names, which ${NEEDS_1_1}`);
  }
  const head = qName(text, namespaces);
  return head instanceof Fault ? head : [head];
};

export const boolean: AttributeParser = (text) => {
  const word = collapse(text);
  if (word === 'true' || word === '1') return true;
  if (word === 'false' || word === '0') return false;
  return invalid(text, 'true or false');
};

export function oneOf(...words: string[]): AttributeParser {
  return (text) => {
    const word = collapse(text);
    return words.includes(word) ? word : invalid(text, listOf(words) + suggest(word, words));
  };
}

/** `#all`, or a list of the methods. */
export function derivations(...methods: string[]): AttributeParser {
  return (text) => {
    const words = tokensOf(text);
    if (words.length === 1 && words[0] === '#all') return '#all';
    const wrong = words.find((word) => !methods.includes(word));
    if (wrong === undefined) return words;
    return invalid(
      text,
      `#all or a list of ${listOf(methods, 'and')}${suggest(wrong, ['#all', ...methods])}`,
    );
  };
}

export const simpleDerivations: AttributeParser = (text, namespaces, version) => {
  const value = derivations('restriction', 'list', 'union', 'extension')(text, namespaces, version);
  const hasExtension = Array.isArray(value) && value.includes('extension');
  if (version === '1.1' || !hasExtension) return value;
  return new Fault('s4s-att-invalid-value', `"extension" on a simple type ${NEEDS_1_1}`);
};

/** The lexical space of `nonNegativeInteger`, which has `-0` too. */
const COUNT = /^(?:\+?\d+|-0+)$/;

export const countText: AttributeParser = (text) => {
  const digits = collapse(text);
  return COUNT.test(digits) ? digits : invalid(text, 'a whole number, 0 or more');
};

export const positiveCountText: AttributeParser = (text) => {
  const digits = collapse(text);
  return COUNT.test(digits) && Number(digits) > 0 ? digits : invalid(text, 'a whole number, 1 or more');
};

/** Larger counts cannot be told apart by any document, and must not turn into `Infinity`. */
function toCount(digits: string): number {
  return Math.min(Math.abs(Number(digits)), Number.MAX_SAFE_INTEGER);
}

export const minOccurs: AttributeParser = (text) => {
  const digits = collapse(text);
  return COUNT.test(digits) ? toCount(digits) : invalid(text, 'a whole number, 0 or more');
};

export const maxOccurs: AttributeParser = (text) => {
  const word = collapse(text);
  if (word === 'unbounded') return Infinity;
  if (COUNT.test(word)) return toCount(word);
  const advice = word === '*' || word === '-1' ? '. Did you mean "unbounded"?' : suggest(word, ['unbounded']);
  return invalid(text, `"unbounded" or a whole number, 0 or more${advice}`);
};

/** Namespaces are compared all the time, and interned ones compare fastest. */
export const anyUri: AttributeParser = (text, _, version) => {
  const uri = collapse(text);
  return version === '1.1' || anyURI.is(uri) ? intern(uri) : invalid(text, 'a URI');
};

function uriOr(...keywords: string[]): AttributeParser {
  return (text, namespaces, version) => {
    const word = collapse(text);
    if (keywords.includes(word)) return word;
    if (!word.startsWith('##')) return anyUri(word, namespaces, version);
    return invalid(word, listOf(['a URI', ...keywords]) + suggest(word, [...keywords, '##any', '##other']));
  };
}

export const xpathDefaultNamespace = uriOr('##defaultNamespace', '##targetNamespace', '##local');
export const namespaceList = listParser(uriOr('##targetNamespace', '##local'));

export const wildcardNamespaces: AttributeParser = (text, namespaces, version) => {
  const words = tokensOf(text);
  const whole = words.find((word) => word === '##any' || word === '##other');
  if (whole === undefined) return namespaceList(text, namespaces, version);
  return words.length === 1 ? words : invalid(text, `allowed: ${whole} must stand alone`);
};

export const excludedNamespaces: AttributeParser = (text, namespaces, version) =>
  collapse(text) === '' ? invalid(text, 'a list of namespaces') : namespaceList(text, namespaces, version);

export function qNamesOr(...keywords: string[]): AttributeParser {
  return listParser((word, namespaces) => (keywords.includes(word) ? word : qName(word, namespaces)));
}
