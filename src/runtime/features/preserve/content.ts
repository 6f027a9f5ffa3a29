// The content of an element that has changed: the source's pieces, with children taken out and put in.
import { isWhitespace } from '../../xml/characters.js';
import { areSimple, isSameText } from './match.js';
import { escaped, marginOf, type Node, type Piece } from './tree.js';

/** How the document that is being written spells what is new. */
export interface Style {
  readonly lineEnd: string;
  /** One level of indentation. */
  readonly indent: string;
  readonly isXml11: boolean;
}

/** Text, or a child with its margin. */
export type Part = string | readonly [child: Node, margin: string];

/** What lies between two children that keep their places: the source's `items`, and the new `children` and `texts`. */
interface Stretch {
  readonly items: readonly (Piece | Node)[];
  readonly children: readonly Node[];
  readonly texts: string[];
}

const LEADING_SPACE = /^[ \t]*/;
const LINE_START = /^[ \t]*[\r\n]/;

/** Where whitespace means nothing, elements come and go with their lines. */
function patchLines({ items, children }: Stretch, margin: string): Part[] {
  const raws = items.map((item) => (item.name ? '' : item.raw));
  // The last piece before the element that has anything left.
  let before = 0;
  for (const [i, { name }] of items.entries()) {
    if (raws[i]) before = i;
    if (!name) continue;
    const after = raws[i + 1] ?? '';
    const own = marginOf(raws[before]);
    if (after) raws[i + 1] = after.replace(LEADING_SPACE, '');
    if (own && LINE_START.test(after)) raws[before] = raws[before]!.slice(0, -own.length);
  }
  const added = children.flatMap((child): Part[] => [margin, [child, margin]]);
  // After the comments on the line before, which belong to the element there.
  const at = LINE_START.test(margin) ? raws.findIndex((raw) => LINE_START.test(raw)) : -1;
  if (at < 0) return [...added, ...raws];
  const [space] = LEADING_SPACE.exec(raws[at]!)!;
  return [...raws.slice(0, at), space, ...added, raws[at]!.slice(space.length), ...raws.slice(at + 1)];
}

/** Where text counts, the source's pieces stay as far as they agree with it, from both ends. */
function patchText({ items, children, texts }: Stretch, { lineEnd, isXml11 }: Style): Part[] {
  const pieces = items.filter((item): item is Piece => !item.name);
  // Next to new text, these would make "]]>" or one line end out of two.
  const isSafe = ({ raw }: Piece): boolean => !/^]?>|[\]\r]$/.test(raw);
  const last = children.length;
  let [from, to] = [0, pieces.length];
  for (let piece; (piece = pieces[from]) && isSafe(piece) && texts[0]!.startsWith(piece.text ?? ''); from++)
    texts[0] = texts[0]!.slice(piece.text?.length);
  for (
    let piece;
    to > from && isSafe((piece = pieces[to - 1]!)) && texts[last]!.endsWith(piece.text ?? '');
    to--
  )
    texts[last] = texts[last]!.slice(0, texts[last]!.length - (piece.text?.length ?? 0));
  const middle = pieces.slice(from, to);
  const hadSection = middle.some(({ raw, text }) => text && raw.includes('<![CDATA['));
  const spell = (text: string): string => {
    const plain = escaped(text, false, isXml11);
    const isSection = hadSection && text && !text.includes(']]>') && !plain.includes('&#');
    return (isSection ? `<![CDATA[${text}]]>` : plain).replaceAll('\n', lineEnd);
  };
  return [
    ...pieces.slice(0, from).map(({ raw }) => raw),
    ...texts.flatMap((text, i): Part[] => (i < last ? [spell(text), [children[i]!, '']] : [spell(text)])),
    ...middle.map(({ raw, text }) => (text === undefined ? raw : '')),
    ...pieces.slice(to).map(({ raw }) => raw),
  ];
}

/** `margin` is the element's own. With `keepsValue`, its simple content has not changed. */
export function contentOf(node: Node, keepsValue: boolean, margin: string, style: Style): Part[] {
  const { twin, facts, children, texts } = node;
  const items = twin?.items ?? [];
  if (keepsValue && areSimple(node, twin!)) return items.map(({ raw }) => raw);
  const isLaidOut = facts.takesSpace && LINE_START.test(margin) && texts.every((text) => text === '');
  const stretches: Part[][] = [];
  let previous: Node | undefined;
  let from = 0;
  for (let to = 0; to <= children.length; to++) {
    const place = children[to]?.place;
    if (!place && to < children.length) continue;
    const stretch: Stretch = {
      items: items.slice(previous ? previous.at + 1 : 0, place?.at),
      children: children.slice(from, to),
      texts: texts.slice(from, to + 1),
    };
    const before = twin?.texts.slice(previous ? previous.index + 1 : 0, place && place.index + 1) ?? [''];
    const inner = (previous ?? twin?.children[0])?.margin ?? (isLaidOut ? margin + style.indent : '');
    if (from === to && before.length === 1 && isSameText(node, texts[to]!, before[0]!))
      stretches.push(stretch.items.map(({ raw }) => raw));
    else if (facts.ignoresSpace && [...before, ...stretch.texts].every(isWhitespace) && (twin ?? isLaidOut))
      stretches.push(patchLines(stretch, facts.takesSpace ? inner : ''));
    else stretches.push(patchText(stretch, style));
    if (place) stretches.push([[children[to]!, place.margin]]);
    previous = place;
    from = to + 1;
  }
  // An element that gets its first children needs a line for its end tag.
  if (isLaidOut && children[0] && !twin?.children[0] && !items.some(({ raw }) => LINE_START.test(raw)))
    stretches.push([margin]);
  return stretches.flat();
}
