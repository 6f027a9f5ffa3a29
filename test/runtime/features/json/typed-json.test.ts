import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { action, AnyType, equals, walk, XmlElement, xs } from 'xsd-pastor/runtime';
import { project, typeErrors } from '../../../support/compile.js';
import { brief, issuesOf, load, loadRoot } from '../../../support/documents.js';
import { drawingSchema, drawingXml } from '../../../support/drawing.js';
import { attribute, element, sequence } from '../../../support/xsd.js';

const g = await generate({ schema: drawingSchema, mode: 'eval' });
const drawing = g.Drawing.fromXml(drawingXml);
const parsed = (value) => JSON.parse(JSON.stringify(value));

describe('fromJson', () => {
  test('restores every object by its own class', () => {
    for (const { object } of walk(drawing)) {
      const owner = object.constructor;
      expect(owner.fromJson(parsed(object))).toStrictEqual(object);
      expect(owner['~standard'].validate(parsed(object)).value).toStrictEqual(object);
    }
    expect(g.Drawing.fromJson(parsed(drawing)).toXml()).toBe(drawing.toXml());
    expect(g.Grade.fromJson(parsed(new g.Grade(3))).value).toBe(3);
    expect(AnyType.fromJson({ children: ['a', { name: 'b' }] }).children[1]).toBeInstanceOf(XmlElement);
  });

  test('of a type takes the JSON of an element, and that of a derived type', () => {
    const circle = drawing.shape[0].value;
    expect(equals(g.CircleType.fromJson(parsed(circle)), circle)).toBe(true);
    expect(g.ShapeType.fromJson(parsed(drawing.frame))).toStrictEqual(drawing.frame);
    expect(g.ShapeType.fromJson(parsed(drawing).frame)).toStrictEqual(drawing.frame);
  });

  test("of an element refuses another's JSON, unless its class extends this one", async () => {
    expect(issuesOf(() => g.Disc.fromJson(parsed(drawing.shape[0].value)))[0].fields).toEqual(['$element']);
    const { Head, Member } = await load(`<xs:element name="member" substitutionGroup="head"/>
      <xs:element name="head"><xs:complexType>${attribute('a')}</xs:complexType></xs:element>`);
    expect(Head.fromJson(parsed(new Member({ a: '1' })))).toBeInstanceOf(Member);
  });

  test('validates, unless it is lenient', () => {
    expect(brief(issuesOf(() => g.CircleType.fromJson({})))).toEqual(['cvc-complex-type.4 /CircleType']);
    expect(g.CircleType.fromJson({}, { lenient: true }).r).toBeUndefined();
    expect(() => g.CircleType.fromJson('{"r":1}')).toThrow('expected an object, but found the string');
    expect(issuesOf(() => g.Drawing.fromJson({ count: '1'.repeat(10_001) }))[0].code).toBe('limit');
  });

  test('makes a subclass, and runs actions', () => {
    class Round extends g.CircleType {}
    expect(Round.fromJson({ r: 1 })).toBeInstanceOf(Round);
    const doubled = Round.fromJson({ r: 2 }, { checks: [action(xs.int, (value) => value * 2)] });
    expect(doubled).toStrictEqual(new Round({ r: 4 }));
  });
});

test('the types of the JSON form say what toJSON gives', async () => {
  const main = `import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
    import { withJsonSchema, type JsonOf, type XmlObject } from 'xsd-pastor/runtime';
    import { CircleType, Drawing, Grade, Text } from './generated/index.js';
    import { Library } from './library.js';
    type Same<A, B> = [A, B] extends [B, A] ? true : false;
    const same = <A, B>(proof: Same<A, B>) => proof;
    type Float = number | 'INF' | '-INF' | 'NaN' | '-0';

    const json: Drawing.Json = new Drawing().toJSON();
    export const real: Drawing.Json = ${JSON.stringify({ ...drawing.toJSON(), frame: undefined })};
    same<typeof json.price, string[] | undefined>(true);
    same<[typeof json.count, typeof json.data, typeof json.kind], [string | undefined, string | undefined, string | undefined]>(true);
    same<typeof json.unit, string | undefined>(true);
    same<typeof json.tags, string[] | undefined>(true);
    same<NonNullable<typeof json.items>[number]['weight'], Float>(true);
    same<Extract<NonNullable<Text.Json['content']>[number], { name: 'n' }>['value'], Float>(true);
    same<CircleType.Json['r'], number>(true);
    same<Grade.Json['value'], number>(true);
    export const member: Drawing.Json = { size: { $member: 1, value: '1' } };
    export const radii: number[] = (json.shape ?? []).map((item) => (item.name === 'layer' ? 0 : item.value.r));
    // @ts-expect-error -- there is no such field
    json.prices;
    // @ts-expect-error -- r is required
    export const missing: CircleType.Json = { id: 'a' };
    export const restored: Drawing = Drawing.fromJson(JSON.parse('{}') as unknown);

    type Input = StandardSchemaV1.InferInput<typeof Drawing>;
    export const inputs: Input[] = [json, new Drawing(), { price: [1, '2'], count: 1, note: null }];
    // @ts-expect-error -- it is no decimal
    export const wrong: Input = { price: [true] };

    export const described: StandardSchemaV1<Input, Drawing> & StandardJSONSchemaV1<Input, Drawing> = withJsonSchema(Drawing);

    // What programs did with the untyped form.
    type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
    export const loose: Record<string, Json>[] = [json, (new Drawing() as XmlObject).toJSON()];
    export class Inferred extends CircleType {
      override toJSON() {
        return { ...super.toJSON(), area: this.r };
      }
    }
    export class Declared extends CircleType {
      override toJSON(): { [key: string]: Json } {
        const { id: _, ...rest } = super.toJSON();
        return this.r ? super.toJSON() : rest;
      }
    }

    // Code of the first release.
    export const stored: JsonOf<Library> = Library.fromJson({}).toJSON();
    // @ts-expect-error -- there is no such field
    stored.nothing;`;
  const library = readFileSync('test/fixtures/release-1/library.ts', 'utf8');
  expect(
    typeErrors(await project({ schema: drawingSchema }, { 'main.ts': main, 'library.ts': library })),
  ).toEqual([]);
});

test('a form with several fields missing gets one issue for each, and none for their neighbours', async () => {
  const { R } = await loadRoot(sequence([element('name'), element('count', 'xs:int'), element('price')]));
  expect(R['~standard'].validate({ count: 1 }).issues).toEqual([
    { path: ['name'], message: 'the required field "name" is missing' },
    { path: ['price'], message: 'the required field "price" is missing' },
  ]);
});
