// A document's elements, with the exact text of every piece.
import type { Prefixes } from '../../base/definitions.js';
import type { Limits } from '../../base/limits.js';
import { isWhitespace } from '../../xml/characters.js';
import { escape } from '../../xml/escape.js';
import { qualifiedName, type StartTag } from '../../xml/events.js';
import { expandedName, XML_NAMESPACE } from '../../xml/names.js';
import { Scanner } from '../../xml/scanner.js';
import { attributesOf } from '../../xml/start-tag.js';

/** Namespaces by prefix. Those of the parent are the prototype. */
export type Bindings = Record<string, string | undefined>;

/** A run of text and CDATA or, without `text`, a comment or a processing instruction. */
export interface TextPiece {
  readonly raw: string;
  readonly text?: string | undefined;
  readonly name?: undefined;
}

export interface TreeElement {
  /** Expanded, and with its prefix. */
  readonly name: string;
  readonly tagName: string;
  /** By expanded name. */
  readonly attributes: ReadonlyMap<string, readonly [nameInTag: string, value: string]>;
  readonly declarations: Prefixes;
  /** Outside it, and inside it. */
  readonly outerBindings: Bindings;
  readonly bindings: Bindings;
  readonly parent: this | undefined;
  /** Its index among the parent's `children`, and among its `items`. */
  readonly childIndex: number;
  readonly itemIndex: number;
  /** The whitespace before it on its line, with the line break. */
  readonly margin: string;
  readonly startTag: string;
  endTag: string;
  /** All of its text. Empty where that cannot be used again. */
  raw: string;
  /** Whether the start tag says too little without the DTD. */
  readonly needsDtd: boolean;
  readonly items: (TextPiece | this)[];
  readonly children: this[];
  /** The text before each child, and after the last. */
  readonly texts: string[];
}

export interface Tree<Element extends TreeElement = TreeElement> {
  /** In document order, so the root is the first. */
  readonly elements: readonly Element[];
  readonly prolog: string;
  readonly epilog: string;
  readonly isXml11: boolean;
  readonly hasAttributeLists: boolean;
}

const DTD_ENTITY = /&(?!#|(lt|gt|amp|quot|apos);)/;
const IN_ENTITY = -1;

export function newBindings(outer?: Bindings): Bindings {
  // `Object.create` has no better type.
  return (outer ? Object.create(outer) : { __proto__: null, '': '', xml: XML_NAMESPACE }) as Bindings;
}

/** For a text that the scanner or the writer has accepted. */
export function escapeAccepted(text: string, isAttribute: boolean, isXml11: boolean): string {
  return escape(text, isAttribute, isXml11) as string; // It has no character that XML cannot hold.
}

/** The last line of some whitespace, with its line break. */
export function marginOf(raw = ''): string {
  return isWhitespace(raw) ? raw.slice(raw.search(/(\r\n?|\n|^)[ \t]*$/)) : '';
}

/** `source` has no byte order mark. With `isDetached`, what depends on the DTD is spelt out or marked, so that it can stand without. */
export function treeOf(source: string, limits: Limits, isDetached = false): Tree {
  const elements: TreeElement[] = [];
  const startOffsets: number[] = [];
  const losesDtd = isDetached && source.includes('<!DOCTYPE');
  let open: TreeElement | undefined;
  let prolog = '';
  let pendingText = '';
  let lastMarkupEnd = 0;

  /** Takes the text before some markup, and gives the markup's own. Markup in an entity has only `speltOut`. */
  function takeMarkup(end: number, speltOut: string): string {
    const { outer, token } = scanner.cursor;
    const isInEntity = outer !== undefined;
    const raw = isInEntity || lastMarkupEnd === IN_ENTITY ? undefined : source.slice(lastMarkupEnd, token);
    if (open && (raw || pendingText)) {
      const isReusable = raw !== undefined && !(losesDtd && DTD_ENTITY.test(raw));
      if (losesDtd && !isReusable) open.raw = '';
      open.items.push({
        raw: isReusable ? raw : escapeAccepted(pendingText, false, scanner.isXml11),
        text: pendingText,
      });
      open.texts[open.children.length] += pendingText;
    }
    if (losesDtd && open && isInEntity) open.raw = '';
    pendingText = '';
    lastMarkupEnd = isInEntity ? IN_ENTITY : end;
    return isInEntity ? speltOut : source.slice(token, end);
  }

  function addCommentOrInstruction(closer: string, speltOut: string): void {
    if (!open) return;
    const { text, token } = scanner.cursor;
    const raw = takeMarkup(text.indexOf(closer, token + closer.length + 1) + closer.length, speltOut);
    open.items.push({ raw });
  }

  function startElement(tag: StartTag): void {
    const { prefix, local, namespace, declarations = [] } = tag;
    const { token, outer } = scanner.cursor;
    const tagName = qualifiedName(prefix, local);
    const startTag = takeMarkup(scanner.tagEnd, '');
    const outerBindings = open?.bindings ?? newBindings();
    const bindings = declarations.length > 0 ? newBindings(outerBindings) : outerBindings;
    for (const [key, uri] of declarations) bindings[key] = uri;
    const usesDtd =
      losesDtd && (DTD_ENTITY.test(startTag) || scanner.tags.attributeLists?.has(tagName) === true);
    const element: TreeElement = {
      name: expandedName(namespace, local),
      tagName,
      attributes: new Map(
        attributesOf(tag).map((each) => [
          expandedName(each.namespace, each.local),
          [qualifiedName(each.prefix, each.local), each.value],
        ]),
      ),
      declarations,
      outerBindings,
      bindings,
      parent: open,
      childIndex: open?.children.length ?? 0,
      itemIndex: open?.items.length ?? 0,
      margin: marginOf(open?.items.at(-1)?.raw),
      startTag,
      endTag: '',
      raw: startTag,
      needsDtd: outer !== undefined || usesDtd,
      items: [],
      children: [],
      texts: [''],
    };
    if (open) {
      open.items.push(element);
      open.children.push(element);
      open.texts.push('');
    } else prolog = source.slice(0, token);
    startOffsets.push(token);
    elements.push((open = element));
  }

  function endElement(element: TreeElement): void {
    const start = startOffsets.pop();
    if (!element.startTag.endsWith('/>')) element.endTag = takeMarkup(scanner.tagEnd, '');
    element.raw = element.raw && !element.needsDtd ? source.slice(start, lastMarkupEnd) : '';
    open = element.parent;
    if (losesDtd && open && !element.raw) open.raw = '';
  }

  const scanner: Scanner = new Scanner(
    {
      wantsWhitespace: true,
      text: (more) => void (pendingText += more),
      comment: (body) => addCommentOrInstruction('-->', `<!--${body}-->`),
      instruction: (target, data) => addCommentOrInstruction('?>', `<?${target} ${data}?>`),
      startElement,
      endElement: () => open && endElement(open),
    },
    limits,
  );
  scanner.write(source, true);
  const hasAttributeLists = scanner.tags.attributeLists !== undefined;
  return {
    elements,
    prolog,
    epilog: source.slice(lastMarkupEnd),
    isXml11: scanner.isXml11,
    hasAttributeLists,
  };
}
