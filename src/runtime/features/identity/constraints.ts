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
  /** Whether a branch of the selector, or of a field, starts with `.//`. */
  readonly selectsAtAnyDepth: boolean;
  readonly hasFieldAtAnyDepth: boolean;
  /** The most steps that a branch of a field has. */
  readonly longestField: number;
}

function parsePaths(definition: IdentityDefinition): ParsedPaths {
  const { prefixes, fieldPrefixes } = definition;
  const selector = pathsOf(definition.selector, 'selector', prefixes);
  const fields = definition.fields.map((text, i) => ({
    text,
    paths: pathsOf(text, 'field', fieldPrefixes?.[i] ?? prefixes),
  }));
  const fieldPaths = fields.flatMap(({ paths }) => paths);
  return {
    selector,
    fields,
    selectsAtAnyDepth: selector.some(({ atAnyDepth }) => atAnyDepth),
    hasFieldAtAnyDepth: fieldPaths.some(({ atAnyDepth }) => atAnyDepth),
    longestField: fieldPaths.reduce((most, { steps }) => Math.max(most, steps.length), 0),
  };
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
    return (this.parsed ??= parsePaths(this.definition));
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
