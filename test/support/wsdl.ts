// Builds the text of small WSDL 1.1 documents. Their own names, and those of their schema, have the prefix `t`.
import { escaped, XMLNS_XS } from './xsd.js';

const WSDL = 'http://schemas.xmlsoap.org/wsdl/';

export const definitions = (body: string, namespace = 'urn:test') =>
  `<definitions xmlns="${WSDL}" ${XMLNS_XS} xmlns:soap="${WSDL}soap/" xmlns:soap12="${WSDL}soap12/"
    xmlns:t="urn:test" targetNamespace="${namespace}">\n${body}</definitions>`;

export const types = (schema: string) =>
  `<types><xs:schema targetNamespace="urn:test" elementFormDefault="qualified">${schema}</xs:schema></types>`;

/** Each part is `element` or `type` with its value, such as `{ id: 'type="xs:int"' }`. */
export type Parts = Record<string, string>;

export const message = (name: string, parts: Parts) =>
  `<message name="${name}">${Object.entries(parts)
    .map(([part, what]) => `<part name="${part}" ${what}/>`)
    .join('')}</message>`;

/** The parts of a message that is one global element. */
export const only = (element: string): Parts => ({ parameters: `element="t:${element}"` });

export interface OperationSpec {
  name: string;
  input?: Parts;
  /** Without it, the operation is one-way. */
  output?: Parts;
  fault?: Parts;
  action?: string;
  style?: string;
  inputName?: string;
  documentation?: string;
  /** The content of the binding's `input` and `output`, in which `MESSAGE` is the message's name. */
  boundInput?: string;
  boundOutput?: string;
}

export const LITERAL = '<soap:body use="literal"/>';
export const header = (part: string, from = 'MESSAGE', more = '') =>
  `<soap:header message="t:${from}" part="${part}" use="literal" ${more}/>`;

const named = ({ inputName }: OperationSpec) => (inputName ? `name="${inputName}"` : '');

export function portType(name: string, operations: OperationSpec[]): string {
  const messages = operations.flatMap(({ input = {}, output, fault }, i) => [
    message(`${name}In${i}`, input),
    output ? message(`${name}Out${i}`, output) : '',
    fault ? message(`${name}Fault${i}`, fault) : '',
  ]);
  const declared = operations.map(
    (
      spec,
      i,
    ) => `<operation name="${spec.name}"><documentation>${escaped(spec.documentation ?? '')}</documentation>
      <input ${named(spec)} message="t:${name}In${i}"/>${spec.output ? `<output message="t:${name}Out${i}"/>` : ''}
      ${spec.fault ? `<fault name="failure" message="t:${name}Fault${i}"/>` : ''}</operation>`,
  );
  return `${messages.join('')}<portType name="${name}">${declared.join('')}</portType>`;
}

export function binding(name: string, type: string, operations: OperationSpec[], version = '1.1'): string {
  const bound = operations.map((spec, i) => {
    const {
      action = `urn:test:${spec.name}`,
      style = 'document',
      boundInput = LITERAL,
      boundOutput = LITERAL,
    } = spec;
    const output = spec.output
      ? `<output>${boundOutput.replaceAll('MESSAGE', `${type}Out${i}`)}</output>`
      : '';
    return `<operation name="${spec.name}"><soap:operation soapAction="${escaped(action)}" style="${style}"/>
      <input ${named(spec)}>${boundInput.replaceAll('MESSAGE', `${type}In${i}`)}</input>${output}</operation>`;
  });
  const text = `<binding name="${name}" type="t:${type}">
    <soap:binding transport="http://schemas.xmlsoap.org/soap/http"/>${bound.join('')}</binding>`;
  return version === '1.1' ? text : text.replaceAll('soap:', 'soap12:');
}

/** Each port has the name of its binding. */
export function service(name: string, ports: string[], location = 'http://127.0.0.1/unused'): string {
  const each = (port: string) =>
    `<port name="${port}" binding="t:${port}"><soap:address location="${location}"/></port>`;
  return `<service name="${name}">${ports.map(each).join('')}</service>`;
}

/** A value for the option `schema`: the service `Test`, with the ports `Eleven` and `Twelve`. */
export function wsdlOf(schema: string, operations: OperationSpec[], more = '') {
  const bindings = binding('Eleven', 'Type', operations) + binding('Twelve', 'Type', operations, '1.2');
  const body = portType('Type', operations) + bindings + service('Test', ['Eleven', 'Twelve']);
  return { text: definitions((schema && types(schema)) + more + body) };
}
