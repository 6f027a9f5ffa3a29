import { CommandError, reasonOf } from '../command-error.js';

const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39] } as const;

export type Style = keyof typeof STYLES;

function wantsColour(isTerminal: boolean): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return isTerminal && TERM !== 'dumb';
}

/** Standard output or standard error. */
export class Channel {
  readonly isTerminal: boolean;
  readonly #stream: NodeJS.WriteStream;
  readonly #hasColour: boolean;
  #failure: NodeJS.ErrnoException | undefined;

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream;
    this.isTerminal = stream.isTTY;
    this.#hasColour = wantsColour(stream.isTTY);
    stream.on('error', (error: Error) => (this.#failure ??= error));
  }

  get width(): number {
    return this.#stream.columns || 100;
  }

  paint(style: Style, text: string): string {
    const [on, off] = STYLES[style];
    return this.#hasColour && text ? `\x1B[${on}m${text}\x1B[${off}m` : text;
  }

  write(text: string): void {
    if (!this.#failure) this.#stream.write(text, (error) => (this.#failure ??= error ?? undefined));
  }

  /** Waits for all that was written. A reader that has left, as `head` does, is no failure. */
  async flush(): Promise<void> {
    if (!this.#failure) await new Promise((resolve) => this.#stream.write('', resolve));
    if (this.#failure && this.#failure.code !== 'EPIPE') {
      throw new CommandError(`the output cannot be written (${reasonOf(this.#failure)})`);
    }
  }
}
