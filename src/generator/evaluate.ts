// The mode `eval`: runs the generated JavaScript instead of writing it.
import { type Code, code, join, lines, literal } from '../../templates/code.js';
import { javascript } from '../../templates/declarations.js';
import { type Fragment, render } from '../../templates/statement.js';
import type { ElementDeclaration, Type } from '../model/components.js';
import { leavesOf } from '../model/particles.js';
import * as runtime from '../runtime/codegen-v1.js';
import { optionError } from './generate-error.js';
import type { EvalOptions } from './options.js';
import type { Plan } from './plan/plan.js';
import { type ModuleContext, RUNTIME, type Unit, XPATH } from './print/unit.js';
import { declareModule, valueNames } from './print/declare-module.js';

/** The name of the array of functions that each print and run one class's definition. */
const DEFERRED = code`$$`;

/** In this mode the class is at hand, so a mistake can be named before it shows as a strange document. */
function checkBaseClass(plan: Plan, { prototype }: { readonly prototype: unknown }): void {
  if (!(prototype instanceof runtime.XmlObject)) {
    throw optionError('baseClass', ' must extend XmlObject from "xsd-pastor/runtime"');
  }
  for (const component of plan.components) {
    const type = component.kind === 'element' ? component.type : component;
    if (type.kind === 'simpleType' || type.builtIn) continue;
    const hidden = plan.layoutOf(type).own.find(({ name }) => name in prototype);
    if (!hidden) continue;
    const field = `${plan.nameOf(type).name}.${hidden.name}`;
    throw optionError(
      'baseClass',
      ` has a member that the field ${field} would hide. Rename it with "names"`,
    );
  }
}

function hasXPath({ model }: Plan): boolean {
  const hasAlternatives = ({ alternatives }: ElementDeclaration): boolean => alternatives.length > 0;
  const usesXPath = (type: Type): boolean =>
    type.kind === 'simpleType'
      ? !!type.facets.assertions?.length
      : type.assertions.length > 0 ||
        leavesOf(type.content).some((leaf) => leaf.kind === 'element' && hasAlternatives(leaf.element));
  if (model.xsdVersion === '1.0') return false;
  return (
    model.elements.some(hasAlternatives) ||
    model.types.some(usesXPath) ||
    model.anonymousTypes.some(usesXPath)
  );
}

/** The top level of a module that is run in parts. */
class RunningModule {
  readonly values = new Map<string, unknown>([[RUNTIME, runtime]]);

  /** Runs a function's body in which `names` have their values, and gives what it returns. */
  run(body: Code, names: readonly Code[], context: ModuleContext): unknown {
    const values = names.map((name) => this.#valueOf(name, context));
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- running generated code is this mode's job
    return Reflect.apply(new Function(...names, code`'use strict';\n${body}`), undefined, values);
  }

  /** A helper may be asked for first by a definition that is printed late. */
  #valueOf(name: Code, context: ModuleContext): unknown {
    if (this.values.has(name)) return this.values.get(name);
    const external = context.externals.get(name);
    if (external && 'value' in external) return external.value;
    const helper = [...context.helpers.values()].find((unit) => unit.name === name);
    if (!helper) throw new ReferenceError(`the generated code uses ${name}, which it does not declare`);
    const body = lines([...statementsOf(helper), code`return ${name};`]);
    this.values.set(name, this.run(body, [RUNTIME, ...helper.values], context));
    return this.values.get(name);
  }
}

function statementsOf({ declarations }: Unit): Code[] {
  return declarations.flatMap((each) => javascript(each, false) ?? []).map((each) => render(each));
}

/**
 * Runs a module's JavaScript, and returns what the module would export. A class's definition is printed on first
 * use: a document needs few of NeTEx's, and printing and parsing them all takes a fifth of the whole run.
 */
export async function evaluate(plan: Plan, { baseClass }: EvalOptions): Promise<object> {
  if (baseClass) checkBaseClass(plan, baseClass);
  const running = new RunningModule();
  if (hasXPath(plan)) running.values.set(XPATH, await import('../runtime/xpath/index.js'));

  const deferred: (() => unknown)[] = [];
  running.values.set(DEFERRED, deferred);
  const defer = (print: () => Fragment, unit: Unit): Code => {
    const count = deferred.push(() =>
      running.run(code`return ${render(print())};`, [RUNTIME, ...unit.values], unit.context),
    );
    return code`${DEFERRED}[${literal(count - 1)}]`;
  };
  const { units, context } = declareModule(plan, { typed: false, baseClass, defer });

  const names = units.flatMap(valueNames);
  const body = lines([...units.flatMap(statementsOf), code`return [${join(names, code`, `)}];`]);
  const imported = [
    RUNTIME,
    DEFERRED,
    ...(running.values.has(XPATH) ? [XPATH] : []),
    ...context.externals.keys(),
  ];
  // The last line of `body` returns an array.
  const values = running.run(body, imported, context) as unknown[];
  names.forEach((name, index) => running.values.set(name, values[index]));

  const exports: Record<string, unknown> = { __proto__: null };
  const exported = units.filter(({ role }) => role === 'export').flatMap(valueNames);
  for (const name of exported.sort()) exports[name] = running.values.get(name);
  return Object.freeze(exports);
}
