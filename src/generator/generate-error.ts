import { brand, hasBrand } from '../runtime/base/brand.js';

/** Thrown when `generate` cannot run: `option` for a bad option, `output` for files that it must not or cannot write. */
export class GenerateError extends Error {
  override readonly name = 'GenerateError';
  readonly code: 'option' | 'output';

  constructor(code: 'option' | 'output', message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }

  /** @internal */
  get [brand](): string {
    return 'GenerateError';
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return hasBrand(this, GenerateError, 'GenerateError', value);
  }
}
