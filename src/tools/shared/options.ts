// Checks of what callers pass, for those that the compiler does not check.
import { GenerateError } from '../../generator/generate-error.js';
import { nameNamespaces } from '../../generator/names/namespaces.js';
import { lookUp } from '../../generator/plan/look-up.js';
import { memo } from '../../model/collections.js';
import type { Model, Named } from '../../model/components.js';
import type { ComponentName } from '../../model/names.js';
import { describeValue, listOf, quote, suggest } from '../../runtime/base/wording.js';
import { ToolError } from '../errors.js';

export interface Expectation {
  readonly words: string;
  test(value: unknown): boolean;
}

export const FLAG: Expectation = { words: 'true or false', test: (value) => typeof value === 'boolean' };
export const NAME: Expectation = { words: 'a name', test: (value) => typeof value === 'string' };

export function checkOptions(options: object, known: Readonly<Record<string, Expectation>>): void {
  const names = Object.keys(known);
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name))
      throw new ToolError(
        `there is no option ${quote(name)}${suggest(name, names) || `. Use ${listOf(names)}`}`,
      );
    if (value !== undefined && !known[name]!.test(value))
      throw new ToolError(`${name}: expected ${known[name]!.words}, but got ${describeValue(value)}`);
  }
}

export function checkModel(model: unknown): void {
  if (typeof model !== 'object' || model === null || !('anonymousTypes' in model))
    throw new ToolError(`expected a Model from \`await parseSchema(...)\`, but got ${describeValue(model)}`);
}

/** The labels and prefixes that generated code uses too. */
export const namespacesOf = memo((model: Model) => nameNamespaces(model));

/** A component's name with the label of its namespace, such as `cbc:ID`. */
export function labelledName(model: Model, { name, namespace }: ComponentName): string {
  const label = namespacesOf(model).get(namespace)?.label;
  return label ? `${label}:${name}` : name;
}

export function findRoot<Found extends Named>(
  model: Model,
  name: string,
  components: readonly Found[],
  what: string,
): Found {
  try {
    return lookUp(name, components, namespacesOf(model), { option: 'root', what });
  } catch (error) {
    throw error instanceof GenerateError ? new ToolError(error.message) : error;
  }
}
