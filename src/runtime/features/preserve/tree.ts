// A document's elements, with the exact text of every piece.
import type { Limits } from '../../base/limits.js';
import { escape } from '../../xml/escape.js';
import { isWhitespace } from '../../xml/characters.js';
import { qualifiedName } from '../../xml/events.js';
import { expandedName, XML_NAMESPACE } from '../../xml/names.js';
import { Scanner } from '../../xml/scanner.js';
import type { Facts } from './facts.js';

/** Namespaces by prefix. The outer scope is the prototype. */
export type Scope = Record<string, string | undefined>;

/** A run of text and CDATA or, without `text`, a comment or a processing instruction. */
export interface Piece {
  readonly raw: string;
  readonly text?: string | undefined;
  readonly name?: undefined;
}

export interface Node {
  /** Expanded, and as it is spelt. */
  readonly name: string;
  readonly spelt: string;
  readonly attributes: ReadonlyMap<string, readonly [spelt: string, value: string]>;
  readonly declarations: readonly (readonly [prefix: string, namespace: string])[];
  /** Outside it, and inside it. */
  readonly around: Scope;
  readonly scope: Scope;
  readonly parent: Node | undefined;
  /** Its place among the parent's `children` and `items`. */
  readonly index: number;
  readonly at: number;
  /** The whitespace before it on its line, with the line break. */
  readonly margin: string;
  readonly startTag: string;
  endTag: string;
  /** All of its text. Empty where that cannot be used again. */
  raw: string;
  /** Whether the start tag says too little without the DTD. */
  readonly needsDtd: boolean;
  readonly items: (Piece | Node)[];
  readonly children: Node[];
  /** The text before each child, and after the last. */
  readonly texts: string[];
  readonly facts: Facts;
  /** Only in the new document: the source's element, the one whose place it takes, and whether nothing changed. */
  twin?: Node | undefined;
  place?: Node | undefined;
  isSame?: boolean;
}

export interface Tree {
  /** In document order. */
  readonly nodes: readonly Node[];
  readonly prolog: string;
  readonly epilog: string;
  readonly isXml11: boolean;
  readonly hasAttributeLists: boolean;
}

const ENTITY = /&(?!#|(lt|gt|amp|quot|apos);)/;

export function newScope(outer?: Scope): Scope {
  // `Object.create` has no better type.
  return (outer ? Object.create(outer) : { __proto__: null, '': '', xml: XML_NAMESPACE }) as Scope;
}

/** For a text that the scanner or the writer has accepted, which has no character that XML cannot hold. */
export function escaped(text: string, isAttribute: boolean, isXml11: boolean): string {
  return escape(text, isAttribute, isXml11) as string;
}

/** The last line of some whitespace, with its line break. */
export function marginOf(raw = ''): string {
  return isWhitespace(raw) ? /(\r\n?|\n|^)[ \t]*$/.exec(raw)![0] : '';
}

/**
 * `facts` has an entry for each element, where the tree is to be compared. With `isDetached`, what depends on the DTD
 * is spelt out or marked, so that it can stand without.
 */
export function treeOf(
  source: string,
  limits: Limits,
  facts: readonly Facts[] = [],
  isDetached = false,
): Tree {
  const nodes: Node[] = [];
  const starts: number[] = [];
  const hasDtd = isDetached && source.includes('<!DOCTYPE');
  // The scanner's offsets leave out a byte order mark.
  const shift = Number(source[0] === '\uFEFF');
  const slice = (from: number, to = Infinity): string => source.slice(from + shift, to + shift);
  let open: Node | undefined;
  let prolog = '';
  let text = '';
  /** Where the last markup ended; -1 inside an entity. */
  let last = 0;

  /** Takes the text before some markup, and gives the markup's own. What an entity holds is spelt out. */
  function markup(end: number, inEntity: string): string {
    const { outer, token } = scanner.cursor;
    const raw = outer || last < 0 ? undefined : slice(last, token);
    if (open && (raw || text)) {
      const isKept = raw !== undefined && !(hasDtd && ENTITY.test(raw));
      if (hasDtd && !isKept) open.raw = '';
      open.items.push({ raw: isKept ? raw : escaped(text, false, scanner.isXml11), text });
      open.texts[open.children.length] += text;
    }
    if (hasDtd && open && outer) open.raw = '';
    text = '';
    last = outer ? -1 : end;
    return outer ? inEntity : slice(token, end);
  }

  function aside(closer: string, inEntity: string): void {
    const { cursor } = scanner;

    open?.items.push({
      raw: markup(cursor.text.indexOf(closer, cursor.token + closer.length + 1) + closer.length, inEntity),
    });
  }

  const scanner: Scanner = new Scanner(
    {
      wantsWhitespace: true,
      text: (more) => void (text += more),
      comment: (body) => aside('-->', `<!--${body}-->`),
      instruction: (target, data) => aside('?>', `<?${target} ${data}?>`),
      startElement({ prefix, local, namespace, attributes, attributeCount, declarations = [] }) {
        const { token, outer } = scanner.cursor;
        const spelt = qualifiedName(prefix, local);
        const startTag = markup(scanner.tagEnd, '');
        const around = open?.scope ?? newScope();
        const scope = declarations.length > 0 ? newScope(around) : around;
        for (const [key, uri] of declarations) scope[key] = uri;
        const node: Node = {
          name: expandedName(namespace, local),
          spelt,
          attributes: new Map(
            attributes
              .slice(0, attributeCount)
              .map((each) => [
                expandedName(each.namespace, each.local),
                [qualifiedName(each.prefix, each.local), each.value],
              ]),
          ),
          declarations,
          around,
          scope,
          parent: open,
          index: open?.children.length ?? 0,
          at: open?.items.length ?? 0,
          margin: marginOf(open?.items.at(-1)?.raw),
          startTag,
          endTag: '',
          raw: startTag,
          needsDtd: !!(
            outer ??
            (hasDtd && (ENTITY.test(startTag) || scanner.tags.attributeLists?.has(spelt)))
          ),
          items: [],
          children: [],
          texts: [''],
          facts: facts[nodes.length]!,
        };
        if (!open) prolog = source.slice(0, token + shift);
        open?.items.push(node);
        open?.children.push(node);
        open?.texts.push('');
        starts.push(token);
        nodes.push((open = node));
      },
      endElement() {
        const node = open!;
        const start = starts.pop()!;
        if (!node.startTag.endsWith('/>')) node.endTag = markup(scanner.tagEnd, '');
        node.raw = node.raw && !node.needsDtd ? slice(start, last) : '';
        open = node.parent;
        if (hasDtd && open && !node.raw) open.raw = '';
      },
    },
    limits,
  );
  scanner.write(source, true);
  return {
    nodes,
    prolog,
    epilog: slice(last),
    isXml11: scanner.isXml11,
    hasAttributeLists: !!scanner.tags.attributeLists,
  };
}
