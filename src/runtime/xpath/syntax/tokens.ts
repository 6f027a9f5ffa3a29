import { quote } from '../../base/wording.js';
import { NAME_PART, NAME_START } from '../../xml/names.js';
import { fail } from '../error.js';

export interface Token {
  /** A name may have `*` on one side of its colon. */
  readonly kind: 'name' | 'number' | 'string' | 'symbol' | 'end';
  /** As written, so a string has its quotes and is never taken for a word or a symbol. */
  readonly text: string;
  readonly start: number;
}

const NAME = `[${NAME_START}][${NAME_PART}]*`;
const TOKEN = /* @__PURE__ */ new RegExp(
  [
    `(${NAME}(?::(?:${NAME}|\\*))?|\\*:${NAME})`,
    '((?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?)',
    `((?:"[^"]*")+|(?:'[^']*')+)`,
    '//|::|\\.\\.|<<|>>|[<>!]=|\\|\\||=>|[^]',
  ].join('|'),
  'uy',
);
const OF_XPATH_3 = ['||', '!', '=>', '{', '#', '?'];

/** The tokens of one expression, and the place among them. */
export class Tokens {
  private readonly source: string;
  private readonly tokens: Token[] = [];
  private index = 0;

  constructor(source: string) {
    this.source = source;
    for (let start = this.skipSpace(0); start < source.length;) {
      TOKEN.lastIndex = start;
      const [text = '', name, number, string] = TOKEN.exec(source) ?? [];
      if (text === '"' || text === "'") this.failAt(start, 'a string does not end');
      this.tokens.push({
        kind: name ? 'name' : number ? 'number' : string ? 'string' : 'symbol',
        text,
        start,
      });
      start = this.skipSpace(start + text.length);
    }
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? { kind: 'end', text: '', start: this.source.length };
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  /** Moves past these words or symbols, if they are what comes next. */
  take(first: string, second?: string): boolean {
    const isThere = this.peek().text === first && (second === undefined || this.peek(1).text === second);
    if (isThere) this.index += second === undefined ? 1 : 2;
    return isThere;
  }

  takeOneOf<Text extends string>(texts: readonly Text[]): Text | undefined {
    return texts.find((text) => this.take(text));
  }

  expect(text: string): void {
    if (!this.take(text)) this.unexpected(quote(text));
  }

  /** A name without a wildcard. */
  name(): string {
    const { kind, text } = this.peek();
    return kind === 'name' && !text.includes('*') ? this.next().text : this.unexpected('a name');
  }

  string(): string {
    const { text } = this.next();
    const mark = text.charAt(0);
    return text.slice(1, -1).replaceAll(mark + mark, mark);
  }

  unexpected(expected: string): never {
    const { kind, text, start } = this.peek();
    const hint = OF_XPATH_3.includes(text) ? '. The additions of XPath 3 are not supported' : '';
    this.failAt(start, `expected ${expected}, but found ${kind === 'end' ? 'the end' : quote(text)}${hint}`);
  }

  failAt(offset: number, problem: string): never {
    const lines = this.source.slice(0, offset).split('\n');
    const ofLine = lines.length > 1 ? ` of line ${lines.length}` : '';
    const column = (lines.at(-1)?.length ?? 0) + 1;
    fail('XPST0003', `it is not XPath from character ${column}${ofLine} on: ${problem}`);
  }

  /** The index after whitespace and comments, which nest. */
  private skipSpace(from: number): number {
    const { source } = this;
    let at = from;
    for (let depth = 0; ; at++) {
      const change = source.startsWith('(:', at) ? 1 : depth > 0 && source.startsWith(':)', at) ? -1 : 0;
      if (change !== 0) {
        depth += change;
        at++;
      } else if (at >= source.length) return depth > 0 ? this.failAt(from, 'a comment does not end') : at;
      else if (depth === 0 && !' \t\r\n'.includes(source.charAt(at))) return at;
    }
  }
}
