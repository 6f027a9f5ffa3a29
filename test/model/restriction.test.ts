import { describe, expect, test } from '@jest/globals';
import { codesOf, issuesOf, modelOf, restriction, v11 } from './support.js';
import {
  all,
  any,
  attribute,
  choice,
  complexType,
  derived,
  particle,
  ref,
  sequence,
} from '../support/xsd.js';

const GLOBALS =
  '<xs:element name="head"/><xs:element name="m" substitutionGroup="head"/><xs:element name="n" substitutionGroup="head"/>';
const one = (more) => sequence([particle('a', 1, 1, more)]);
const many = (count, min) => Array.from({ length: count }, (_, i) => particle(`e${i}`, min));
const open = (mode, more = '') => `<xs:openContent mode="${mode}"><xs:any ${more}/></xs:openContent>`;

describe('content', () => {
  // The base, the restriction, the code in XSD 1.0 if any, and whether XSD 1.1 accepts it.
  test.each([
    [
      sequence([particle('a', 0), particle('b', 1, 5), particle('c', 0)]),
      sequence([sequence([particle('b', 2, 3)])]),
      undefined,
      true,
    ],
    [
      choice([particle('a'), particle('b'), particle('c')]),
      choice([particle('a'), particle('c')]),
      undefined,
      true,
    ],
    [choice([particle('a'), particle('b')], 0, 2), sequence([particle('b'), particle('a')]), undefined, true],
    [
      all([particle('a'), particle('b'), particle('c', 0)]),
      sequence([particle('b'), particle('a')]),
      undefined,
      true,
    ],
    [sequence([any('', 0, 3)]), sequence([particle('a'), any('namespace="urn:a"', 0, 2)]), undefined, true],
    [sequence([ref('head')]), choice([ref('n'), ref('m')]), undefined, true],
    [one('type="xs:int" fixed="1"'), one('type="xs:byte" fixed="01"'), undefined, true],
    [sequence([particle('a', 0)]), '', undefined, true],
    [
      choice([particle('a'), particle('b')]),
      choice([particle('b'), particle('a')]),
      'rcase-RecurseLax.2',
      true,
    ],
    [
      choice([particle('a'), particle('b')], 0, 9),
      sequence([particle('a', 0, 9)]),
      'rcase-NameAndTypeOK.3',
      true,
    ],
    [
      all([particle('a', 0), particle('b', 0)]),
      choice([particle('a'), particle('b')]),
      'cos-particle-restrict.2',
      true,
    ],
    [all(many(30, 0)), all(many(30, 0).reverse()), 'rcase-Recurse.2', true],
    [all(many(30, 1)), all([...many(29, 1), particle('e29', 0)]), 'rcase-NameAndTypeOK.3', false],
    [
      sequence([particle('a', 0, 999999)]),
      sequence([particle('a', 0, 1000000)]),
      'rcase-NameAndTypeOK.3',
      false,
    ],
    [sequence([particle('a'), particle('b')]), sequence([particle('b')]), 'rcase-Recurse.2', false],
    [sequence([particle('a')]), '', 'derivation-ok-restriction.5.3.2', false],
    ['', sequence([particle('a', 0)]), 'derivation-ok-restriction.5.4.2', false],
    [
      choice([particle('a'), particle('b')]),
      sequence([particle('a'), particle('b')]),
      'rcase-MapAndSum.2',
      false,
    ],
    [
      all([particle('a'), particle('b'), particle('c')]),
      sequence([particle('b'), particle('a')]),
      'rcase-RecurseUnordered.2',
      false,
    ],
    [one(''), one('nillable="true"'), 'rcase-NameAndTypeOK.2', false],
    [one('fixed="1"'), one(''), 'rcase-NameAndTypeOK.4', false],
    [one('block="extension"'), one(''), 'rcase-NameAndTypeOK.6', false],
    [one('type="xs:int"'), one('type="xs:long"'), 'rcase-NameAndTypeOK.7', false],
    [sequence([any('namespace="##other"')]), one(''), 'rcase-NSCompat.1', false],
    [sequence([any('namespace="urn:a"')]), sequence([any()]), 'rcase-NSSubset.2', false],
    [sequence([any()]), sequence([any('processContents="lax"')]), 'rcase-NSSubset.3', false],
    [sequence([any()]), sequence([particle('a'), particle('b')]), 'rcase-NSRecurseCheckCardinality.2', false],
  ])('case %#', async (base, own, code, isValidIn11) => {
    const text = GLOBALS + restriction(base, own);
    expect(await codesOf(text)).toEqual(code ? [code] : []);
    expect(await codesOf(text, v11)).toEqual(isValidIn11 ? [] : ['cos-content-act-restrict']);
  });

  test.each([
    [open('interleave') + one(''), open('suffix', 'namespace="urn:a"') + one(''), true],
    [open('interleave') + one(''), sequence([particle('b'), particle('a')]), true],
    [open('suffix') + one(''), open('interleave') + one(''), false],
    [one(''), open('suffix') + one(''), false],
    [sequence([any('notQName="##defined"')]), sequence([ref('m')]), false],
    [choice([particle('a', 1, 1, 'type="xs:int"'), any()]), sequence([any()]), false],
    [sequence([any()]), sequence([any('notQName="##defined"')]), true],
  ])('XSD 1.1 wildcards, case %#', async (base, own, isValid) => {
    expect(await codesOf(GLOBALS + restriction(base, own), v11)).toEqual(
      isValid ? [] : ['cos-content-act-restrict'],
    );
  });

  test('cannot become mixed', async () => {
    expect(await codesOf(complexType('B') + derived('restriction', 'R', 'B', '', 'mixed="true"'))).toEqual([
      'derivation-ok-restriction.5.4.1.2',
    ]);
  });

  test('that XSD 1.1 refuses is shown by example', async () => {
    const [issue] = await issuesOf(
      restriction(
        sequence([particle('a'), particle('b', 0)]),
        sequence([particle('a'), particle('b', 0, 2)]),
      ),
      v11,
    );
    expect(issue.message).toBe(
      'type "R" does not restrict type "B": it allows "b" after "a", "b", which the base does not',
    );
  });

  test('that is too large to verify gets a warning', async () => {
    const model = await modelOf(
      restriction(
        choice([particle('a'), particle('b')], 0, 9e8),
        choice([particle('b'), particle('a')], 0, 9e8),
      ),
      v11,
    );
    expect(model.warnings).toMatchObject([{ code: 'limit' }]);
  });
});

describe('attributes', () => {
  test.each([
    ['2.1.1', attribute('a', 'use="required"'), attribute('a')],
    ['2.1.2', attribute('a', 'type="xs:int"'), attribute('a', 'type="xs:string"')],
    ['2.1.3', attribute('a', 'fixed="x"'), attribute('a', 'default="x"')],
    ['2.2', '<xs:anyAttribute namespace="##other"/>', attribute('a')],
    ['3', attribute('a', 'use="required"'), attribute('a', 'use="prohibited"')],
    ['4.1', '', '<xs:anyAttribute/>'],
    ['4.2', '<xs:anyAttribute namespace="##other"/>', '<xs:anyAttribute/>'],
    ['4.3', '<xs:anyAttribute/>', '<xs:anyAttribute processContents="skip"/>'],
  ])('derivation-ok-restriction.%s', async (clause, base, own) => {
    expect(await codesOf(restriction(base, own))).toEqual([`derivation-ok-restriction.${clause}`]);
  });

  test('may be added where the base has a wildcard', async () => {
    expect(await codesOf(restriction('<xs:anyAttribute/>', attribute('a')))).toEqual([]);
  });
});
