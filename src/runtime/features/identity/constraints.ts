// `key`, `unique` and `keyref` as generated code states them.
import { isFault } from '../../base/fault.js';
import type { Prefixes } from '../../base/definitions.js';
import type { Rule } from '../../meta/rule.js';
import type { CheckedRule, RuleChecker } from '../../validate/extension.js';
import type { Validator } from '../../validate/validator.js';
import { splitExpandedName, XML_NAMESPACE } from '../../xml/names.js';
import { parsePath, type Path } from './path.js';
import { IdentityChecker } from './checker.js';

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

/** A field of a constraint: its text, and its branches. */
export interface IdentityField {
  readonly text: string;
  readonly paths: readonly Path[];
}

interface ParsedPaths {
  readonly selector: readonly Path[];
  readonly fields: readonly IdentityField[];
}

export class IdentityConstraint implements CheckedRule {
  readonly kind = 'identity';
  readonly category: 'key' | 'unique' | 'keyref';
  readonly definition: IdentityDefinition;
  private parsed: ParsedPaths | undefined = undefined;

  constructor(category: IdentityConstraint['category'], definition: IdentityDefinition) {
    this.category = category;
    this.definition = definition;
  }

  get local(): string {
    return splitExpandedName(this.definition.name)[1];
  }

  /** The name of the key whose table it fills or, as a `keyref`, looks in. */
  get tableName(): string {
    return this.definition.refer ?? this.definition.name;
  }

  get paths(): ParsedPaths {
    const { selector, fields, prefixes, fieldPrefixes } = this.definition;
    return (this.parsed ??= {
      selector: pathsOf(selector, 'selector', prefixes),
      fields: fields.map((text, i) => ({
        text,
        paths: pathsOf(text, 'field', fieldPrefixes?.[i] ?? prefixes),
      })),
    });
  }

  createChecker(validator: Validator): RuleChecker {
    return new IdentityChecker(validator);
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
