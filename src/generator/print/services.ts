// The constant `services`, for a module that is generated from a WSDL.
import { code, literal } from '../../../templates/code.js';
import { array, arrayIfAny, call, object, tallObject } from '../../../templates/expressions.js';
import { PURE } from '../../../templates/module.js';
import { type Fragment, fragment } from '../../../templates/statement.js';
import type { MessagePart } from '../../model/services/components.js';
import { service as defineService } from '../../runtime/soap/service.js';
import {
  type Keyed,
  type PlannedBinding,
  type PlannedMessage,
  type PlannedOperation,
  type PlannedPort,
  type PlannedService,
  servicesOf,
} from '../plan/services.js';
import { SOAP_CODEGEN_ENTRY } from '../runtime-entries.js';
import { servicesType } from './service-types.js';
import { constant, elementTypeOf, settings } from './shared-constants.js';
import { propertyKey } from './types.js';
import { type ModuleContext, Unit } from './unit.js';

/** No generated class or constant can have this name, since theirs never start with a small letter. */
export const SERVICES_NAME = code`services`;

function byKey<Item extends { readonly key: string }>(
  items: readonly Item[],
  print: (item: Item) => Fragment,
): Fragment {
  return tallObject(Object.fromEntries(items.map((item) => [propertyKey(item.key), print(item)])));
}

function partList(unit: Unit, parts: readonly Keyed<MessagePart>[]): Fragment | undefined {
  if (parts.length > 0) unit.usesRuntime = true;
  const printed = parts.map(([part, key]) => {
    if (part.kind === 'element') return call(code`$.ref`, [literal(key), unit.value(part.element)]);
    const namespace = part.namespace === '' ? undefined : literal(part.namespace);
    return call(code`$.element`, [literal(key), literal(part.name), elementTypeOf(unit, part.type)], {
      namespace,
    });
  });
  return arrayIfAny(printed);
}

function messageDefinition(unit: Unit, { wrapper, body, headers }: PlannedMessage): Fragment {
  return object({
    wrapper: wrapper && object({ name: literal(wrapper.name), namespace: literal(wrapper.namespace) }),
    body: partList(unit, body),
    headers: partList(unit, headers),
  });
}

function operationDefinition(unit: Unit, operation: PlannedOperation): Fragment {
  const { name, action, input, output, faults, headerFaults } = operation;
  return tallObject({
    name: literal(name),
    action: literal(action),
    input: messageDefinition(unit, input),
    output: output && messageDefinition(unit, output),
    faults: partList(unit, faults),
    headerFaults: partList(unit, headerFaults),
  });
}

function portDefinition({ port: { name, url, binding }, ownActions }: PlannedPort): Fragment {
  return object({
    name: literal(name),
    version: literal(binding.version),
    url: url === undefined ? undefined : literal(url),
    actions: ownActions.length > 0 ? byKey(ownActions, ({ action }) => literal(action)) : undefined,
  });
}

function bindingDefinition(unit: Unit, { ports, operations }: PlannedBinding): Fragment {
  return tallObject({
    ports: array(ports.map(portDefinition)),
    operations: byKey(operations, (operation) => operationDefinition(unit, operation)),
  });
}

function serviceDefinition(unit: Unit, { name, bindings }: PlannedService): Fragment {
  const isEvaluated = unit.context.options.defer !== undefined;
  const from = isEvaluated ? { value: defineService } : { module: SOAP_CODEGEN_ENTRY, export: 'service' };
  const definition = tallObject({
    name: literal(name),
    settings: settings(unit),
    bindings: array(bindings.map((binding) => bindingDefinition(unit, binding))),
  });
  return fragment`${PURE} ${unit.external(from, 'service', 'value')}(() => (${definition}))`;
}

/** Undefined for a module that is not from a WSDL. */
export function servicesUnit(context: ModuleContext): Unit | undefined {
  const services = servicesOf(context.plan);
  if (!services) return undefined;
  const unit = new Unit(context, SERVICES_NAME);
  unit.usesRuntime = false;
  const value =
    services.length > 0 ? byKey(services, (service) => serviceDefinition(unit, service)) : object({});
  const doc = "The WSDL's services, for `createClient` and `createHandler` of `xsd-pastor/soap`.";
  unit.declarations.push(constant(unit, doc, servicesType(unit, services), value));
  return unit;
}
