import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { load, write } from '../../support/documents.js';
import { choices, models, runs, wordOf, xsdOf, type Particle } from '../../support/arbitraries.js';
import { XMLNS_XSI } from '../../support/xsd.js';

const OTHERS = `<xs:element name="head" type="xs:decimal" nillable="true"/>
  <xs:element name="member" type="xs:int" substitutionGroup="head"/>
  <xs:complexType name="Box"><xs:sequence><xs:element name="v" type="xs:integer" minOccurs="0" maxOccurs="3"/></xs:sequence>
    <xs:attribute name="k" type="xs:string"/></xs:complexType>
  <xs:complexType name="Small"><xs:complexContent><xs:restriction base="Box">
    <xs:sequence><xs:element name="v" type="xs:byte"/></xs:sequence></xs:restriction></xs:complexContent></xs:complexType>`;

/** For each name in a model: its particle, and the forms that it takes in a document, as the writer spells them. */
const LEAVES = {
  a: ['element name="a" type="xs:string"', '<a>N &amp; &#xD;</a>', '<a/>'],
  b: [
    'element name="b" type="xs:int" nillable="true" default="5"',
    '<b>N</b>',
    '<b xsi:nil="true"/>',
    '<b/>',
  ],
  c: [
    'element name="c" type="Box" nillable="true"',
    '<c><v>N</v><v>1</v></c>',
    '<c k="N" xsi:nil="true"/>',
    '<c xsi:type="Small"><v>7</v></c>',
  ],
  d: ['element name="d" type="xs:decimal"', '<d>N.10</d>', '<d xsi:type="xs:int">N</d>'],
  head: ['element ref="head"', '<head>N.0</head>', '<member>N</member>', '<head xsi:nil="true"/>'],
  any: ['any namespace="urn:o" processContents="lax"', '<o:x k="N">t<o:y/></o:x>'],
};
const names = Object.keys(LEAVES);
const particleOf = (model: Particle) => xsdOf(model, (name, counts) => `<xs:${LEAVES[name][0]} ${counts}/>`);

/** The same model with fewer repeats, and without some of its optional elements. */
function narrowed(model: Particle, below): Particle {
  const particles = model.particles
    ?.filter(({ name, min }, i) => model.kind === 'choice' || !name || min > 0 || i === 0 || below(2))
    .map((inner) => narrowed(inner, below));
  return { ...model, particles, max: model.name && below(2) ? Math.max(model.min, 1) : model.max };
}

const allGroups = fc.subarray(names.slice(0, -1), { minLength: 1 }).map((some) => ({
  kind: 'all',
  min: 1,
  max: 1,
  particles: some.map((name, i) => ({ name, min: i % 2, max: 1 })),
}));

test('a document of a random schema is written as it was read, also through JSON and constructors', async () => {
  const property = fc.asyncProperty(
    fc.oneof({ arbitrary: models(names), weight: 9 }, { arbitrary: allGroups, weight: 1 }),
    models(names, 1),
    fc.constantFrom('none', 'extension', 'restriction'),
    fc.constantFrom(false, false, true),
    choices,
    async (base, added, derivation, isMixed, start) => {
      const below = start();
      const own = derivation === 'extension' ? added : narrowed(base, below);
      const derived = `<xs:complexType name="Derived" mixed="${isMixed}"><xs:complexContent>
        <xs:${derivation} base="Base">${particleOf(own)}</xs:${derivation}></xs:complexContent></xs:complexType>`;
      const module = await load(`${OTHERS}<xs:element name="r" type="Base"/>
        <xs:complexType name="Base" mixed="${isMixed}">${particleOf(base)}</xs:complexType>
        ${derivation === 'none' ? '' : derived}`).catch((error) => {
        if (error.name !== 'SchemaError') throw error;
      });
      fc.pre(module !== undefined);

      for (const parts of [
        [base],
        ...Array(3).fill({ none: [base], extension: [base, own], restriction: [own] }[derivation]),
      ]) {
        const children = parts
          .flatMap((model) => wordOf(model, below))
          .map(
            (name, i) =>
              LEAVES[name][1 + below(LEAVES[name].length - 1)].replace('N', i) +
              (isMixed && below(2) ? ` t${i}` : ''),
          )
          .join('');
        const type = parts.includes(own) ? ' xsi:type="Derived"' : '';
        const tag = `<r ${XMLNS_XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:o="urn:o"${type}`;
        const xml = children ? `${tag}>${children}</r>` : `${tag}/>`;
        const root = module.parseXml(xml);
        const copies = [module.parseJson(JSON.stringify(root)), module.R.with(root, {})];
        for (const each of [root, ...copies]) expect(write(each)).toBe(xml);
        for (const copy of copies) expect(copy).toEqual(root);

        // Without the order that was noted, any valid order will do that gives the same fields.
        const fields = (object) => ({ ...object.toJSON(), $xml: undefined });
        delete root.$xml.order;
        expect(fields(module.parseXml(write(root)))).toEqual(fields(root));
      }
    },
  );
  await fc.assert(property, runs(150));
});

const int = (name: string) => `<xs:element name="${name}" type="xs:int"/>`;

test('a name that comes twice in a round stays in its round', async () => {
  const { R } = await load(`<xs:element name="r"><xs:complexType><xs:sequence maxOccurs="3">
    ${int('a')}<xs:sequence minOccurs="0">${int('c')}${int('a')}</xs:sequence></xs:sequence></xs:complexType></xs:element>`);
  expect(write(new R({ items: [{ a: [1, 3], c: 2 }, { a: [4] }] }))).toBe(
    '<r><a>1</a><c>2</c><a>3</a><a>4</a></r>',
  );
});

test('a restriction keeps the rounds inside the rounds of its base', async () => {
  const model = `<xs:sequence maxOccurs="3">${int('a')}<xs:sequence maxOccurs="3">${int('b')}${int('c')}</xs:sequence></xs:sequence>`;
  const { R } =
    await load(`<xs:complexType name="Base">${model}</xs:complexType><xs:element name="r"><xs:complexType>
    <xs:complexContent><xs:restriction base="Base">${model}</xs:restriction></xs:complexContent></xs:complexType></xs:element>`);
  expect(R.fromXml('<r><a>1</a><b>2</b><c>3</c></r>').items).toEqual([{ a: 1, items: [{ b: 2, c: 3 }] }]);
});
