import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { scratchFolder, writeFiles } from '../../support/compile.js';
import {
  binding,
  definitions,
  header,
  LITERAL,
  only,
  portType,
  service,
  types,
  wsdlOf,
} from '../../support/wsdl.js';
import { element, XMLNS_XS } from '../../support/xsd.js';

// Schemas for rpc/encoded have this import.
const SCHEMA = '<xs:import namespace="http://schemas.xmlsoap.org/wsdl/"/>' + element('In') + element('Out');
const good = { name: 'good', input: only('In'), output: only('Out') };
const other = { name: 'other', input: only('Out') };

async function load(schema, options = {}) {
  const warnings = [];
  const module = await generate({
    schema,
    mode: 'eval',
    onWarning: (each) => warnings.push(each),
    ...options,
  });
  const ports = Object.entries(module.services).flatMap(([name, { ports }]) =>
    ports.map((port) => `${name} ${port.name}: ${Object.keys(port.operations).join(' ')}`),
  );
  return { module, ports, warnings, messages: warnings.map(({ message }) => message) };
}

describe('what is left out gets one warning, and keeps its classes', () => {
  const encoded = '<soap:body use="encoded"/>';
  const mime = '<m:multipartRelated xmlns:m="http://schemas.xmlsoap.org/wsdl/mime/"/>';
  test.each([
    [{ style: 'rpc', boundInput: encoded }, 'rpc/encoded is not covered'],
    [{ boundInput: mime }, 'a MIME binding (SOAP with Attachments) is not covered'],
    [{ input: only('Nope') }, 'the element "t:Nope" of a part is not defined'],
    [{ input: { a: 'type="t:Nope"' } }, 'the type "t:Nope" of a part is not defined'],
    [{ input: { a: '' } }, '<part> lacks the attribute "type"'],
    [{ input: { 'a b': 'type="xs:int"' } }, '"a b" cannot be the name of an element'],
    [{ boundInput: '<soap:body parts="nope"/>' }, 'the message has no part "nope"'],
    [{ boundInput: LITERAL + header('a', 'Nope') }, 'the message "t:Nope" is not defined'],
  ])('%j', async (change, reason) => {
    const operations = [good, { ...other, ...change }, { ...other, name: 'third', ...change }];
    const { module, ports, warnings } = await load(wsdlOf(SCHEMA, operations));
    const message = `${reason}. Classes are generated, but "services" lacks the operation "other" and the operation "third"`;
    expect(warnings).toMatchObject([{ message, line: expect.any(Number) }]);
    expect(ports).toEqual(['Test Eleven: good', 'Test Twelve: good']);
    expect(new module.Out('x').value).toBe('x');
  });

  test('HTTP bindings and other transports', async () => {
    const http = (name) =>
      `<binding name="${name}" type="t:Type"><h:binding xmlns:h="http://schemas.xmlsoap.org/wsdl/http/" verb="GET"/></binding>`;
    const queue = binding('Queue', 'Type', [good]).replace('http://schemas.xmlsoap.org/soap/http', 'urn:jms');
    const more = http('Get') + http('Post') + queue + service('Plain', ['Get', 'Post', 'Queue']);
    const { ports, messages } = await load(wsdlOf(SCHEMA, [good], more));
    expect(messages).toEqual([
      expect.stringMatching(/^an HTTP binding.*"Get" and .*"Post"$/),
      expect.stringContaining('"urn:jms"'),
    ]);
    expect(ports).toEqual(['Test Eleven: good', 'Test Twelve: good']);
  });

  test('an operation that the service starts', async () => {
    const { text } = wsdlOf(SCHEMA, [good]);
    const { ports, messages } = await load({ text: text.replace(/<input +message[^>]*>/, '') });
    expect([ports, messages]).toEqual([
      [],
      [expect.stringContaining('an operation that the service starts')],
    ]);
  });

  test('a port type without a binding', async () => {
    const { messages } = await load({ text: definitions(types(SCHEMA) + portType('Type', [good])) });
    expect(messages).toEqual([expect.stringContaining('the WSDL has no binding')]);
  });

  test('WSDL 2.0', async () => {
    const text = `<description xmlns="http://www.w3.org/ns/wsdl" ${XMLNS_XS}>${types(SCHEMA)}<interface name="A"/><interface name="B"/></description>`;
    const { module, messages } = await load({ text });
    expect([module.services, typeof module.In, messages]).toEqual([
      {},
      'function',
      [expect.stringMatching(/^WSDL 2.0 is not covered/)],
    ]);
  });
});

test('an undefined fault does not cost its operation', async () => {
  const { ports, messages } = await load(wsdlOf(SCHEMA, [{ ...good, fault: only('Nope') }]));
  expect([ports[0], messages]).toEqual([
    'Test Eleven: good',
    [expect.stringContaining('lacks the fault "failure"')],
  ]);
});

test('an undefined message is taken to be the element of its name', async () => {
  const { text } = wsdlOf(SCHEMA, [good]);
  const { module, messages } = await load({ text: text.replace('message="t:TypeIn0"', 'message="t:In"') });
  expect(module.services.Test.ports[0].operations.good.input.body[0].element).toBe(module.In);
  expect(messages).toEqual(['the message "t:In" is not defined. The element of that name is taken for it']);
});

test('a service, its binding, its port type and its schema may each be in a file', async () => {
  const folder = scratchFolder();
  const importing = (location) => `<import namespace="urn:test" location="${location}"/>`;
  writeFiles(folder, {
    'service.wsdl': definitions(
      importing('parts/binding.wsdl') + service('my-service', ['Port']),
      'urn:other',
    ),
    'parts/binding.wsdl': definitions(
      importing('type.wsdl') + importing('../service.wsdl') + binding('Port', 'Type', [good]),
    ),
    'parts/type.wsdl': definitions(importing('types.xsd') + portType('Type', [good])),
    'parts/types.xsd': `<xs:schema ${XMLNS_XS} targetNamespace="urn:test">${SCHEMA}</xs:schema>`,
  });
  expect(await load(join(folder, 'service.wsdl'))).toMatchObject({
    ports: ['MyService Port: good'],
    warnings: [],
  });
});

test('a binding that no port uses is a service without an address', async () => {
  const { module, ports } = await load({
    text: definitions(types(SCHEMA) + portType('Type', [good]) + binding('Device', 'Type', [good])),
  });
  expect([ports, module.services.Device.ports[0].url]).toEqual([['Device Device: good'], undefined]);
});

test('with roots, the operations whose bodies are generated stay', async () => {
  expect((await load(wsdlOf(SCHEMA, [good, other]), { roots: ['Out'] })).ports[0]).toBe('Test Eleven: other');
});

test('documents with the same names each keep their own definitions, and a copy counts once', async () => {
  const [first, second] = [wsdlOf(SCHEMA, [good]), wsdlOf('', [other])];
  const { ports, module } = await load([first, second, { text: `${first.text}\n` }]);
  expect(ports).toEqual([
    'Test Eleven: good',
    'Test Twelve: good',
    'Test2 Eleven: other',
    'Test2 Twelve: other',
  ]);
  expect(module.services.Test2.ports[0].operations.other.input.body[0].element).toBe(module.Out);
});
