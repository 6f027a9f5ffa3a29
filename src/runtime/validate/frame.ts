import { Progress } from '../content/progress.js';
import type { ElementInfo } from '../meta/element-info.js';
import type { Leaf } from '../meta/leaf.js';
import type { InheritedAttribute } from '../meta/rule.js';
import type { ContentLeaf, ContentProgress, Transition } from '../meta/transition.js';
import type { ContentKind, TypeInfo } from '../meta/type-info.js';
import type { StartTag } from '../xml/events.js';

/** Paths number the children of at most this many different names in one element. */
const MAX_COUNTED_NAMES = 10_000;

/** A child that came at the wrong place. */
interface MisplacedChild {
  readonly state: ContentLeaf;
  /** The required leaves that were expected in its place. */
  readonly awaited: readonly Leaf[];
}

/** A child that was in the wrong namespace, and the validator's `issueCount` after that was reported. */
interface NamespaceMismatch {
  readonly found: string;
  readonly expected: string;
  readonly issueCount: number;
}

/** An open element. There is one frame for each depth, which is filled again for every element there. */
export class ValidationFrame {
  /** The document's frame, at depth -1, is its own parent. */
  readonly parent: ValidationFrame;
  readonly depth: number;
  child: ValidationFrame | undefined = undefined;
  local = '';
  namespace = '';
  /** Its number among the siblings of its name; 0 where the path shows none. */
  index = 0;
  /** Counts the elements of the document. */
  ordinal = 0;
  /** How the parent's content model took it. Absent for the root, and where it is unknown or skipped. */
  transition: Transition | undefined = undefined;
  element: ElementInfo | undefined = undefined;
  /** The type that governs it. Absent where it is not validated. */
  type: TypeInfo | undefined = undefined;
  /** The type that it would have without `xsi:type`, if it has a valid one. */
  declaredType: TypeInfo | undefined = undefined;
  /** The type's, until a fault or `xsi:nil` changes what may follow. With `skip`, nothing in it is validated. */
  content: ContentKind | 'skip' = 'skip';
  /** Present where its type takes children. */
  progress: ContentProgress | undefined = undefined;
  isNil = false;
  /** Whether it has text or a child, where its content is not `elements`. */
  hasContent = false;
  hasChild = false;
  text = '';
  /** The last child's name, and how many of each name came before, where paths need that. */
  lastChild = '';
  childCounts: Map<string, number> | undefined = undefined;
  /** The latest faults among its children, so that one cause gives one issue. */
  misplaced: MisplacedChild | undefined = undefined;
  mismatch: NamespaceMismatch | undefined = undefined;
  hasStrayText = false;
  /** Its real type is unknown, so what the declared type lacks or wants would only repeat that fault. */
  isTypeInDoubt = false;
  inherited: readonly InheritedAttribute[] | undefined = undefined;
  /** The object or value that stands for it, where there is one. */
  value: unknown = undefined;
  private holder: StartTag['holder'] = undefined;
  /** On objects: the keys that lead from the root to it, joined with dots. It is up to date once `path` was read. */
  fieldPath = '';
  private ownProgress: ContentProgress | undefined = undefined;
  private knownPath = '';
  private pathOrdinal = 0;

  constructor(parent?: ValidationFrame) {
    this.parent = parent ?? this;
    this.depth = parent ? parent.depth + 1 : -1;
  }

  /** Takes the next element of this depth. `transition` and `index` stay those of the last one, until `number`. */
  begin(tag: StartTag, ordinal: number): void {
    this.local = tag.local;
    this.namespace = tag.namespace;
    this.ordinal = ordinal;
    this.inherited = this.parent.inherited;
    this.isNil = this.hasContent = this.hasChild = this.hasStrayText = this.isTypeInDoubt = false;
    this.text = this.lastChild = '';
    this.declaredType = this.childCounts = this.misplaced = undefined;
    this.value = tag.value;
    this.holder = tag.holder;
  }

  /** Gives the element its number among the siblings of its name. A run of them needs no table. */
  number(transition: Transition | undefined): void {
    const { parent, local } = this;
    const isUnexpected = transition === undefined;
    let before = 0;
    if (parent.lastChild === local) before = Math.max(this.index, 1);
    else if (parent.lastChild !== '' && (isUnexpected || parent.type?.namesRecur)) {
      const lastMayRecur =
        isUnexpected || this.transition?.leaf.canRepeat !== false || parent.type?.isIrregular;
      if (lastMayRecur) {
        const counts = (parent.childCounts ??= new Map<string, number>());
        if (counts.size < MAX_COUNTED_NAMES) counts.set(parent.lastChild, Math.max(this.index, 1));
      }
      before = parent.childCounts?.get(local) ?? 0;
    }
    parent.lastChild = local;
    this.index = before > 0 || transition?.leaf.canRepeat ? before + 1 : 0;
  }

  /** Makes it the next child of its parent, whose content model has taken it if it has a transition. */
  follow(transition: Transition | undefined): void {
    this.number(transition);
    this.parent.hasChild = true;
    this.transition = transition;
  }

  /** Sets the governing type, and with it what content may follow. */
  govern(type: TypeInfo | undefined): void {
    this.type = type;
    this.progress = undefined;
    if (type === undefined) this.content = 'skip';
    else if (this.isNil) this.content = 'empty';
    else {
      const content = (this.content = type.content);
      if (content !== 'elements' && content !== 'mixed') return;
      const { start } = type.automaton;
      this.progress = (this.ownProgress ??= new Progress(start)).restart(start);
    }
  }

  /** `/Order/line[2]`. Worked out from the nearest ancestor that has one, in a loop. */
  get path(): string {
    const unknown: ValidationFrame[] = [];
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- it walks up from here
    for (let frame: ValidationFrame = this; frame.pathOrdinal !== frame.ordinal; frame = frame.parent)
      unknown.push(frame);
    for (const frame of unknown.reverse()) {
      frame.knownPath = `${frame.parent.knownPath}/${frame.local}${frame.index > 0 ? `[${frame.index}]` : ''}`;
      if (frame.holder) frame.fieldPath = `${frame.parent.fieldPath}.${frame.holder.fieldPath}`;
      frame.pathOrdinal = frame.ordinal;
    }
    return this.knownPath;
  }
}
