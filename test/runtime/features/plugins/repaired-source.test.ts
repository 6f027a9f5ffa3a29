import { expect, test } from '@jest/globals';
import { htmlEntities, keepUnknown, mapNamespaces, repair, repairSyntax, xs } from 'xsd-pastor/runtime';
import { brief, issuesOf, load } from '../../../support/documents.js';
import {
  attribute,
  complexType,
  element,
  MANY,
  root,
  sequence,
  targeting,
  XS,
} from '../../../support/xsd.js';

const OPTIONAL = 'minOccurs="0"';
const declarations =
  root(
    sequence([
      element('name', 'xs:string', 'nillable="true"'),
      element('ok', 'xs:boolean', OPTIONAL),
      element('n', 'xs:int', MANY),
      element('part', 'Part', OPTIONAL),
    ]) +
      attribute('paid', 'type="xs:boolean"') +
      attribute('size', 'type="xs:int"'),
  ) + complexType('Part');
const qualified = await load(declarations, `${targeting('urn:new')} elementFormDefault="qualified"`);
const unqualified = await load(declarations, targeting('urn:new'));
const local = await load(declarations);

const toNew = mapNamespaces({ 'urn:old': 'urn:new', '': 'urn:new' });
const tidy = [
  repair(xs.boolean, (text) => text.toLowerCase() || 'false'),
  repair(xs.int, (text) => (text === '' ? null : text)),
];
const nearXml = repairSyntax({
  entities: { ...htmlEntities, tag: '<"b">' },
  prefixes: { xsi: `${XS}-instance`, unused: 'urn:unused' },
  invalidCharacters: 'drop',
  leadingSpace: true,
});

test.each([
  [
    'an older namespace',
    qualified,
    [toNew],
    "<!--c--><o:r  xmlns:o='urn:old'>\n <o:name>a</o:name>\n</o:r>",
    "<!--c--><o:r  xmlns:o='urn:new'>\n <o:name>a</o:name>\n</o:r>",
  ],
  [
    'a missing namespace',
    qualified,
    [toNew],
    '<r><!--c--><name>a</name></r>',
    '<r xmlns="urn:new"><!--c--><name>a</name></r>',
  ],
  [
    'a missing namespace on the root alone',
    unqualified,
    [toNew],
    '<r><name>a</name></r>',
    '<r xmlns="urn:new"><name xmlns="">a</name></r>',
  ],
  [
    'a namespace too many',
    local,
    [mapNamespaces({ 'urn:old': '' })],
    '<o:r xmlns:o="urn:old"><!--c--><o:name>a</o:name><o:part/></o:r >',
    '<r><!--c--><name>a</name><part/></r>',
  ],
  [
    'repaired and absent values',
    local,
    tidy,
    "\uFEFF<r size='' paid='True'>\r\n  <name>a</name>\r\n  <ok/>\r\n  <n></n>\r\n  <n>+01</n> <!--c-->\r\n</r>",
    "\uFEFF<r paid='true'>\r\n  <name>a</name>\r\n  <ok>false</ok>\r\n  <n>+01</n> <!--c-->\r\n</r>",
  ],
  [
    'near-XML',
    local,
    [nearXml],
    ' <?xml version="1.0"?>\n<r><!--&nbsp;--><name>&eacute;&tag;&#1;\f&#65;<![CDATA[&nbsp;]]></name></r>',
    '<?xml version="1.0"?> \n<r><!--&nbsp;--><name>é&lt;&quot;b&quot;&gt;&#65;<![CDATA[&nbsp;]]></name></r>',
  ],
  [
    'an undeclared prefix',
    local,
    [nearXml],
    '<r><name xsi:nil="1"/></r>',
    `<r xmlns:xsi="${XS}-instance"><name xsi:nil="1"/></r>`,
  ],
])('with %s, only what the plugins change is changed', (_, module, plugins, xml, expected) => {
  const r = module.R.fromXml(xml, { plugins, preserve: true });
  expect(r.toXml()).toBe(expected);
  expect(module.validateXml(expected)).toEqual([]);
});

test('all the plugins together, an edit, and the original encoding', () => {
  const plugins = [...tidy, keepUnknown(), nearXml, toNew];
  const prolog = '<?xml version="1.0" encoding="ISO-8859-1"?>';
  const xml = `${prolog}<r new='1'><name>é&nbsp;<y/></name> <x  a='1'/><ok>True</ok><n/><n>01</n></r>`;
  const r = qualified.R.fromXml(Buffer.from(xml, 'latin1'), { plugins, preserve: true });
  r.n.push(2);
  expect(Buffer.from(r.toXml({ plugins, encoding: 'original' })).toString('latin1')).toBe(
    `${prolog}<r new='1' xmlns='urn:new'><name>é\u00A0<y/></name> <x  a='1'/><ok>true</ok><n>01</n><n>2</n></r>`,
  );
});

test('issues have their places in the text that was given', () => {
  const read = () => local.R.fromXml('<r>\n<name/>\n<n/>\n<n>x</n></r>', { plugins: tidy, preserve: true });
  expect(issuesOf(read)).toMatchObject([{ line: 4, column: 1 }]);
});

test.each([
  [unqualified, [toNew], `<r xmlns:i="${XS}-instance"><name/><part i:type="Part"/></r>`, 'preserve /r/part'],
  [local, tidy, '<!DOCTYPE r [<!ENTITY e "<ok>True</ok>">]><r><name/>&e;</r>', 'preserve /r'],
])('a change that the text cannot show is refused', (module, plugins, xml, issue) => {
  expect(module.validateXml(xml, { plugins })).toEqual([]);
  expect(brief(issuesOf(() => module.R.fromXml(xml, { plugins, preserve: true })))).toEqual([issue]);
});
