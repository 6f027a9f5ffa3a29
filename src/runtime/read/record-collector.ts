import { asElement } from '../binding/construct.js';
import { isXmlObject } from '../binding/objects.js';
import { metaOf } from '../meta/class-meta.js';
import type { GeneratedClass } from '../meta/definitions.js';
import type { ElementInfo, Replacements } from '../meta/element-info.js';
import type { TypeInfo } from '../meta/type-info.js';
import type { Extension, UsualElement } from '../validate/extension.js';
import type { ValidationFrame } from '../validate/frame.js';

/** Collects the elements of some classes while a document streams by, in the order in which they start. */
export class RecordCollector implements Extension {
  /** The records that are whole and valid, and that the caller has not taken yet. */
  readonly ready: unknown[] = [];
  private readonly elements: readonly ElementInfo[];
  private readonly types: readonly TypeInfo[];
  private readonly replacements: Replacements | undefined;
  private readonly hasFailed: () => boolean;
  /** A record within another waits here for the end of the outermost one. */
  private readonly started: unknown[] = [];
  private readonly unfinished: { readonly depth: number; readonly index: number }[] = [];

  /** No record comes once `hasFailed` says so. */
  constructor(
    classes: readonly GeneratedClass[],
    replacements: Replacements | undefined,
    hasFailed: () => boolean,
  ) {
    const metas = classes.map(metaOf);
    this.elements = metas.flatMap(({ element }) => element ?? []);
    this.types = metas.flatMap(({ element, typeInfo }) => (element ? [] : typeInfo));
    this.replacements = replacements;
    this.hasFailed = hasFailed;
  }

  ignores(element: UsualElement): boolean {
    return !this.wantsObject(element);
  }

  wantsObject({ element, type }: ValidationFrame | UsualElement): boolean {
    if (element === undefined || type === undefined) return false;
    const matches = this.elements.includes(element) || this.types.some((wanted) => type.derivesFrom(wanted));
    return matches && !this.hasFailed();
  }

  open(frame: ValidationFrame): void {
    if (this.wantsObject(frame))
      this.unfinished.push({ depth: frame.depth, index: this.started.push(undefined) - 1 });
  }

  close(frame: ValidationFrame): void {
    const { started, unfinished } = this;
    const innermost = unfinished.at(-1);
    if (innermost?.depth !== frame.depth) return;
    unfinished.pop();
    started[innermost.index] = this.recordOf(frame);
    if (unfinished.length > 0) return;
    if (!this.hasFailed()) for (const record of started) this.ready.push(record);
    started.length = 0;
  }

  /** Inside another object, an element of a simple type is held as its bare value. As a record it gets its class. */
  private recordOf({ value, element }: ValidationFrame): unknown {
    if (value === undefined || isXmlObject(value) || !element?.objectClass || element.type.objectClass)
      return value;
    return asElement(this.replacements?.get(element.objectClass) ?? element.objectClass, value);
  }
}
