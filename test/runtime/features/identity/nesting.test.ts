import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { choices, runs } from '../../../support/arbitraries.js';
import { brief, load } from '../../../support/documents.js';
import { attribute, choice, complexType, identityConstraint, ref } from '../../../support/xsd.js';

interface Tree {
  name: string;
  id?: number;
  to?: number;
  children: Tree[];
}

const NAMES = ['a', 'b', 'c'];
const SELECTORS = [
  '.',
  '*',
  'c',
  './/*',
  './/c',
  './/b/c',
  './/*/*',
  '*/*',
  'c|.//b',
  '.|.//a/*',
  'b/c|.//a',
];
const FIELDS = ['@id', '@id', '@id', 'c/@id', './/c/@id'];

/** The key is on `a`, and the reference on `a` or `b`. All three elements nest in each other. */
function moduleFor(keySelector: string, field: string, referrer: string, refSelector: string) {
  const constraints = { a: identityConstraint('unique', 'k', keySelector, [field]), b: '', c: '' };
  constraints[referrer] += identityConstraint('keyref', 'f', refSelector, ['@to'], 'refer="k"');
  const content = choice(
    NAMES.map((name) => ref(name)),
    0,
    Infinity,
  );
  const attributes = ['id', 'to'].map((name) => attribute(name, 'type="xs:int"')).join('');
  const elements = NAMES.map(
    (name) => `<xs:element name="${name}" type="T">${constraints[name]}</xs:element>`,
  );
  return load(complexType('T', content + attributes) + elements.join(''));
}

function treeOf(below: (n: number) => number, depth: number): Tree {
  return {
    name: NAMES[below(3)],
    id: below(2) ? below(5) : undefined,
    to: below(6) ? undefined : below(5),
    children: Array.from({ length: depth && below(3) }, () => treeOf(below, depth - 1)),
  };
}

function xmlOf({ name, children, ...values }: Tree): string {
  const attributes = Object.entries(values).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${value}"`,
  );
  return `<${name}${attributes.join('')}>${children.map(xmlOf).join('')}</${name}>`;
}

const everyNode = (tree: Tree): Tree[] => [tree, ...tree.children.flatMap(everyNode)];

function select(from: Tree, path: string): Tree[] {
  const found = path.split('|').flatMap((branch) =>
    branch
      .replace('.//', '')
      .split('/')
      .filter((step) => step !== '.' && step !== '@id')
      .reduce(
        (nodes, step) =>
          nodes.flatMap((node) => node.children).filter(({ name }) => step === '*' || step === name),
        branch.startsWith('.//') ? everyNode(from) : [from],
      ),
  );
  return [...new Set(found)];
}

/** The clauses that a tree breaks, with a whole table for each element, as XSD 1.0, 3.11.5 puts it. */
function brokenClauses(
  tree: Tree,
  keySelector: string,
  field: string,
  referrer: string,
  refSelector: string,
) {
  const broken = new Set<string>();
  function tableOf(node: Tree): Set<number> {
    const below = node.children.flatMap((child) => [...tableOf(child)]);
    const own = (node.name === 'a' ? select(node, keySelector) : []).flatMap((target) => {
      const values = select(target, field).flatMap(({ id }) => id ?? []);
      if (values.length > 1) broken.add('3');
      return values.length > 1 ? [] : values;
    });
    if (new Set(own).size < own.length) broken.add('4.1');
    const table = new Set([...own, ...below.filter((id) => below.indexOf(id) === below.lastIndexOf(id))]);
    if (
      node.name === referrer &&
      select(node, refSelector).some(({ to }) => to !== undefined && !table.has(to))
    )
      broken.add('4.3');
    return table;
  }
  tableOf(tree);
  return [...broken].sort();
}

test('constraints on elements that nest break the clauses that whole tables would', async () => {
  const outcomes = new Set<string>();
  const selector = fc.constantFrom(...SELECTORS);
  const rules = fc.tuple(selector, fc.constantFrom(...FIELDS), fc.constantFrom('a', 'b'), selector);
  const property = fc.asyncProperty(
    rules,
    fc.array(choices, { minLength: 60, maxLength: 60 }),
    async (rule, starts) => {
      const { validateXml } = await moduleFor(...rule);
      for (const start of starts) {
        const tree = treeOf(start(), 5);
        const xml = xmlOf(tree);
        const found = validateXml(xml).map(({ code }) => code.replace('cvc-identity-constraint.', ''));
        const expected = brokenClauses(tree, ...rule);
        outcomes.add(expected.join());
        expect({ xml, clauses: [...new Set(found)].sort() }).toEqual({ xml, clauses: expected });
      }
    },
  );
  await fc.assert(property, { ...runs(40), endOnFailure: true });
  expect([...outcomes]).toEqual(expect.arrayContaining(['', '3', '4.1', '4.3']));
});

test('a key that is used twice gives one issue, however many elements around it have the constraint', async () => {
  const { validateXml } = await moduleFor('.//c', '@id', 'b', '.');
  expect(brief(validateXml('<a><a><a><c id="1"/><c id="1"/></a></a></a>'))).toEqual([
    'cvc-identity-constraint.4.1 /a/a[1]/a[1]/c[2]',
  ]);
});

test('a reference loses its key in an outer scope, where two children have that key', async () => {
  const { validateXml } = await moduleFor('.', '@id', 'b', './/c');
  const inner = '<b><a id="1"/><c to="1"/></b>';
  expect(validateXml(`<b><b>${inner}</b><a id="2"/></b>`)).toEqual([]);
  expect(brief(validateXml(`<b><b>${inner}</b><a id="1"/></b>`))).toEqual([
    'cvc-identity-constraint.4.3 /b/b[1]/b[1]/c[1]',
  ]);
});

test('an outer scope keeps a key that it selects itself, although two of its children have it', async () => {
  const { validateXml } = await moduleFor('c|.//b', '@id', 'a', '.');
  expect(validateXml('<a to="1"><a><b id="1"/></a><a><c id="1"/></a></a>')).toEqual([]);
});

test('long keys compare like short ones', async () => {
  const { validateXml } = await load(`<xs:element name="r"><xs:complexType><xs:sequence>
    <xs:element name="a" type="xs:string" maxOccurs="9"/></xs:sequence></xs:complexType>
    ${identityConstraint('key', 'k', 'a', ['.'])}</xs:element>`);
  const withEndings = (...endings) =>
    `<r>${endings.map((end) => `<a>${'x'.repeat(2000)}${end}</a>`).join('')}</r>`;
  expect(validateXml(withEndings(1, 2, 3))).toEqual([]);
  expect(brief(validateXml(withEndings(1, 2, 1)))).toEqual(['cvc-identity-constraint.4.2.2 /r/a[3]']);
});
