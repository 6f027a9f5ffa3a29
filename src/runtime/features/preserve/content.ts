// The content of an element that has changed: the source's pieces, with children taken out and put in.
import { isWhitespace } from '../../xml/characters.js';
import { areSimple, isSameText, type ComparedElement } from './match.js';
import { escapeAccepted, marginOf, type TextPiece } from './tree.js';

/** How the document that is being written spells what is new. */
export interface DocumentStyle {
  readonly lineEnd: string;
  /** One level of indentation. */
  readonly indent: string;
  readonly isXml11: boolean;
}

/** Text, or a child with its margin. */
export type ContentPart = string | readonly [child: ComparedElement, margin: string];

/** What lies between two children that keep their places: the source's `items`, and the new `children` and `texts`. */
interface Gap {
  readonly items: readonly (TextPiece | ComparedElement)[];
  readonly children: readonly ComparedElement[];
  /** Before each child, and after the last. */
  readonly texts: readonly string[];
}

const LEADING_SPACE = /^[ \t]*/;
const LINE_START = /^[ \t]*[\r\n]/;
/** Next to new text, some pieces would make "]]>", or one line end out of two. */
const RISKY_NEIGHBOUR = /^]?>|[\]\r]$/;

function rawOf({ raw }: { readonly raw: string }): string {
  return raw;
}

/** The texts of the items, with each element taken out, and with its line if it had one to itself. */
function withoutElements(items: Gap['items']): string[] {
  const kept: string[] = [];
  for (const [index, item] of items.entries()) {
    if (!item.name) {
      const raw = items[index - 1]?.name ? item.raw.replace(LEADING_SPACE, '') : item.raw;
      if (raw !== '') kept.push(raw);
      continue;
    }
    const next = items[index + 1];
    const endsLine = next !== undefined && !next.name && LINE_START.test(next.raw);
    const before = endsLine ? kept.pop() : undefined;
    if (before !== undefined) kept.push(before.slice(0, before.length - marginOf(before).length));
  }
  return kept;
}

/** Where whitespace means nothing, elements come and go with their lines. */
function patchLines({ items, children }: Gap, margin: string): ContentPart[] {
  const kept = withoutElements(items);
  const added = children.flatMap((child): ContentPart[] => [margin, [child, margin]]);
  // After the comments on the line before, which belong to the element there.
  const at = LINE_START.test(margin) ? kept.findIndex((raw) => LINE_START.test(raw)) : -1;
  const lineBreak = kept[at];
  if (lineBreak === undefined) return [...added, ...kept];
  const breakAt = lineBreak.search(/[\r\n]/);
  return [
    ...kept.slice(0, at),
    lineBreak.slice(0, breakAt),
    ...added,
    lineBreak.slice(breakAt),
    ...kept.slice(at + 1),
  ];
}

/** Where text counts, the source's pieces stay as far as they agree with it, from both ends. */
function patchText(gap: Gap, { lineEnd, isXml11 }: DocumentStyle): ContentPart[] {
  const pieces = gap.items.filter((item): item is TextPiece => !item.name);
  const texts = [...gap.texts];
  const last = texts.length - 1;
  let from = 0;
  let to = pieces.length;
  for (; from < to; from++) {
    const { raw, text = '' } = pieces[from]!;
    if (RISKY_NEIGHBOUR.test(raw) || !texts[0]?.startsWith(text)) break;
    texts[0] = texts[0].slice(text.length);
  }
  for (; from < to; to--) {
    const { raw, text = '' } = pieces[to - 1]!;
    if (RISKY_NEIGHBOUR.test(raw) || !texts[last]?.endsWith(text)) break;
    texts[last] = texts[last].slice(0, texts[last].length - text.length);
  }

  const replaced = pieces.slice(from, to);
  const hadCdata = replaced.some(({ raw, text }) => text && raw.includes('<![CDATA['));
  const spell = (text: string): string => {
    const escaped = escapeAccepted(text, false, isXml11);
    const fitsCdata = text !== '' && !text.includes(']]>') && !escaped.includes('&#');
    return (hadCdata && fitsCdata ? `<![CDATA[${text}]]>` : escaped).replaceAll('\n', lineEnd);
  };
  const added = texts.flatMap((text, index): ContentPart[] => {
    const child = gap.children[index];
    return child ? [spell(text), [child, '']] : [spell(text)];
  });
  const comments = replaced.filter(({ text }) => text === undefined);
  return [
    ...pieces.slice(0, from).map(rawOf),
    ...added,
    ...comments.map(rawOf),
    ...pieces.slice(to).map(rawOf),
  ];
}

/** `margin` is the element's own. With `keepsValue`, its simple content has not changed. */
export function contentOf(
  element: ComparedElement,
  keepsValue: boolean,
  margin: string,
  style: DocumentStyle,
): ContentPart[] {
  const { original, written, children, texts } = element;
  const items = original?.items ?? [];
  if (keepsValue && original && areSimple(element, original)) return items.map(rawOf);
  const isOnOwnLines = written.takesSpace && LINE_START.test(margin) && texts.every((text) => text === '');

  /** For the gap between two of the source's children, either of which is absent at an end. */
  function patchGap(
    from: number,
    to: number,
    after?: ComparedElement,
    before?: ComparedElement,
  ): ContentPart[] {
    const gap: Gap = {
      items: items.slice(after ? after.itemIndex + 1 : 0, before?.itemIndex),
      children: children.slice(from, to),
      texts: texts.slice(from, to + 1),
    };
    const oldTexts = original?.texts.slice(
      after ? after.childIndex + 1 : 0,
      before && before.childIndex + 1,
    ) ?? [''];
    const hasOnlyText = from === to && oldTexts.length === 1;
    if (hasOnlyText && isSameText(element, gap.texts[0], oldTexts[0])) return gap.items.map(rawOf);
    const hasOnlyLayout = written.ignoresSpace && [...oldTexts, ...gap.texts].every(isWhitespace);
    if (!hasOnlyLayout || !(original ?? isOnOwnLines)) return patchText(gap, style);
    const childMargin =
      (after ?? original?.children[0])?.margin ?? (isOnOwnLines ? margin + style.indent : '');
    return patchLines(gap, written.takesSpace ? childMargin : '');
  }

  const parts: ContentPart[][] = [];
  let previous: ComparedElement | undefined;
  let from = 0;
  for (const [index, child] of children.entries()) {
    const place = child.takesPlaceOf;
    if (!place) continue;
    parts.push(patchGap(from, index, previous, place), [[child, place.margin]]);
    previous = place;
    from = index + 1;
  }
  parts.push(patchGap(from, children.length, previous));
  const getsFirstChildren = children.length > 0 && !original?.children.length;
  // Its end tag then needs a line of its own.
  if (isOnOwnLines && getsFirstChildren && !items.some(({ raw }) => LINE_START.test(raw)))
    parts.push([margin]);
  return parts.flat();
}
