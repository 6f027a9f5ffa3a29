import { escapeAccepted, marginOf } from './tree.js';

/** An attribute, or the end, of a start tag that is well-formed. The space may hold the line ends of XML 1.1. */
const ATTRIBUTE_OR_END =
  /([ \t\n\r\x85\u2028]+)([^ \t\n\r\x85\u2028=]+)([^"']*=[^"']*)("[^"]*"|'[^']*')|[ \t\n\r\x85\u2028]*\/?>$/g;

/** Sets and, for `undefined`, removes attributes by their names in the tag. New ones go last, after `declarations`. */
export function patchTag(
  tag: string,
  edits: ReadonlyMap<string, string | undefined>,
  declarations: string,
  isXml11: boolean,
): string {
  const pending = new Map(edits);
  // A new attribute looks like the last one.
  let separator = ' ';
  let quoteMark = '"';
  const quoted = (value: string): string =>
    quoteMark + escapeAccepted(value, true, isXml11).replaceAll(quoteMark, '&apos;') + quoteMark;

  function patch(whole: string, space?: string, name = '', equals = '', literal = ''): string {
    if (space === undefined) {
      const added = [...pending].map(([key, value]) =>
        value === undefined ? '' : `${separator}${key}=${quoted(value)}`,
      );
      return declarations + added.join('') + whole;
    }
    separator = marginOf(space) || ' ';
    quoteMark = literal.charAt(0);
    if (!pending.delete(name)) return whole;
    const value = edits.get(name);
    return value === undefined ? '' : space + name + equals + quoted(value);
  }

  return tag.replace(ATTRIBUTE_OR_END, patch);
}
