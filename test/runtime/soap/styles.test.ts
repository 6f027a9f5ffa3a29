// The shapes of messages, each from a client to a handler and back.
import { describe, expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { createClient, createHandler, SoapFault } from 'xsd-pastor/soap';
import {
  binding,
  definitions,
  header,
  LITERAL,
  message,
  only,
  portType,
  service,
  types,
  wsdlOf,
} from '../../support/wsdl.js';
import { complexType, derived, element, sequence } from '../../support/xsd.js';
import { envelope, rejectionOf, replying, wrapper } from './support.js';

const SCHEMA =
  complexType('Point', sequence([element('x', 'xs:int')])) +
  derived('extension', 'Place', 't:Point', sequence([element('name')])) +
  element('Spot', 't:Point', 'nillable="true"') +
  element('Word') +
  element('Noun', 'xs:string', 'substitutionGroup="t:Word"') +
  wrapper('Empty');

/** A client whose one call is answered by `answer`. `wire` gets the contents of the request's envelope. */
async function connect(operations, { more = '', schema = SCHEMA, ...options } = {}) {
  const module = await generate({ schema: wsdlOf(schema, operations, more), mode: 'eval' });
  const wire = [];
  const onExchange = ({ requestText }) =>
    wire.push(
      requestText.replace(/^.*?<soap:Envelope[^>]*>|<\/soap:Envelope>| xmlns:\w+="[^"]*"|\bt:/gs, ''),
    );
  const clientFor = (functions) =>
    createClient(module.services.Test, {
      fetch: createHandler(module.services.Test, functions),
      onExchange,
      ...options,
    });
  return { ...module, clientFor, wire };
}

const echoing = (parts, more = {}) => [{ name: 'echo', input: parts, output: parts, ...more }];
const echo = (input) => input;

describe('document/literal', () => {
  test('a bare element of a simple type takes its value, and gives its object', async () => {
    const { clientFor, wire, Word, Noun } = await connect(echoing(only('Word')));
    expect(await clientFor({ echo }).echo('hi')).toStrictEqual(new Word('hi'));
    expect(await clientFor({ echo }).echo(new Noun('cat'))).toStrictEqual(new Noun('cat'));
    expect(wire).toEqual([
      '<soap:Body><Word>hi</Word></soap:Body>',
      '<soap:Body><Noun>cat</Noun></soap:Body>',
    ]);
  });

  test("an element takes an instance of its type's class or a derived one, and may be nil", async () => {
    const { clientFor, Place, Spot } = await connect(echoing(only('Spot')));
    const client = clientFor({ echo });
    const result = await client.echo(new Place({ x: 1, name: 'home' }));
    expect([result instanceof Place, result instanceof Spot, result.name]).toEqual([true, true, 'home']);
    expect(await client.echo({ $nil: true })).toStrictEqual(new Spot({ $nil: true }));
  });

  test('several parts are an object, and go in the order of the message', async () => {
    const parts = {
      First: 'element="t:Word"',
      spot: 'element="t:Spot"',
      last: 'element="t:Word"',
      n: 'type="xs:int"',
    };
    const { clientFor, wire, Word, Spot } = await connect(echoing(parts));
    const client = clientFor({ echo });
    const result = await client.echo({ n: 1, last: 'z', spot: { x: 2 }, first: 'a' });
    expect(result).toEqual({ first: new Word('a'), spot: new Spot({ x: 2 }), last: new Word('z'), n: 1 });
    expect(wire).toEqual([
      '<soap:Body><Word>a</Word><Spot><x>2</x></Spot><Word>z</Word><n>1</n></soap:Body>',
    ]);
    const invalid = await rejectionOf(client.echo({ n: 1, last: 'z', spot: { x: 2 ** 40 }, first: 'a' }));
    expect(invalid.issues).toMatchObject([{ path: '/Envelope/Body/Spot/x', fields: ['spot', 'x'] }]);
    await expect(client.echo({ first: 'a' })).rejects.toThrow('the part "spot" is missing');
    await expect(client.echo({ frist: 'a' })).rejects.toThrow(
      'there is no part "frist". Did you mean "first"?',
    );
  });

  test('no parts are an empty body, and an element without fields needs no argument', async () => {
    const { clientFor, wire } = await connect([
      ...echoing({}),
      { name: 'ping', input: only('Empty'), output: only('Empty') },
    ]);
    const client = clientFor({ echo: () => 'ignored', ping() {} });
    expect([await client.echo(), { ...(await client.ping()) }]).toEqual([undefined, {}]);
    expect(wire).toEqual(['<soap:Body/>', '<soap:Body><Empty/></soap:Body>']);
  });

  test.each([['<soap:body use="literal" parts="body"/>'], [LITERAL]])(
    'a part that is a header is not in %s',
    async (body) => {
      const bound = body + header('h') + header('token', 'MESSAGE', 'namespace="urn:test"');
      const parts = { h: 'element="t:Spot"', body: 'element="t:Word"', token: 'type="xs:int"' };
      const { clientFor, wire } = await connect(echoing(parts, { boundInput: bound, boundOutput: bound }), {
        mustUnderstand: ['token'],
      });
      const client = clientFor({
        echo: (input, { soapHeaders, reply }) => ((reply.soapHeaders = soapHeaders), input),
      });
      const { result, soapHeaders } = await client.echo.withResponse('a', {
        soapHeaders: { spot: { x: 1 }, token: 5 },
      });
      expect([result.value, soapHeaders.spot.x, soapHeaders.token]).toEqual(['a', 1, 5]);
      expect(wire[0]).toBe(
        '<soap:Header><Spot><x>1</x></Spot><token soap:mustUnderstand="1">5</token></soap:Header><soap:Body><Word>a</Word></soap:Body>',
      );
    },
  );

  test('a header fault is read as its class', async () => {
    const bound =
      LITERAL +
      header('parameters', 'H').replace(
        '/>',
        '><soap:headerfault message="t:F" part="parameters"/></soap:header>',
      );
    const { clientFor, Spot } = await connect(echoing({}, { boundInput: bound }), {
      more: message('H', only('Word')) + message('F', only('Spot')),
    });
    const headerBlocks = [new Spot({ x: 1 })];
    const fault = await rejectionOf(
      clientFor({ echo: () => Promise.reject(new SoapFault({ reason: '', headerBlocks })) }).echo(),
    );
    expect(fault.headerBlocks).toStrictEqual(headerBlocks);
  });
});

describe('rpc/literal', () => {
  const parts = { at: 'type="t:Point"', Count: 'type="xs:long"' };
  const bound = '<soap:body use="literal" namespace="urn:rpc"/>';

  test("has a wrapper in the binding's namespace, and parts in none", async () => {
    const { clientFor, wire, Point, Place } = await connect(
      echoing(parts, { style: 'rpc', boundInput: bound, boundOutput: bound }),
    );
    const { result, requestText, responseText } = await clientFor({ echo }).echo.withResponse({
      count: 2,
      at: { x: 1 },
    });
    expect(result).toStrictEqual({ at: new Point({ x: 1 }), count: 2n });
    expect(wire).toEqual(['<soap:Body><ns1:echo><at><x>1</x></at><Count>2</Count></ns1:echo></soap:Body>']);
    expect([requestText, responseText]).toEqual([
      expect.stringContaining('xmlns:ns1="urn:rpc"'),
      expect.stringContaining(':echoResponse>'),
    ]);
    expect(
      (await clientFor({ echo }).echo({ count: 2, at: new Place({ x: 1, name: 'a' }) })).at,
    ).toBeInstanceOf(Place);
  });

  test('takes what Axis adds, and needs no schema', async () => {
    const { services } = await connect(echoing({ n: 'type="xs:int"' }, { style: 'rpc' }), { schema: '' });
    const body = `<t:echoResponse s:encodingStyle="" xmlns:xs="http://www.w3.org/2001/XMLSchema">
      <r:result xmlns:r="http://www.w3.org/2003/05/soap-rpc">n</r:result><n xsi:type="xs:int">4</n></t:echoResponse>`;
    const fetch = replying(envelope(body, { version: '1.2' }));
    expect(await createClient(services.Test, { fetch, port: 'Twelve' }).echo({ n: 1 })).toStrictEqual({
      n: 4,
    });
  });

  test('a fault whose part has a type is an instance of that', async () => {
    const { clientFor, Point } = await connect(
      echoing({}, { style: 'rpc', fault: { where: 'type="t:Point"' } }),
    );
    const details = [new Point({ x: 3 }), new Point({ x: 4 })];
    const fault = await rejectionOf(
      clientFor({ echo: () => Promise.reject(new SoapFault({ reason: '', details })) }).echo(),
    );
    expect(fault.details).toStrictEqual(details);
  });
});

describe('operations that look alike', () => {
  test('overloads are named after their inputs, and told apart by their actions', async () => {
    const add = (inputName, type) => ({
      name: 'Add',
      style: 'rpc',
      inputName,
      action: inputName,
      input: { a: type },
      output: { a: type },
    });
    const { clientFor } = await connect([add('AddInt', 'type="xs:int"'), add('AddText', 'type="xs:string"')]);
    const client = clientFor({ addInt: ({ a }) => ({ a: a + 1 }), addText: ({ a }) => ({ a: a + 1 }) });
    expect([await client.addInt({ a: 1 }), await client.addText({ a: 'x' })]).toEqual([
      { a: 2 },
      { a: 'x1' },
    ]);
  });

  test.each(['Eleven', 'Twelve'])('the handler does not guess between them (%s)', async (port) => {
    const twin = (name, action) => ({ name, action, input: only('Word'), output: only('Word') });
    const { clientFor } = await connect([twin('a', 'urn:ä'), twin('b', ''), twin('c', '')], { port });
    const client = clientFor({ a: () => 'a', b: () => 'b', c: () => 'c' });
    expect((await client.a('')).value).toBe('a');
    expect(await rejectionOf(client.b(''))).toMatchObject({
      isClientFault: true,
      reason: expect.stringContaining('several operations'),
    });
  });

  test('names that clash, or that every object has, get others', async () => {
    const names = ['GetItem', 'getItem', 'then', 'toString', '__proto__', 'get-all'];
    const schema = wsdlOf(
      '',
      names.map((name) => ({ name })),
    );
    const keysWith = async (options) =>
      Object.keys(await createClient((await generate({ schema, mode: 'eval', ...options })).services.Test));
    expect(await keysWith({})).toEqual([
      'getItem2',
      'getItem',
      'thenOperation',
      'toStringOperation',
      'proto',
      'getAll',
    ]);
    expect(await keysWith({ fieldNames: 'xml' })).toEqual([
      'GetItem',
      'getItem',
      'thenOperation',
      'toStringOperation',
      '_proto__',
      'get-all',
    ]);
  });
});

test('each port has its own operations, actions and address', async () => {
  const [one, two] = [{ name: 'one' }, { name: 'two' }];
  const text = definitions(
    types(SCHEMA) +
      portType('A', [one]) +
      portType('B', [two]) +
      binding('A11', 'A', [one]) +
      binding('A12', 'A', [{ ...one, action: 'own' }], '1.2') +
      binding('B11', 'B', [two]) +
      service('First', ['A11', 'B11', 'A12']) +
      service('Second', ['B11'], 'REPLACE_WITH_URL'),
  );
  const { services } = await generate({ schema: { text }, mode: 'eval' });
  const fetch = replying('');
  await createClient(services.First, { fetch, port: 'A12' }).one();
  expect(fetch.calls[0].headers['Content-Type']).toContain('action="own"');
  expect(Object.keys(createClient(services.First, { port: 'B11' }))).toEqual(['two']);
  expect(() => createClient(services.Second)).toThrow(
    'an address that is no http or https URL. Pass the option url',
  );
});
