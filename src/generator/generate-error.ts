import { brand, hasBrand } from '../runtime/base/brand.js';

/** @internal What is wrong with an option, apart from its name. */
export interface OptionFault {
  readonly option: string;
  /** What follows the option's name in the message. */
  readonly complaint: string;
}

/** Thrown when `generate` cannot run: `option` for a bad option, `output` for files that it must not or cannot write. */
export class GenerateError extends Error {
  override readonly name = 'GenerateError';
  readonly code: 'option' | 'output';
  /** @internal Lets the command name a flag in place of the option. */
  declare readonly fault?: OptionFault;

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

/** @internal An error whose message is an option's name, in quotes if it would read as a word, and then `complaint`. */
export function optionError(
  option: string,
  complaint: string,
  { quoted = false, ...errorOptions }: ErrorOptions & { readonly quoted?: boolean } = {},
): GenerateError {
  const error = new GenerateError('option', (quoted ? `"${option}"` : option) + complaint, errorOptions);
  const fault: OptionFault = { option, complaint };
  // Not enumerable, so that it stays out of a logged error.
  return Object.defineProperty(error, 'fault', { value: fault });
}
