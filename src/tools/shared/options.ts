// Checks of what callers pass, for those that the compiler does not check.
import { GenerateError } from '../../generator/generate-error.js';
import { nameNamespaces } from '../../generator/names/namespaces.js';
import { lookUp } from '../../generator/plan/look-up.js';
import { memo } from '../../model/collections.js';
import type { Model, Named } from '../../model/components.js';
import type { ComponentName } from '../../model/names.js';
import { type OptionRows, optionsFault } from '../../options/row.js';
import { describeValue } from '../../runtime/base/wording.js';
import { ToolError } from '../errors.js';

export function checkOptions(rows: OptionRows, options: object): void {
  const fault = optionsFault(rows, options);
  if (fault !== undefined) throw new ToolError(fault);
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
