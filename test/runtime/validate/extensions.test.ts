import { expect, test } from '@jest/globals';
import { loadRoot } from '../../support/documents.js';
import { attribute, element, sequence } from '../../support/xsd.js';

const module = await loadRoot(sequence([element('v', 'xs:int')]) + attribute('a'));
const pluginOf = (extension) => ({ createExtension: () => extension });

test('the hooks act in the order of their stages', () => {
  const calls = [];
  const noting = (name, result?) => (given) => (calls.push(name), result ?? given);
  const silent = (name) => () => void calls.push(name);
  const plugin = pluginOf({
    close: silent('close'),
    attribute: silent('attribute'),
    open: silent('open'),
    reviewObject: noting('reviewObject'),
    reviewValue: silent('reviewValue'),
    keepsAttribute: noting('keepsAttribute', true),
    filterText: noting('filterText'),
    prepareScanner: silent('prepareScanner'),
  });
  module.R.fromXml('<r b="1"><v>1</v></r>', { plugins: [plugin] });
  expect(calls.join(' ')).toBe(
    'prepareScanner filterText open keepsAttribute attribute open reviewValue close reviewObject close',
  );
});

test('plugins run in the order given, before checks, and after those that map namespaces', () => {
  const order = [];
  const named = (name, more = {}) => pluginOf({ prepareScanner: () => order.push(name), ...more });
  module.validateXml('<r><v>1</v></r>', {
    checks: [named('check')],
    plugins: [named('first'), named('second'), named('mapping', { mapNamespace: (each) => each })],
  });
  expect(order).toEqual(['mapping', 'first', 'second', 'check']);
});

test.each([
  ['<r><v>1</v><gift/></r>', 'keepUnknown'],
  ['<r><v>1<gift/></v></r>', 'keepUnknown'],
  ['<r gift="1"><v>1</v></r>', 'keepUnknown'],
  ['<r xmlns="urn:old"/>', 'mapNamespaces'],
  ['<r><v xmlns="urn:old">1</v></r>', 'mapNamespaces'],
  ['<r><v/></r>', 'repair'],
  ['<r a="&nbsp;"/>', 'repairSyntax'],
  ['<r a="&#1;"/>', 'repairSyntax'],
  ['<r>\f</r>', 'repairSyntax'],
  ['<r xsi:nil="true"/>', 'repairSyntax'],
  [' <?xml version="1.0"?><r/>', 'repairSyntax'],
  ['<r><v>one</v></r>', undefined],
  ['<r/>', undefined],
])('the message for %j names the plugin %s', (xml, name) => {
  expect(/plugin (\w+)/.exec(module.validateXml(xml)[0].message)?.[1]).toBe(name);
});
