import type { ExpandedName } from '../meta/name-table.js';
import type { Rule } from '../meta/rule.js';
import type { StartTag } from '../xml/events.js';
import type {
  CheckedRule,
  Extension,
  Observer,
  RuleChecker,
  UsualElement,
  ValidatedValue,
} from './extension.js';
import type { ValidationFrame } from './frame.js';
import type { Validator } from './validator.js';

/** A checker, and the depth of the element that started it. */
interface RunningChecker {
  readonly kind: Rule['kind'];
  readonly checker: RuleChecker;
  readonly depth: number;
}

function isChecked(rule: Rule): rule is CheckedRule {
  return 'createChecker' in rule;
}

function observes(extension: Extension): boolean {
  return ['open', 'attribute', 'text', 'close'].some((hook) => hook in extension);
}

/**
 * Passes the validated events on: to assertions, then to identity constraints, then to the extensions. So a stream
 * knows of a broken rule before it hands the element out.
 */
export class Observers {
  private readonly validator: Validator;
  private readonly extensions: readonly Observer[];
  private checkers: readonly RunningChecker[] = [];
  private all: readonly Observer[];

  constructor(validator: Validator) {
    this.validator = validator;
    this.all = this.extensions = validator.extensions.filter(observes);
  }

  /** While false, the events need not be made. */
  get isActive(): boolean {
    return this.all.length > 0;
  }

  /** Has the rules of an element or of its type checked, up to the element's end. */
  startRules(rules: readonly Rule[], frame: ValidationFrame): void {
    // An element has identity constraints, and a type has assertions. No list has both.
    const rule = rules.find(isChecked);
    if (rule === undefined) return;
    const { kind } = rule;
    let running = this.checkers.find((each) => each.kind === kind);
    if (running === undefined) {
      running = { kind, checker: rule.createChecker(this.validator), depth: frame.depth };
      this.setCheckers(kind === 'assertion' ? [running, ...this.checkers] : [...this.checkers, running]);
    }
    running.checker.start(rules, frame);
  }

  ignore(element: UsualElement, depth: number): boolean {
    for (const observer of this.all) if (!observer.ignores?.(element, depth)) return false;
    return true;
  }

  made(object: object, ordinal: number): void {
    for (const observer of this.all) observer.made?.(object, ordinal);
  }

  open(frame: ValidationFrame, tag: StartTag): void {
    for (const observer of this.all) observer.open?.(frame, tag);
  }

  attribute(frame: ValidationFrame, name: ExpandedName, value: ValidatedValue): void {
    for (const observer of this.all) observer.attribute?.(frame, name, value);
  }

  text(frame: ValidationFrame, text: string): void {
    for (const observer of this.all) observer.text?.(frame, text);
  }

  close(frame: ValidationFrame, value: ValidatedValue | undefined): void {
    for (const observer of this.all) observer.close?.(frame, value);
    for (const running of this.checkers) {
      if (running.depth === frame.depth) this.setCheckers(this.checkers.filter((other) => other !== running));
    }
  }

  private setCheckers(checkers: readonly RunningChecker[]): void {
    this.checkers = checkers;
    this.all = [...checkers.map(({ checker }) => checker), ...this.extensions];
  }
}
