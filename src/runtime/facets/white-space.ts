const SPACE = 32;

/** whiteSpace="replace": tabs and line ends become spaces. */
export function replace(text: string): string {
  for (let i = 0; i < text.length; i++) {
    if (text.charCodeAt(i) < SPACE) return text.replace(/[\t\n\r]/g, ' ');
  }
  return text;
}

function squeeze(text: string): string {
  const spaced = text.replace(/[\t\n\r][ \t\n\r]*| [ \t\n\r]+/g, ' ');
  return spaced.slice(spaced.startsWith(' ') ? 1 : 0, spaced.endsWith(' ') ? -1 : undefined);
}

/** whiteSpace="collapse". Unlike `trim`, it knows only the four whitespace characters of XML. */
export function collapse(text: string): string {
  let lastSpace = -1;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > SPACE) continue;
    if (code < SPACE || lastSpace === i - 1 || i === text.length - 1) return squeeze(text);
    lastSpace = i;
  }
  return text;
}

/** Collapses only a text with whitespace at an end: enough where whitespace inside is invalid anyway. */
export function collapseEnds(text: string): string {
  const last = text.length - 1;
  return last < 0 || (text.charCodeAt(0) > SPACE && text.charCodeAt(last) > SPACE) ? text : squeeze(text);
}
