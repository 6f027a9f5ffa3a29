// Published schemas have patterns in the syntax of Java, .NET or Perl. Where the meaning is plain, this respells them.

const METACHARACTER = /[\\|.?*+(){}\-[\]^]/;
/** A category such as `\p{L}`, a numeric escape, another escape, `(?:`, a quantifier in braces, or one character. */
const TOKEN = /\\[pP]\{[^{}]*\}|\\u[0-9a-fA-F]{4}|\\x[0-9a-fA-F]{2}|\\.|\(\?:|\{\d*,?\d*\}|./gsu;
const QUANTIFIER = /^([?*+]|\{.*\})$/;
const GROUP_STARTS: ReadonlySet<string> = new Set(['(', '(?:']);
const CLASS_ESCAPE = /^\\[cdipsw]/i;

function escapeIfNeeded(character: string): string {
  return METACHARACTER.test(character) ? `\\${character}` : character;
}

/** `\/` as `/`: an escaped character that needs no escape. */
function withoutNeedlessEscape(token: string): string {
  return /^\\[ -~]$/.test(token) && !/[a-z0-9<>]/i.test(token) ? escapeIfNeeded(token.slice(1)) : token;
}

/** `\u00e9` as `é`. Half of a surrogate pair is no character, and stays a fault. */
function decodeNumericEscape(token: string): string {
  if (!/^\\[ux]../.test(token) || /^\\ud[89a-f]/i.test(token)) return token;
  return escapeIfNeeded(String.fromCharCode(parseInt(token.slice(2), 16)));
}

/** The pattern without needless escapes, such as `\/`, outside its classes. Xerces reads those as well. */
export function withoutNeedlessEscapes(source: string): string {
  let depth = 0;
  return source.replace(TOKEN, (token) => {
    if (token === '[') depth++;
    if (token === ']') depth--;
    return depth === 0 ? withoutNeedlessEscape(token) : token;
  });
}

/**
 * A pattern that is wrapped in `^` and `$`, without those at the ends of its branches. Any other pattern stays as it
 * is: one of the two alone may well be meant as a character.
 */
export function withoutAnchors(source: string): string {
  const tokens = [...source.matchAll(TOKEN)].map(([token]) => token);
  const isWrapped =
    tokens.find((token) => !GROUP_STARTS.has(token)) === '^' &&
    tokens.findLast((token) => token !== ')') === '$';
  if (!isWrapped) return source;
  let depth = 0;
  const isAnchor = (token: string, at: number): boolean => {
    if (token === '[') depth++;
    if (token === ']' && depth > 0) depth--;
    const [before = '|', after = '|'] = [tokens[at - 1], tokens[at + 1]];
    if (depth > 0) return false;
    if (token === '^') return (before === '|' || GROUP_STARTS.has(before)) && !QUANTIFIER.test(after);
    return token === '$' && (after === '|' || after === ')');
  };
  return tokens.filter((token, at) => !isAnchor(token, at)).join('');
}

/** Escapes each hyphen that makes no range, as in `[a-z-_]`. Returns the index of the closing bracket. */
function repairClass(tokens: string[], open: number): number {
  let at = tokens[open + 1] === '^' ? open + 2 : open + 1;
  let canStartRange = false;
  let subtractions = 0;
  for (let token = tokens[at]; token !== undefined && token !== ']'; token = tokens[++at]) {
    const next = tokens[at + 1] ?? ']';
    const startsSubtraction = token === '-' && next === '[';
    const makesRange = token === '-' && canStartRange && next !== ']' && !CLASS_ESCAPE.test(next);
    if (startsSubtraction) {
      at += tokens[at + 2] === '^' ? 2 : 1;
      subtractions++;
      canStartRange = false;
    } else if (makesRange) {
      tokens[++at] = next === '-' ? '\\-' : next;
      canStartRange = false;
    } else {
      if (token === '-') tokens[at] = '\\-';
      canStartRange = !CLASS_ESCAPE.test(token);
    }
  }
  return at + subtractions;
}

/** The pattern in XSD's syntax, as far as that needs no guess. What is left of its faults is for the parser to find. */
export function repairPattern(source: string): string {
  const tokens = [...source.matchAll(TOKEN)].map(([token]) =>
    decodeNumericEscape(withoutNeedlessEscape(token)),
  );
  // These are anchors to one validator and characters to another.
  if (source.startsWith('^') || /(?<!\\)\$$/.test(source)) return source;
  for (let at = 0, token = tokens[0]; token !== undefined; token = tokens[++at]) {
    if (token === '[') at = repairClass(tokens, at);
    else if (token === '(?:') tokens[at] = '(';
    else if (token === ']' || token === '}') tokens[at] = escapeIfNeeded(token);
    // A lazy quantifier matches the same whole texts.
    else if (QUANTIFIER.test(token) && tokens[at + 1] === '?') tokens[++at] = '';
  }
  return tokens.join('');
}
