import { type Code, code, identifier, literal } from '../../../templates/code.js';
import { entryPoints } from '../../../templates/entry-points.js';
import { array, arrayIfAny, tallObject } from '../../../templates/expressions.js';
import { PURE } from '../../../templates/module.js';
import { type Fragment, fragment } from '../../../templates/statement.js';
import { groupBy } from '../../schema/group-by.js';
import type { Component } from '../names/classes.js';
import type { Plan } from '../plan/plan.js';
import { declareComplexType, declareElement } from './classes.js';
import { attributeTable } from './element-definition.js';
import { servicesUnit } from './services.js';
import { constant, namespaceOf, SCHEMA } from './shared-constants.js';
import { declareSimpleType } from './simple-type.js';
import { ModuleContext, type PrintOptions, Unit } from './unit.js';

/** A whole module, not yet laid out in files. */
export interface DeclaredModule {
  readonly context: ModuleContext;
  /** In an order that one file can have. */
  readonly units: readonly Unit[];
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
  const byNamespace = (components: readonly Component[]): Map<string, Component[]> =>
    groupBy(components.filter(has), ({ namespace }) => namespace);
  const table = (components: readonly Component[] = []): Fragment | undefined =>
    arrayIfAny(components.map((each) => array([literal(each.name), unit.value(each)])));
  const elements = byNamespace(model.elements);
  const types = byNamespace(model.types.filter((type) => !type.builtIn));
  const uris = [...namespaces.keys()];
  const filled = uris.filter((uri) => elements.has(uri) || types.has(uri));
  // The runtime finds the settings through a namespace, so it needs one even if all are empty.
  const entries = (filled.length > 0 ? filled : uris).map((uri) =>
    tallObject({
      namespace: namespaceOf(unit, uri),
      elements: table(elements.get(uri)),
      types: table(types.get(uri)),
    }),
  );
  const definition = tallObject({ namespaces: array(entries), attributes: attributeTable(unit) });
  const doc = 'Finds the classes and types of this module by their XML names.';
  unit.declarations.push(
    constant(unit, doc, code`$.Schema`, fragment`${PURE} $.schema(() => (${definition}))`),
  );
  unit.declarations.push(...entryPoints((name) => unit.global(name)));
  return unit;
}

export function declareModule(plan: Plan, options: PrintOptions): DeclaredModule {
  const context = new ModuleContext(plan, options);
  const components = plan.components.map((component) => componentUnit(context, component));
  const schema = schemaUnit(context);
  const services = servicesUnit(context) ?? [];
  return { context, units: [...context.helpers.values(), ...components, schema].concat(services) };
}

/** The names of the values that a unit declares. */
export function valueNames(unit: Unit): Code[] {
  return unit.declarations
    .filter(({ kind }) => kind !== 'alias' && kind !== 'interface')
    .map(({ name }) => name);
}
