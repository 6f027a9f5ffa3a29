import type { State } from '../content/automaton.js';
import type { ElementRules } from '../meta/element-rules.js';
import type { Leaf } from '../meta/leaf.js';
import type { Content, TypeRules } from '../meta/type-rules.js';
import type { Edge } from './edge.js';
import type { NamedText } from './rule.js';

/** Paths number the children of at most this many different names in one element. */
const MAX_COUNTED_NAMES = 10_000;

/** An open element. There is one frame for each depth, which is filled again for every element there. */
export class Frame {
  /** The document's frame, at depth -1, is its own parent. */
  readonly parent: Frame;
  readonly depth: number;
  child: Frame | undefined = undefined;
  local = '';
  namespace = '';
  /** Its number among the siblings of its name; 0 where the path shows none. */
  index = 0;
  /** Counts the elements of the document. */
  ordinal = 0;
  /** How the parent's content model took it. Absent for the root, and where it is unknown or skipped. */
  edge: Edge | undefined = undefined;
  element: ElementRules | undefined = undefined;
  /** The type that governs it. Absent where it is not validated. */
  type: TypeRules | undefined = undefined;
  /** The type that it would have without `xsi:type`, if it has a valid one. */
  declaredType: TypeRules | undefined = undefined;
  /** The type's, until a fault or `xsi:nil` changes what may follow. */
  content: Content = 'skip';
  state: State<Leaf, Edge> | undefined = undefined;
  isNil = false;
  /** Whether it has text or a child, where its content is not `elements`. */
  hasContent = false;
  hasChild = false;
  text = '';
  /** The last child's name, and how many of each name came before, where paths need that. */
  lastChild = '';
  childCounts: Map<string, number> | undefined = undefined;
  /** The leaf of the last child that came at the wrong place. */
  misplaced: Leaf | undefined = undefined;
  /** The required leaves that were expected in its place. Good only while `misplaced` is set. */
  awaited: readonly Leaf[] | undefined = undefined;
  hasStrayText = false;
  /** Its real type is unknown, so what the declared type lacks or wants would only repeat that fault. */
  isTypeInDoubt = false;
  inherited: readonly NamedText[] | undefined = undefined;
  /** The object or value that stands for it, where there is one. */
  value: unknown = undefined;
  private knownPath = '';
  private pathOrdinal = 0;

  constructor(parent?: Frame) {
    this.parent = parent ?? this;
    this.depth = parent ? parent.depth + 1 : -1;
  }

  /** Gives the element its number among its namesakes. A run of them needs no table. */
  number(edge: Edge | undefined): void {
    const { parent, local } = this;
    let before = 0;
    if (parent.lastChild === local) before = Math.max(this.index, 1);
    else if (parent.lastChild !== '' && (edge === undefined || parent.type!.namesRecur)) {
      // `edge` and `index` are still those of the last sibling.
      if (edge === undefined || this.edge?.leaf.canRepeat !== false || parent.type!.isIrregular) {
        const counts = (parent.childCounts ??= new Map<string, number>());
        if (counts.size < MAX_COUNTED_NAMES) counts.set(parent.lastChild, Math.max(this.index, 1));
      }
      before = parent.childCounts?.get(local) ?? 0;
    }
    parent.lastChild = local;
    this.index = before > 0 || edge?.leaf.canRepeat ? before + 1 : 0;
  }

  /** `/Order/line[2]`. Worked out from the nearest ancestor that has one, in a loop. */
  get path(): string {
    const unknown: Frame[] = [];
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- it walks up from here
    for (let frame: Frame = this; frame.pathOrdinal !== frame.ordinal; frame = frame.parent)
      unknown.push(frame);
    for (const frame of unknown.reverse()) {
      frame.knownPath = `${frame.parent.knownPath}/${frame.local}${frame.index > 0 ? `[${frame.index}]` : ''}`;
      frame.pathOrdinal = frame.ordinal;
    }
    return this.knownPath;
  }
}
