import { describeValue, quote, suggest } from '../../runtime/base/wording.js';
import { optionError } from '../generate-error.js';
import type { CommonOptions, NameOrigin } from '../options.js';

/** A new name, and the key by which messages refer to what gets it: `Class` or `Class.field`. */
export interface Rename {
  readonly key: string;
  readonly name: string;
}

/** Something that has a generated name. */
export interface Nameable {
  readonly defaultName: string;
  /** For a field: how its class or group occurrence may be referred to, the generated name first. */
  readonly ownerKeys?: readonly string[];
  readonly origin: Omit<NameOrigin, 'owner'>;
}

/** The option `names`. It remembers which entries were asked for, so that one that matches nothing is reported. */
export class Renames {
  readonly #entries: ReadonlyMap<string, string>;
  readonly #rename: ((name: string, origin: NameOrigin) => unknown) | undefined;
  readonly #offered = new Set<string>();

  constructor(names: CommonOptions['names'] = {}) {
    const isFunction = typeof names === 'function';
    this.#entries = new Map(isFunction ? [] : Object.entries(names));
    this.#rename = isFunction ? names : undefined;
  }

  get hasEntries(): boolean {
    return this.#entries.size > 0;
  }

  get isEmpty(): boolean {
    return !this.hasEntries && !this.#rename;
  }

  find(nameable: Nameable): Rename | undefined {
    const { defaultName, ownerKeys } = nameable;
    if (this.#rename) return this.#ask(nameable);
    const keys = ownerKeys?.map((owner) => `${owner}.${defaultName}`) ?? [defaultName];
    for (const key of keys) this.#offered.add(key);
    for (const key of keys) {
      const name = this.#entries.get(key);
      if (name !== undefined) return { key, name };
    }
    return undefined;
  }

  #ask({ defaultName, ownerKeys: [owner] = [], origin }: Nameable): Rename | undefined {
    const key = owner === undefined ? defaultName : `${owner}.${defaultName}`;
    const rename = this.#rename;
    let name: unknown;
    try {
      name = rename?.(defaultName, { ...origin, owner });
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw optionError('names', ` failed for ${quote(key)}: ${reason}`, { cause });
    }
    if (name === undefined || name === defaultName) return undefined;
    if (typeof name === 'string') return { key, name };
    return this.reject(key, `it must return a string or undefined, not ${describeValue(name)}`);
  }

  reject(key: string, reason: string): never {
    throw optionError('names', `${this.#rename ? ` for ${quote(key)}` : `[${quote(key)}]`}: ${reason}`);
  }

  checkAllMatched(): void {
    for (const key of this.#entries.keys()) {
      if (this.#offered.has(key)) continue;
      const reason = key.includes('.')
        ? 'no class introduces this field (an inherited one is renamed where it is introduced)'
        : 'no class or simple type has this name';
      this.reject(key, reason + suggest(key, this.#offered));
    }
  }
}
