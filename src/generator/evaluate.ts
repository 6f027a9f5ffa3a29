import { code, join, lines } from '../../templates/code.js';
import { javascript } from '../../templates/declarations.js';
import * as runtime from '../runtime/codegen-v1.js';
import { GenerateError } from './generate-error.js';
import type { EvalOptions } from './options.js';
import type { Plan } from './plan/plan.js';
import { RUNTIME, XPATH } from './print/unit.js';
import { declareModule, valueNames } from './print/units.js';

/** Loaded only for a schema that has XPath. */
const XPATH_ENTRY = '../runtime/xpath/index.js';

/** In this mode the class is at hand, so a mistake can be named before it shows as a strange document. */
function checkBaseClass(plan: Plan, { prototype }: { readonly prototype: unknown }): void {
  if (!(prototype instanceof runtime.XmlObject)) {
    throw new GenerateError('option', 'baseClass must extend XmlObject from "xsd-pastor/runtime"');
  }
  for (const component of plan.components) {
    const type = component.kind === 'element' ? component.type : component;
    if (type.kind === 'simpleType' || type.builtIn) continue;
    const hidden = plan.layoutOf(type).own.find(({ name }) => name in prototype);
    if (!hidden) continue;
    const field = `${plan.nameOf(type).name}.${hidden.name}`;
    throw new GenerateError(
      'option',
      `baseClass has a member that the field ${field} would hide. Rename it with "names"`,
    );
  }
}

/** Runs a module's JavaScript, and returns what the module would export. */
export async function evaluate(plan: Plan, { baseClass }: EvalOptions): Promise<object> {
  if (baseClass) checkBaseClass(plan, baseClass);
  const { units, externals } = declareModule(plan, { typed: false, baseClass });
  const imports = new Map<string, unknown>([[RUNTIME, runtime]]);
  if (units.some(({ values }) => values.has(XPATH))) imports.set(XPATH, await import(XPATH_ENTRY));
  for (const [name, external] of externals) if ('value' in external) imports.set(name, external.value);

  const statements = units.flatMap(({ declarations }) =>
    declarations.flatMap((each) => javascript(each, false) ?? []),
  );
  const exported = units.filter(({ role }) => role === 'export').flatMap(valueNames);
  const body = lines([
    code`'use strict';`,
    ...statements,
    code`return { __proto__: null, ${join(exported.sort(), code`, `)} };`,
  ]);
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- running generated code is this mode's job
  const run = new Function(...imports.keys(), body) as (...values: unknown[]) => object; // As `body` ends.
  return Object.freeze(run(...imports.values()));
}
