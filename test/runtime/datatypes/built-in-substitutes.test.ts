import { expect, test } from '@jest/globals';
import * as $ from '../../../src/runtime/codegen-v1.js';
import { builtInSubstitutes } from '../../../src/runtime/datatypes/built-in-substitutes.js';
import { builtInNames, builtInType } from '../../../src/runtime/datatypes/built-in-table.js';
import { xs, type SimpleType } from '../../../src/runtime/index.js';

const namesOf = (types: readonly SimpleType[]) => types.map(({ meta }) => meta.name).sort();

function derivesFrom({ meta: { base } }: SimpleType, ancestor: SimpleType): boolean {
  return base !== undefined && (base === ancestor || derivesFrom(base, ancestor));
}

test('the list of names has every built-in type', () => {
  expect(builtInNames('1.1')).toEqual(Object.keys(xs).sort());
});

test('generated code names the same objects as users do', () => {
  const exported = Object.entries($).filter(([name]) => /^xs[A-Z]/.test(name));
  expect(exported).toHaveLength(Object.keys(xs).length);
  for (const [name, type] of exported) {
    const local = (type as SimpleType).meta.name;
    expect(name.toLowerCase()).toBe(`xs${local.toLowerCase()}`);
    expect(type).toBe(builtInType(local, '1.1'));
  }
});

test.each(['1.0', '1.1'] as const)(
  'in XSD %s the substitutes of a type are all that derive from it',
  (version) => {
    const types = builtInNames(version).flatMap((name) => builtInType(name, version) ?? []);
    for (const type of types) {
      const derived = types.filter((other) => derivesFrom(other, type));
      expect(namesOf(builtInSubstitutes(type, version))).toEqual(namesOf(derived));
    }
  },
);

test('another representation keeps the substitutes, and a restriction has none', () => {
  expect(builtInSubstitutes($.asString($.xsInt))).toEqual([xs.short, xs.byte]);
  const namespace = { uri: '', qualified: false, settings: { namespaces: [] } };
  expect(builtInSubstitutes($.simpleType(() => ({ name: 'Count', namespace, base: $.xsInt })))).toEqual([]);
});
