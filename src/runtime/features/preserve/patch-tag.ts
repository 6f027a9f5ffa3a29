import { escaped, marginOf } from './tree.js';

/** In a start tag that is well-formed. The space may hold the line ends of XML 1.1. */
const ATTRIBUTE =
  /([ \t\n\r\x85\u2028]+)([^ \t\n\r\x85\u2028=]+)([^"']*=[^"']*)("[^"]*"|'[^']*')|[ \t\n\r\x85\u2028]*\/?>$/g;

/** Sets and, for `undefined`, removes attributes by their spelt names. New ones go last, after `declarations`. */
export function patchTag(
  tag: string,
  edits: Map<string, string | undefined>,
  declarations: string,
  isXml11: boolean,
): string {
  let [gap, mark] = [' ', '"'];
  const quoted = (value: string): string =>
    mark + escaped(value, true, isXml11).replaceAll(mark, '&apos;') + mark;
  return tag.replace(
    ATTRIBUTE,
    (all, space?: string, name: string = '', equals: string = '', literal: string = '') => {
      if (!space) {
        const added = [...edits].map(([key, value]) =>
          value === undefined ? '' : `${gap}${key}=${quoted(value)}`,
        );
        return declarations + added.join('') + all;
      }
      const value = edits.get(name);
      [gap, mark] = [marginOf(space) || ' ', literal[0]!];
      return !edits.delete(name) ? all : value === undefined ? '' : space + name + equals + quoted(value);
    },
  );
}
