// How a name from a schema is spelt as an identifier.

/** Letters and marks that TypeScript 5.0 does not know yet, and all beyond the Basic Multilingual Plane. */
const TOO_NEW =
  // eslint-disable-next-line no-misleading-character-class -- these are ranges of single code points
  /[\u0870-\u089F\u08B5\u08BE-\u08D2\u0B55\u0C3C\u0C5C\u0C5D\u0CDC\u0CDD\u0CF3\u0D04\u0D81\u0ECE\u170D\u1715\u171F\u180F\u1ABF-\u1AFF\u1B4C\u1C89\u1C8A\u1DFA\u2C2F\u2C5F\u2E2F\u31BB-\u31BF\u4DB6-\u4DBF\u9FF0-\u9FFF\uA7C0\uA7C1\uA7C7-\uA7F6\uA82C\uAB68\uAB69\u{10000}-\u{10FFFF}]/gu;
const SEPARATORS = /[^\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}_]+/u;
const STARTS_WITH_LETTER = /^[\p{L}\p{Nl}]/u;
/** Where a word starts: `ubl|Version`, `UBL|Version`, but not within the plural `URIs`. */
const WORD_START = /_+|(?<=[^\p{Lu}_])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})(?!\p{Lu}s(?!\p{Ll}))/u;

const LAST_ASCII = '\x7F';

function partsOf(name: string): string[] {
  return name.replace(TOO_NEW, '-').split(SEPARATORS).filter(Boolean);
}

/** A few letters have a capital that is not safe in an identifier, and keep their case. */
function recased(text: string, changed: string): string {
  return changed === text || partsOf(changed)[0] === changed ? changed : text;
}

function capitalize(word: string): string {
  const first = word.charAt(0);
  return (first <= LAST_ASCII ? first.toUpperCase() : recased(first, first.toUpperCase())) + word.slice(1);
}

function asIdentifier(text: string): string {
  return STARTS_WITH_LETTER.test(text) ? text : `_${text}`;
}

/** `purchase-order` gives `PurchaseOrder`, and `CT_Body` stays. The result never starts with `a` to `z`. */
export function pascalCase(name: string): string {
  if (/^[A-Z]\w*$/.test(name)) return name;
  const joined = partsOf(name).map(capitalize).join('');
  return asIdentifier(capitalize(joined.replace(/^_+/, '')));
}

const camelCased = new Map<string, string>();
const REMEMBERED_NAMES = 20_000;

/** `UBLVersionID` gives `ublVersionId`. */
export function camelCase(name: string): string {
  let spelt = camelCased.get(name);
  if (spelt === undefined) {
    const words = partsOf(name).flatMap((part) => part.split(WORD_START));
    const lower = words.filter(Boolean).map((word) => recased(word, word.toLowerCase()));
    spelt = asIdentifier(lower.map((word, index) => (index ? capitalize(word) : word)).join(''));
    if (camelCased.size === REMEMBERED_NAMES) camelCased.clear();
    camelCased.set(name, spelt);
  }
  return spelt;
}

/**
 * The name itself, as far as a field can have it. A dot parts the steps of a field's path in metadata, and names that
 * start with `__` belong to the language.
 */
export function xmlSpelling(name: string): string {
  return name.replaceAll('.', '_').replace(/^_+/, '_');
}

/** Whether a property of this name can do without quotes in every compiler. */
export function isPlainKey(name: string): boolean {
  return /^[$\w]+$/.test(name) || isFieldName(name);
}

/** `xml` and `lang` give `xmlLang`. Both are identifiers already. */
export function joinNames(first: string, second: string): string {
  return first + capitalize(second);
}

/** Whether it can be a field's name. Those that start with `$` or `__` belong to the runtime. */
export function isFieldName(name: string): boolean {
  return partsOf(name)[0] === name && (STARTS_WITH_LETTER.test(name) || /^_(?!_)/.test(name));
}

/** Whether it can be a class's name. Those that start with `a` to `z` are left to keywords and functions. */
export function isClassName(name: string): boolean {
  return isFieldName(name) && !/^[a-z]/.test(name);
}
