// The names in a module's `services`, and which of their ports share one table of operations.
import {
  type BoundMessage,
  type MessagePart,
  type ModelWithServices,
  type Operation,
  type ServicePort,
  SERVICES,
  type SoapBinding,
  type WsdlService,
} from '../../model/services/components.js';
import { expandedName } from '../../runtime/xml/names.js';
import { groupBy } from '../../schema/group-by.js';
import { allocate, type NameClaim } from '../names/allocate.js';
import { pascalCase } from '../names/spelling.js';
import type { Plan } from './plan.js';

/** Something with the key that it has in generated code. */
export type Keyed<Item> = readonly [item: Item, key: string];

export interface PlannedMessage extends Omit<BoundMessage, 'body' | 'headers'> {
  readonly body: readonly Keyed<MessagePart>[];
  readonly headers: readonly Keyed<MessagePart>[];
}

export interface PlannedOperation extends Pick<Operation, 'name' | 'documentation' | 'action'> {
  readonly key: string;
  readonly input: PlannedMessage;
  readonly output: PlannedMessage | undefined;
  readonly faults: readonly Keyed<MessagePart>[];
  readonly headerFaults: readonly Keyed<MessagePart>[];
}

export interface PlannedPort {
  readonly port: ServicePort;
  /** Those of its operations whose action is not that of the shared table. */
  readonly ownActions: readonly PlannedOperation[];
}

/** Ports whose operations have the same messages. */
export interface PlannedBinding {
  readonly ports: readonly PlannedPort[];
  readonly operations: readonly PlannedOperation[];
}

export interface PlannedService extends Pick<WsdlService, 'name' | 'documentation'> {
  readonly key: string;
  readonly bindings: readonly PlannedBinding[];
}

/** Every object has these, and one with `then` would pass for a promise. */
function isReserved(key: string): boolean {
  return key === 'then' || key === 'toJSON' || key in Object.prototype;
}

/** Of several that want one key, the one whose name is spelt so gets it. `other` tells overloads apart. */
function claimOf({ spell }: Plan, name: string, suffix: string, other?: string): NameClaim {
  const key = spell(name);
  const fallback = isReserved(key) ? key + suffix : spell(other ?? name);
  return { candidates: [key, fallback], rank: key === name ? 0 : 1 };
}

function elementNameOf(part: MessagePart): string {
  return part.kind === 'element'
    ? expandedName(part.element.namespace, part.element.name)
    : expandedName(part.namespace, part.name);
}

/** A header is named after its element, so that it has one key in all operations. Parts are often all `header`. */
function headerKeysOf(plan: Plan, { operations }: SoapBinding): Map<string, string> {
  const parts = operations.flatMap(({ input, output }) => [...input.headers, ...(output?.headers ?? [])]);
  const byElement = [...new Map(parts.map((part) => [elementNameOf(part), part]))];
  const claim = ([, part]: [string, MessagePart]): NameClaim =>
    claimOf(plan, part.kind === 'element' ? part.element.name : part.name, 'Header');
  return new Map(allocate(byElement, claim, isReserved).map(([[name], key]) => [name, key]));
}

/** With `roots`, an operation stays only if its bodies do. Its keys are the same either way. */
function operationsOf(plan: Plan, binding: SoapBinding): PlannedOperation[] {
  const { has } = plan;
  const isGenerated = (part: MessagePart): boolean =>
    part.kind === 'element' ? has(part.element) : part.type.builtIn || has(part.type);
  const keyed = (parts: readonly MessagePart[]): Keyed<MessagePart>[] =>
    allocate(parts, ({ name }) => claimOf(plan, name, 'Part'), isReserved).filter(([part]) =>
      isGenerated(part),
    );
  const headerKeys = headerKeysOf(plan, binding);
  const messageOf = (message: BoundMessage): PlannedMessage => {
    const byKey = new Map(
      message.headers.filter(isGenerated).map((part) => [headerKeys.get(elementNameOf(part)) ?? '', part]),
    );
    return { ...message, body: keyed(message.body), headers: [...byKey].map(([key, part]) => [part, key]) };
  };
  return allocate(
    binding.operations,
    ({ name, inputName }) => claimOf(plan, name, 'Operation', inputName),
    isReserved,
  )
    .filter(([{ input, output }]) => [...input.body, ...(output?.body ?? [])].every(isGenerated))
    .map(([{ name, documentation, action, input, output, faults, headerFaults }, key]) => ({
      key,
      name,
      documentation,
      action,
      input: messageOf(input),
      output: output && messageOf(output),
      faults: keyed(faults),
      headerFaults: keyed(headerFaults),
    }));
}

/** All that the operations' types and envelopes depend on. */
function signatureOf(operations: readonly PlannedOperation[]): string {
  const partsOf = (parts: readonly Keyed<MessagePart>[]): unknown[] =>
    parts.map(([part, key]) => [
      key,
      elementNameOf(part),
      part.kind === 'type' && [part.type.namespace, part.type.name],
    ]);
  const messageOf = (message?: PlannedMessage): unknown =>
    message && [message.wrapper, partsOf(message.body), partsOf(message.headers)];
  const signatures = operations.map(({ key, name, input, output, faults, headerFaults }) =>
    JSON.stringify([key, name, messageOf(input), messageOf(output), partsOf(faults), partsOf(headerFaults)]),
  );
  return signatures.sort().join();
}

function bindingsOf(plan: Plan, { ports }: WsdlService): PlannedBinding[] {
  const planned = ports.map((port) => ({ port, operations: operationsOf(plan, port.binding) }));
  const callable = planned.filter(({ operations }) => operations.length > 0);
  return [...groupBy(callable, ({ operations }) => signatureOf(operations)).values()].map((members) => {
    const shared = members[0]?.operations ?? [];
    const actions = new Map(shared.map(({ key, action }) => [key, action]));
    const isOwn = ({ key, action }: PlannedOperation): boolean => actions.get(key) !== action;
    return {
      operations: shared,
      ports: members.map(({ port, operations }) => ({ port, ownActions: operations.filter(isOwn) })),
    };
  });
}

/** Undefined for a module that is not from a WSDL. */
export function servicesOf(plan: Plan): PlannedService[] | undefined {
  const model: ModelWithServices = plan.model;
  const services = model[SERVICES];
  if (!services) return undefined;
  const claim = ({ name }: WsdlService): NameClaim => ({
    candidates: [pascalCase(name)],
    rank: pascalCase(name) === name ? 0 : 1,
  });
  return allocate(services, claim)
    .map(([service, key]) => ({
      key,
      name: service.name,
      documentation: service.documentation,
      bindings: bindingsOf(plan, service),
    }))
    .filter(({ bindings }) => bindings.length > 0);
}
