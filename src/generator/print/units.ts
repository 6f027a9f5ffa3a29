import {
  array,
  arrayIfAny,
  type Code,
  code,
  identifier,
  literal,
  tallObject,
} from '../../../templates/code.js';
import { entryPoints } from '../../../templates/entry-points.js';
import { PURE } from '../../../templates/module.js';
import type { Component } from '../names/classes.js';
import type { Plan } from '../plan/plan.js';
import { declareComplexType, declareElement } from './classes.js';
import { attributeTable } from './element-definition.js';
import { constant, namespaceOf, SCHEMA } from './helpers.js';
import { declareSimpleType } from './simple-type.js';
import { type External, ModuleContext, type PrintOptions, Unit } from './unit.js';

/** A whole module, not yet laid out in files. */
export interface Module {
  readonly plan: Plan;
  /** In an order that one file can have. */
  readonly units: readonly Unit[];
  readonly externals: ReadonlyMap<Code, External>;
}

function componentUnit(context: ModuleContext, component: Component): Unit {
  const unit = new Unit(context, identifier(context.plan.nameOf(component).name), component);
  if (component.kind === 'element') declareElement(unit, component);
  else if (component.kind === 'complexType') declareComplexType(unit, component);
  else declareSimpleType(unit, component);
  return unit;
}

function schemaUnit(context: ModuleContext): Unit {
  const unit = new Unit(context, SCHEMA);
  const { model, namespaces, has } = context.plan;
  const tableOf = (components: readonly Component[]): Map<string, Code[]> => {
    const table = new Map([...namespaces.keys()].map((uri): [string, Code[]] => [uri, []]));
    for (const each of components.filter(has))
      table.get(each.namespace)!.push(array([literal(each.name), unit.value(each)]));
    return table;
  };
  const elements = tableOf(model.elements);
  const types = tableOf(model.types.filter((type) => !type.builtIn));
  const uris = [...namespaces.keys()];
  const filled = uris.filter((uri) => elements.get(uri)!.length + types.get(uri)!.length > 0);
  // The runtime finds the settings through a namespace, so it needs one even if all are empty.
  const entries = (filled.length > 0 ? filled : uris).map((uri) =>
    tallObject({
      namespace: namespaceOf(unit, uri),
      elements: arrayIfAny(elements.get(uri)!),
      types: arrayIfAny(types.get(uri)!),
    }),
  );
  const definition = tallObject({ namespaces: array(entries), attributes: attributeTable(unit) });
  const doc = 'Finds the classes and types of this module by their XML names.';
  unit.declarations.push(constant(unit, doc, code`$.Schema`, code`${PURE} $.schema(() => (${definition}))`));
  unit.declarations.push(...entryPoints((name) => unit.global(name)));
  return unit;
}

export function declareModule(plan: Plan, options: PrintOptions): Module {
  const context = new ModuleContext(plan, options);
  const components = plan.components.map((component) => componentUnit(context, component));
  const schema = schemaUnit(context);
  return { plan, units: [...context.helpers.values(), ...components, schema], externals: context.externals };
}

/** The names of the values that a unit declares. */
export function valueNames(unit: Unit): Code[] {
  return unit.declarations
    .filter(({ kind }) => kind !== 'alias' && kind !== 'interface')
    .map(({ name }) => name);
}
