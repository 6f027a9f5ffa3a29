import { quote, suggest } from '../../runtime/base/wording.js';
import { optionError } from '../generate-error.js';

/** The option `names`. It remembers which entries were asked for, so that one that matches nothing is reported. */
export class Renames {
  readonly #entries: ReadonlyMap<string, string>;
  readonly #offered = new Set<string>();

  constructor(names: Readonly<Record<string, string>> = {}) {
    this.#entries = new Map(Object.entries(names));
  }

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  /** The entry for something that goes by any of `keys`. */
  find(...keys: string[]): { key: string; name: string } | undefined {
    if (this.isEmpty) return undefined;
    for (const key of keys) this.#offered.add(key);
    for (const key of keys) {
      const name = this.#entries.get(key);
      if (name !== undefined) return { key, name };
    }
    return undefined;
  }

  reject(key: string, reason: string): never {
    throw optionError('names', `[${quote(key)}]: ${reason}`);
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
