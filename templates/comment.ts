import { type Code, code, nothing } from './code.js';

const WIDTH = 100;
const HIDDEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\uFFFE\uFFFF]/gu;
/** What a compiler or a bundler would obey: `@internal`, `@ts-ignore`, `#__PURE__`, any JSDoc tag. */
const DIRECTIVE = /@(?=internal|ts-|license|preserve|jsx|__)|(?<![\p{L}\p{Nd}])@(?=\p{L})|#(?=__| source)/gu;
/** Most text has none of what `inert` replaces. */
const MAY_BE_ACTIVE = /[^ -~]|[*@#]|^(?:eslint|prettier|global|exported)/;

/** JSDoc shows an entity as its character, so the text reads the same and means nothing to a tool. */
function inert(text: string): string {
  if (!MAY_BE_ACTIVE.test(text)) return text;
  return text
    .replace(HIDDEN, ' ')
    .replaceAll('*/', '*\\/')
    .replace(DIRECTIVE, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(
      /^(eslint|prettier|globals?\b|exported\b)/,
      (word) => `&#${word.charCodeAt(0)};${word.slice(1)}`,
    );
}

function wrap(line: string, wrapped: string[]): void {
  let start = 0;
  while (line.length - start > WIDTH) {
    const before = start + line.slice(start, start + WIDTH + 1).lastIndexOf(' ');
    const end = before > start ? before : line.indexOf(' ', start + WIDTH);
    if (end < 0) break;
    wrapped.push(line.slice(start, end));
    start = end + 1;
  }
  wrapped.push(line.slice(start));
}

/** A JSDoc comment with the line break that ends it, or nothing. Each paragraph is text of any origin. */
export function docComment(paragraphs: readonly (string | undefined)[]): Code {
  const wrapped: string[] = [];
  for (const paragraph of paragraphs) {
    if (!paragraph) continue;
    if (wrapped.length > 0) wrapped.push('');
    for (const line of paragraph.split('\n')) {
      const text = inert(line.trim()).trim();
      if (text !== '' || wrapped.at(-1)) wrap(text, wrapped);
    }
    if (wrapped.at(-1) === '') wrapped.pop();
  }
  if (wrapped.length === 0) return nothing;
  const body =
    wrapped.length === 1
      ? ` ${wrapped[0]}`
      : `\n${wrapped.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n`;
  // `inert` has removed whatever could end the comment.
  return code`/**${body as Code} */\n`;
}
