// The type of a module's `services`, which carries the WSDL's documentation to a client's methods.
import { type Code, code, fitsOneLine, indent, join, literal, nothing } from '../../../templates/code.js';
import { docComment } from '../../../templates/comment.js';
import { objectType, type Property, union } from '../../../templates/types.js';
import type { MessagePart } from '../../model/services/components.js';
import { bodyTypeOf, headersTypeOf } from '../plan/message-types.js';
import type { PlannedBinding, PlannedMessage, PlannedOperation, PlannedService } from '../plan/services.js';
import { SOAP_CODEGEN_ENTRY } from '../runtime-entries.js';
import { ticked } from './documentation.js';
import { printType, propertyKey } from './types.js';
import type { Unit } from './unit.js';

const TYPE_USES = ['field', 'init'] as const;

function commaList(items: readonly Code[]): Code {
  // Code without its first line break is still code.
  const trimmed = items.map((item) =>
    item.startsWith('\n') ? (item.replaceAll('\n  ', '\n').slice(1) as Code) : item,
  );
  return fitsOneLine(trimmed) ? join(trimmed, code`, `) : code`\n${indent(join(trimmed, code`,\n`))}\n`;
}

function soapType(unit: Unit, name: 'Service' | 'Binding' | 'Message', parameters: readonly Code[]): Code {
  const imported = unit.external({ module: SOAP_CODEGEN_ENTRY, export: name }, name, 'type');
  return parameters.length > 0 ? code`${imported}<${commaList(parameters)}>` : imported;
}

function property(name: string, type: Code, paragraphs: readonly (string | undefined)[]): Property {
  return { name: propertyKey(name), optional: false, type, doc: docComment(paragraphs) };
}

function messageType(unit: Unit, message: PlannedMessage | undefined): Code {
  if (!message) return soapType(unit, 'Message', []);
  const headers = TYPE_USES.flatMap((typeUse) => headersTypeOf(unit.plan, message, typeUse) ?? []);
  const body = TYPE_USES.flatMap((typeUse) => bodyTypeOf(unit.plan, message, typeUse) ?? []);
  const noBody = body.length === 0 && headers.length > 0 ? [code`void`, code`void`] : [];
  return soapType(unit, 'Message', [
    ...noBody,
    ...[...body, ...headers].map((type) => printType(unit, type)),
  ]);
}

function describeFault({ plan }: Unit, part: MessagePart): string {
  const component = part.kind === 'element' ? part.element : part.type;
  const isBuiltIn = component.kind !== 'element' && component.builtIn;
  const name = isBuiltIn ? `xs:${component.name}` : plan.nameOf(component).name;
  return [`- ${ticked(name)}`, part.documentation?.replace(/\s+/g, ' ')].filter(Boolean).join(': ');
}

function operationProperty(unit: Unit, operation: PlannedOperation): Property {
  const { key, documentation, input, output, faults } = operation;
  const type = objectType([
    property('input', messageType(unit, input), []),
    property('output', messageType(unit, output), []),
  ]);
  const described = faults.map(([part]) => describeFault(unit, part));
  return property(key, type, [
    documentation,
    input.documentation && `Input: ${input.documentation}`,
    output ? output.documentation && `Output: ${output.documentation}` : 'One-way: there is no result.',
    described.length > 0 ? ['The `detail` of a `SoapFault` may be:', ...described].join('\n') : undefined,
  ]);
}

function bindingType(unit: Unit, { ports, operations }: PlannedBinding): Code {
  const names = union(ports.map(({ port }) => literal(port.name)));
  return soapType(unit, 'Binding', [
    names,
    objectType(operations.map((each) => operationProperty(unit, each))),
  ]);
}

function serviceProperty(unit: Unit, { key, documentation, bindings }: PlannedService): Property {
  const ports = bindings.flatMap((binding) => binding.ports.map(({ port }) => port));
  const texts = new Set([documentation, ...ports.map(({ binding }) => binding.documentation)]);
  const described = ports.map(({ name, binding, documentation: text }) =>
    [`- ${ticked(name)}, SOAP ${binding.version}`, text?.replace(/\s+/g, ' ')].filter(Boolean).join(': '),
  );
  const type = soapType(unit, 'Service', [
    code`[${commaList(bindings.map((each) => bindingType(unit, each)))}]`,
  ]);
  return property(key, type, [...texts, ['Ports:', ...described].join('\n')]);
}

export function servicesType(unit: Unit, services: readonly PlannedService[]): Code {
  if (!unit.context.options.typed) return nothing;
  if (services.length === 0) return code`object`;
  return objectType(services.map((service) => serviceProperty(unit, service)));
}
