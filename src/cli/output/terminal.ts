import { type Status, SUCCESS } from '../status.js';
import { Channel, type Style } from './channel.js';
import { oneLine, printable } from './text.js';

/** Milliseconds. A short run shows no progress. */
const FIRST_PROGRESS = 500;
const BETWEEN_PROGRESS = 100;
const CLEAR_LINE = '\r\x1B[K';

/** All that a run tells its user. Results go to standard output, and everything else to standard error. */
export class Terminal {
  readonly out = new Channel(process.stdout);
  readonly err = new Channel(process.stderr);
  verbosity: 'quiet' | 'normal' | 'verbose' = 'normal';
  status: Status = SUCCESS;
  #nextProgress = FIRST_PROGRESS;
  #showsProgress = false;

  /** For text that is already printable. */
  write(channel: Channel, text: string): void {
    this.endProgress();
    channel.write(text);
  }

  /** A document or code: exact for a file or a pipe, and harmless for a terminal. */
  result(text: string): void {
    this.write(this.out, this.out.isTerminal ? printable(text.replaceAll('\r\n', '\n')) : text);
  }

  json(value: unknown): void {
    this.write(this.out, `${printable(JSON.stringify(value, undefined, 2))}\n`);
  }

  note(line: string, style?: Style): void {
    if (this.verbosity === 'quiet') return;
    this.write(this.err, `${style ? this.err.paint(style, oneLine(line)) : oneLine(line)}\n`);
  }

  detail(line: string): void {
    if (this.verbosity === 'verbose') this.note(line, 'dim');
  }

  /** Called by the work itself, which leaves a timer few chances to run. */
  progress(line: string): void {
    if (!this.err.isTerminal || process.env.TERM === 'dumb' || this.verbosity === 'quiet') return;
    if (performance.now() < this.#nextProgress) return;
    this.#nextProgress = performance.now() + BETWEEN_PROGRESS;
    this.#showsProgress = true;
    this.err.write(CLEAR_LINE + oneLine(line).slice(0, this.err.width - 1));
  }

  endProgress(): void {
    if (this.#showsProgress) this.err.write(CLEAR_LINE);
    this.#showsProgress = false;
  }
}
