// `key`, `unique` and `keyref` as generated code states them.
import { isFault } from '../../base/fault.js';
import type { Prefixes } from '../../base/definitions.js';
import type { Frame } from '../../validate/frame.js';
import type { Rule } from '../../validate/rule.js';
import type { Validator } from '../../validate/validator.js';
import { splitExpandedName, XML_NAMESPACE } from '../../xml/names.js';
import { parsePath, type Path } from './path.js';
import { Tracker } from './tracker.js';

export interface IdentityDefinition {
  /** An expanded name. */
  readonly name: string;
  readonly selector: string;
  readonly fields: readonly string[];
  /** The empty prefix is `xpathDefaultNamespace`. */
  readonly prefixes?: Prefixes;
  /** The prefixes of each field, where they differ from the selector's. */
  readonly fieldPrefixes?: readonly Prefixes[];
  /** For a `keyref`, the expanded name of its key. */
  readonly refer?: string;
}

function pathsOf(text: string, kind: 'selector' | 'field', prefixes: Prefixes = []): Path[] {
  const scope = new Map([['xml', XML_NAMESPACE], ...prefixes]);
  const paths = parsePath(text, kind, (prefix) => scope.get(prefix), scope.get(''));
  if (isFault(paths)) throw new TypeError(paths.message);
  return paths;
}

export class IdentityConstraint implements Rule {
  readonly kind = 'identity';
  readonly category: 'key' | 'unique' | 'keyref';
  readonly definition: IdentityDefinition;
  private parsed: { readonly selector: Path[]; readonly fields: Path[][] } | undefined = undefined;

  constructor(category: IdentityConstraint['category'], definition: IdentityDefinition) {
    this.category = category;
    this.definition = definition;
  }

  get local(): string {
    return splitExpandedName(this.definition.name)[1];
  }

  get paths(): NonNullable<IdentityConstraint['parsed']> {
    const { selector, fields, prefixes, fieldPrefixes } = this.definition;
    return (this.parsed ??= {
      selector: pathsOf(selector, 'selector', prefixes),
      fields: fields.map((field, i) => pathsOf(field, 'field', fieldPrefixes?.[i] ?? prefixes)),
    });
  }

  start(validator: Validator, frame: Frame): void {
    let tracker = validator.observers.find((observer): observer is Tracker => observer instanceof Tracker);
    // First, so that a stream knows of a fault before it hands the element out.
    if (tracker === undefined)
      validator.observers = [(tracker = new Tracker(validator)), ...validator.observers];
    tracker.enter(frame);
  }
}

export function key(definition: IdentityDefinition): Rule {
  return new IdentityConstraint('key', definition);
}

export function unique(definition: IdentityDefinition): Rule {
  return new IdentityConstraint('unique', definition);
}

export function keyref(definition: IdentityDefinition & { readonly refer: string }): Rule {
  return new IdentityConstraint('keyref', definition);
}
