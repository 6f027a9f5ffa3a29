import { describe, expect, test } from '@jest/globals';
import {
  all,
  any,
  attr,
  choice,
  codesOf,
  derived,
  el,
  issuesOf,
  modelOf,
  ref,
  restriction,
  seq,
  type,
  v11,
} from './support.js';

const GLOBALS =
  '<xs:element name="head"/><xs:element name="m" substitutionGroup="head"/><xs:element name="n" substitutionGroup="head"/>';
const one = (more) => seq([el('a', 1, 1, more)]);
const many = (count, min) => Array.from({ length: count }, (_, i) => el(`e${i}`, min));
const open = (mode, more = '') => `<xs:openContent mode="${mode}"><xs:any ${more}/></xs:openContent>`;

describe('content', () => {
  // The base, the restriction, the code in XSD 1.0 if any, and whether XSD 1.1 accepts it.
  test.each([
    [seq([el('a', 0), el('b', 1, 5), el('c', 0)]), seq([seq([el('b', 2, 3)])]), undefined, true],
    [choice([el('a'), el('b'), el('c')]), choice([el('a'), el('c')]), undefined, true],
    [choice([el('a'), el('b')], 0, 2), seq([el('b'), el('a')]), undefined, true],
    [all([el('a'), el('b'), el('c', 0)]), seq([el('b'), el('a')]), undefined, true],
    [seq([any('', 0, 3)]), seq([el('a'), any('namespace="urn:a"', 0, 2)]), undefined, true],
    [seq([ref('head')]), choice([ref('n'), ref('m')]), undefined, true],
    [one('type="xs:int" fixed="1"'), one('type="xs:byte" fixed="01"'), undefined, true],
    [seq([el('a', 0)]), '', undefined, true],
    [choice([el('a'), el('b')]), choice([el('b'), el('a')]), 'rcase-RecurseLax.2', true],
    [choice([el('a'), el('b')], 0, 9), seq([el('a', 0, 9)]), 'rcase-NameAndTypeOK.3', true],
    [all([el('a', 0), el('b', 0)]), choice([el('a'), el('b')]), 'cos-particle-restrict.2', true],
    [all(many(30, 0)), all(many(30, 0).reverse()), 'rcase-Recurse.2', true],
    [all(many(30, 1)), all([...many(29, 1), el('e29', 0)]), 'rcase-NameAndTypeOK.3', false],
    [seq([el('a', 0, 999999)]), seq([el('a', 0, 1000000)]), 'rcase-NameAndTypeOK.3', false],
    [seq([el('a'), el('b')]), seq([el('b')]), 'rcase-Recurse.2', false],
    [seq([el('a')]), '', 'derivation-ok-restriction.5.3.2', false],
    ['', seq([el('a', 0)]), 'derivation-ok-restriction.5.4.2', false],
    [choice([el('a'), el('b')]), seq([el('a'), el('b')]), 'rcase-MapAndSum.2', false],
    [all([el('a'), el('b'), el('c')]), seq([el('b'), el('a')]), 'rcase-RecurseUnordered.2', false],
    [one(''), one('nillable="true"'), 'rcase-NameAndTypeOK.2', false],
    [one('fixed="1"'), one(''), 'rcase-NameAndTypeOK.4', false],
    [one('block="extension"'), one(''), 'rcase-NameAndTypeOK.6', false],
    [one('type="xs:int"'), one('type="xs:long"'), 'rcase-NameAndTypeOK.7', false],
    [seq([any('namespace="##other"')]), one(''), 'rcase-NSCompat.1', false],
    [seq([any('namespace="urn:a"')]), seq([any()]), 'rcase-NSSubset.2', false],
    [seq([any()]), seq([any('processContents="lax"')]), 'rcase-NSSubset.3', false],
    [seq([any()]), seq([el('a'), el('b')]), 'rcase-NSRecurseCheckCardinality.2', false],
  ])('case %#', async (base, own, code, isValidIn11) => {
    const text = GLOBALS + restriction(base, own);
    expect(await codesOf(text)).toEqual(code ? [code] : []);
    expect(await codesOf(text, v11)).toEqual(isValidIn11 ? [] : ['cos-content-act-restrict']);
  });

  test.each([
    [open('interleave') + one(''), open('suffix', 'namespace="urn:a"') + one(''), true],
    [open('interleave') + one(''), seq([el('b'), el('a')]), true],
    [open('suffix') + one(''), open('interleave') + one(''), false],
    [one(''), open('suffix') + one(''), false],
    [seq([any('notQName="##defined"')]), seq([ref('m')]), false],
    [choice([el('a', 1, 1, 'type="xs:int"'), any()]), seq([any()]), false],
    [seq([any()]), seq([any('notQName="##defined"')]), true],
  ])('XSD 1.1 wildcards, case %#', async (base, own, isValid) => {
    expect(await codesOf(GLOBALS + restriction(base, own), v11)).toEqual(
      isValid ? [] : ['cos-content-act-restrict'],
    );
  });

  test('cannot become mixed', async () => {
    expect(await codesOf(type('B') + derived('restriction', 'R', 'B', '', 'mixed="true"'))).toEqual([
      'derivation-ok-restriction.5.4.1.2',
    ]);
  });

  test('that XSD 1.1 refuses is shown by example', async () => {
    const [issue] = await issuesOf(
      restriction(seq([el('a'), el('b', 0)]), seq([el('a'), el('b', 0, 2)])),
      v11,
    );
    expect(issue.message).toBe(
      'type "R" does not restrict type "B": it allows "b" after "a", "b", which the base does not',
    );
  });

  test('that is too large to verify gets a warning', async () => {
    const model = await modelOf(
      restriction(choice([el('a'), el('b')], 0, 9e8), choice([el('b'), el('a')], 0, 9e8)),
      v11,
    );
    expect(model.warnings).toMatchObject([{ code: 'limit' }]);
  });
});

describe('attributes', () => {
  test.each([
    ['2.1.1', attr('a', 'use="required"'), attr('a')],
    ['2.1.2', attr('a', 'type="xs:int"'), attr('a', 'type="xs:string"')],
    ['2.1.3', attr('a', 'fixed="x"'), attr('a', 'default="x"')],
    ['2.2', '<xs:anyAttribute namespace="##other"/>', attr('a')],
    ['3', attr('a', 'use="required"'), attr('a', 'use="prohibited"')],
    ['4.1', '', '<xs:anyAttribute/>'],
    ['4.2', '<xs:anyAttribute namespace="##other"/>', '<xs:anyAttribute/>'],
    ['4.3', '<xs:anyAttribute/>', '<xs:anyAttribute processContents="skip"/>'],
  ])('derivation-ok-restriction.%s', async (clause, base, own) => {
    expect(await codesOf(restriction(base, own))).toEqual([`derivation-ok-restriction.${clause}`]);
  });

  test('may be added where the base has a wildcard', async () => {
    expect(await codesOf(restriction('<xs:anyAttribute/>', attr('a')))).toEqual([]);
  });
});
