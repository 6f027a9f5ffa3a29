import { brand, hasBrand } from '../base/brand.js';
import { describeValue } from '../base/wording.js';
import { expandedName, isNcName, splitExpandedName } from '../xml/names.js';

/** A name in a namespace: the value of an `xs:QName` or `xs:NOTATION`. */
export class QName {
  /** Empty for no namespace. */
  readonly namespace: string;
  readonly local: string;
  /** The prefix to write it with, where that is free. No part of the name, so not enumerable. */
  declare readonly prefix: string | undefined;

  constructor(namespace: string, local: string, prefix?: string) {
    this.namespace = namespace;
    this.local = local;
    if (prefix !== undefined) Object.defineProperty(this, 'prefix', { value: prefix });
  }

  /** From `{namespace}local`, or `local` for no namespace. Throws `TypeError` for anything else. */
  static from(name: QName | string): QName {
    const result = toQName(name);
    if (result) return result;
    throw new TypeError(`expected a QName, "{namespace}local" or "local", but found ${describeValue(name)}`);
  }

  /** Compares namespace and local name. A string is taken as in {@link QName.from}. */
  equals(other: QName | string): boolean {
    const { namespace, local } = QName.from(other);
    return this.local === local && this.namespace === namespace;
  }

  /** `{namespace}local`, or `local` for no namespace. */
  toString(): string {
    return expandedName(this.namespace, this.local);
  }

  toJSON(): string {
    return this.toString();
  }

  /** @internal */
  get [brand](): string {
    return 'QName';
  }

  /** @internal */
  static [Symbol.hasInstance](value: unknown): boolean {
    return hasBrand(this, QName, 'QName', value);
  }
}

/** Like {@link QName.from}, but gives nothing for what is not a name. */
export function toQName(name: unknown): QName | undefined {
  if (typeof name !== 'string') return name instanceof QName ? name : undefined;
  const [namespace, local] = splitExpandedName(name);
  return isNcName(local) ? new QName(namespace, local) : undefined;
}
