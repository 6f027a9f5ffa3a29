import { intern } from './characters.js';
import { codesOf, NO_CODE } from './codes.js';
import { isNcName } from './names.js';

/** A name as documents spell it, checked and split once. It remembers the attributes that came after it, which are likely to do so again. */
export class CachedName {
  readonly raw: string;
  readonly prefix: string;
  readonly local: string;
  readonly length: number;
  /** To compare with the text: its first four codes with the bits that belong to it, and its last four. */
  readonly head: number;
  readonly headMask: number;
  readonly tail: number;
  /** For a name of eight codes or more, all of them by eights, of which the last may overlap. Each eight are a double. */
  readonly words: number[] | undefined;
  readonly isDeclaration: boolean;
  /** The prefix's namespace, valid while the scope is in the state `scopeState`. */
  namespace: string | undefined = undefined;
  scopeState: object | undefined = undefined;
  /** For a declaration, the namespace that it gave last. */
  declared = '';
  firstAttribute: CachedName | undefined = undefined;
  nextAttribute: CachedName | undefined = undefined;

  constructor(raw: string, colon: number) {
    this.raw = intern(raw);
    this.prefix = intern(raw.slice(0, Math.max(colon, 0)));
    this.local = intern(raw.slice(colon + 1));
    this.isDeclaration = raw === 'xmlns' || this.prefix === 'xmlns';
    this.length = raw.length;
    const { length } = raw;
    const codes = codesOf(raw);
    this.headMask = length < 4 ? (1 << (8 * length)) - 1 : -1;
    // Codes do not tell wide characters apart, so such a name gets a head that no text has.
    const isWide = /[^ -~]/.test(raw);
    this.head = isWide ? NO_CODE : codes.getInt32(0, true);
    this.tail = codes.getInt32(Math.max(length - 4, 0), true);
    const wordAt = (_: unknown, i: number): number => codes.getFloat64(Math.min(8 * i, length - 8), true);
    this.words = length < 8 || isWide ? undefined : Array.from({ length: (length + 7) >> 3 }, wordAt);
  }
}

const CAPACITY_IN_CHARACTERS = 200_000;
const OVERHEAD_PER_NAME = 8;

// Shared by all documents, because small messages would otherwise spend most of their time on new names.
const names = /* @__PURE__ */ new Map<string, CachedName>();
let size = 0;

/** By a hash of their codes: the names seen last, which can then be recognized in place. */
export const recentNames = /* @__PURE__ */ new Array<CachedName | undefined>(2048);

/** Undefined for a text that is no qualified name. */
export function nameOf(raw: string): CachedName | undefined {
  let name = names.get(raw);
  if (name !== undefined) return name;
  const colon = raw.indexOf(':');
  if (!isNcName(raw.slice(colon + 1)) || (colon >= 0 && !isNcName(raw.slice(0, colon)))) return undefined;
  size += raw.length + OVERHEAD_PER_NAME;
  if (size > CAPACITY_IN_CHARACTERS) {
    // These links would keep the old names alive.
    for (const old of names.values()) {
      old.firstAttribute = old.nextAttribute = undefined;
    }
    names.clear();
    recentNames.fill(undefined);
    size = raw.length;
  }
  name = new CachedName(raw, colon);
  names.set(name.raw, name);
  return name;
}
