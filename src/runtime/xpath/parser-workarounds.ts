// fontoxpath's parser refuses some valid XPath 2.0. This gives such an expression a spelling that it takes.

/** Ends the type's name in place of the `?` of `element(name, type?)`. No built-in type's name ends so. */
export const NILLABLE = '.nillable';

/** An operator word that the next token follows without a space. */
const OPERATOR =
  /(?<=[\s)\]])(eq|ne|[lg][te]|and|or|i?div|mod|to|i[sn]|return|satisfies|then|else|union|intersect|except)(?=[+@$*/])/g;

function respellCode(code: string): string {
  return code
    .replace(/[ \t\r\n]+/g, ' ')
    .replace(/(?<=::|[@$(]) | (?=::|[)?])/g, '')
    .replace(/(?<=\b(?:text|node|item|comment|element|attribute|-sequence|-instruction)) \(/g, '(')
    .replace(OPERATOR, '$1 ')
    .replace(/(\belement\([^(),]*, ?[^(),? ]*)\?/g, `$1${NILLABLE}`);
}

/** Drops comments and optional whitespace, and leaves string literals alone. */
export function respell(text: string): string {
  let result = '';
  let code = '';
  let commentDepth = 0;
  const token = /\(:|:\)|[^]/y;
  for (let [found] = token.exec(text) ?? []; found; [found] = token.exec(text) ?? []) {
    if (found === '(:') commentDepth++;
    else if (commentDepth > 0) {
      if (found === ':)') commentDepth--;
      if (commentDepth === 0) code += ' ';
    } else if (found === '"' || found === "'") {
      const start = token.lastIndex - 1;
      token.lastIndex = text.indexOf(found, start + 1) + 1 || text.length;
      result += respellCode(code) + text.slice(start, token.lastIndex);
      code = '';
    } else code += found;
  }
  return commentDepth > 0 ? text : result + respellCode(code);
}
