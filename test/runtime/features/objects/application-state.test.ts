import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { applyPatches, current, enablePatches, produce, produceWithPatches } from 'immer';
import { computed, isProxy, readonly, ref } from 'vue';
import { generate } from 'xsd-pastor';
import { clone, Decimal, equals, findAll } from 'xsd-pastor/runtime';
import { project, scratchFolder, typeErrors, writeFiles } from '../../../support/compile.js';
import { drawingSchema, drawingXml } from '../../../support/drawing.js';

const g = await generate({ schema: drawingSchema, mode: 'eval' });
const preserved = () => g.Drawing.fromXml(drawingXml, { preserve: true });

const edits = [
  ['an attribute of the root', (it) => void (it.count = 8n), "count='7'", "count='8'"],
  ['a nested attribute', (it) => void (it.shape[1].value.shape[0].value.r = 5), "r='2'", "r='5'"],
  ['an item of a list', (it) => void (it.price[0] = Decimal.from(3)), '1.50', '3'],
  ['a list', (it) => void it.price.shift(), '<price>1.50</price>', ''],
  ['a group occurrence', (it) => void (it.items[0].key = 'j'), '>k<', '>j<'],
  ['mixed content', (it) => void (it.note.content[1].value.content[0] = 'too '), 'two', 'too'],
];

describe('Vue', () => {
  test.each(edits)('sees an edit of %s, and the rest of the text is kept', (_, edit, from, to) => {
    const state = ref(preserved());
    const xml = computed(() => state.value.toXml());
    expect(xml.value).toBe(drawingXml);
    edit(state.value);
    expect(xml.value).toBe(drawingXml.replace(from, to));
  });

  test('leaves classes and tools as they are', () => {
    const { value } = ref(preserved());
    expect(findAll(value, g.Disc).map(isProxy)).toEqual([true]);
    expect([value.frame instanceof g.CircleType, value.frame instanceof g.LayerType]).toEqual([true, false]);
    expect(readonly(value).toXml()).toBe(drawingXml);
    expect(value.toJSON()).toEqual(preserved().toJSON());
    const copy = clone(value);
    expect([isProxy(copy.shape), equals(copy, value), copy.toXml()]).toEqual([false, true, drawingXml]);
  });
});

describe('immer', () => {
  test.each(edits)('gives a new state for an edit of %s, with the rest of the text', (_, edit, from, to) => {
    const before = preserved();
    const after = produce(before, edit);
    expect(after).toBeInstanceOf(g.Drawing);
    expect(after.frame).toBe(before.frame);
    expect([before.toXml(), after.toXml()]).toEqual([drawingXml, drawingXml.replace(from, to)]);
  });

  test('keeps the text through many recipes, and through their patches', () => {
    enablePatches();
    const frozen = produce(preserved(), () => {});
    const expected = edits.slice(0, 3).reduce((xml, [, , from, to]) => xml.replace(from, to), drawingXml);
    const second = produce(produce(frozen, edits[0][1]), edits[1][1]);
    const [last, , undo] = produceWithPatches(second, edits[2][1]);
    expect(last.toXml()).toBe(expected);
    expect(applyPatches(last, undo).toXml()).toBe(second.toXml());
  });

  test('lets a recipe use the methods of its draft', () => {
    const seen = [];
    produce(preserved(), (draft) => {
      edits[0][1](draft);
      seen.push(draft.validate(), draft.toJSON().count, draft.toXml(), current(draft).toXml());
    });
    const xml = drawingXml.replace("'7'", "'8'");
    expect(seen).toEqual([[], '8', xml, xml]);
  });

  test('keeps details with their items', () => {
    const xml = '<drawing><price>x</price><price>1</price><other/><price>2</price></drawing>';
    const after = produce(g.Drawing.fromXml(xml, { lenient: true }), (draft) => {
      draft.price.pop();
      draft.validate();
    });
    expect(after.toXml({ lenient: true })).toContain('<price>x</price><price>1</price><other/></drawing>');
  });

  test('gives a frozen state, which clone makes editable again', () => {
    const state = produce(preserved(), edits[0][1]);
    expect(() => edits[1][1](state)).toThrow(/read only/);
    const copy = clone(state);
    edits[1][1](copy);
    expect(copy.toXml()).toBe(drawingXml.replace("'7'", "'8'").replace("r='2'", "r='5'"));
  });
});

test('a reducer of Redux Toolkit gives a new state', () => {
  const { reducer, actions } = createSlice({
    name: 'drawing',
    initialState: { drawing: undefined },
    reducers: {
      opened: (state, { payload }) => void (state.drawing = g.Drawing.fromXml(payload, { preserve: true })),
      resized: (state, { payload }) => void (findAll(state.drawing, g.Disc)[0].r = payload),
    },
  });
  const store = configureStore({ reducer, middleware: (defaults) => defaults({ serializableCheck: false }) });
  store.dispatch(actions.opened(drawingXml));
  const before = store.getState().drawing;
  store.dispatch(actions.resized(5));
  expect([before.toXml(), store.getState().drawing.toXml()]).toEqual([
    drawingXml,
    drawingXml.replace("r='2'", "r='5'"),
  ]);
});

test('the objects keep their types, and classes stay distinct', async () => {
  const main = `import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
    import { produce } from 'immer';
    import { reactive, ref } from 'vue';
    import { clone, findAll } from 'xsd-pastor/runtime';
    import { Circle, CircleType, Disc, Drawing, Grade, Layer } from './generated/index.js';
    import { Circle as OtherCircle } from './other/index.js';
    const drawing = new Drawing({ shape: [new Circle({ r: 1 }), new Layer()], mark: new Grade(1) });
    // @ts-expect-error -- it does not know its element
    new Drawing({ shape: [new CircleType({ r: 1 })] });
    export const kept: Drawing[] = [ref(drawing).value, ...reactive({ all: [drawing] }).all, clone(drawing)];
    export const radii: number[] = findAll(ref(drawing).value, CircleType).map(({ r }) => r);
    const circle = ref(new Circle({ r: 1 }));
    export const asBase: CircleType = circle.value;
    // @ts-expect-error -- they only look alike
    export const asDisc: Disc = circle.value;
    // @ts-expect-error -- they only look alike
    circle.value = new Disc({ r: 1 });
    // @ts-expect-error -- it is of another module
    export const asOther: OtherCircle = circle.value;
    const count = (it: Drawing) => it.shape.length;
    export const next: Drawing = produce(drawing, (draft) => {
      draft.frame = new CircleType({ r: count(draft) });
      // @ts-expect-error -- it is no Text
      draft.note = new Layer();
    });
    const { getInitialState } = createSlice({
      name: 'a',
      initialState: { drawing },
      reducers: {
        opened(state, action: PayloadAction<Drawing>) {
          if (count(state.drawing) === 0) state.drawing = action.payload;
        },
      },
    });
    export const xml: string = getInitialState().drawing.toXml();`;
  const folder = await project({ schema: drawingSchema }, { 'main.ts': main });
  await generate({ schema: drawingSchema, destination: `${folder}/other`, roots: ['circle'], format: false });
  expect(typeErrors(folder)).toEqual([]);
});

test("the first release's classes keep their types in Vue, by what the build adds to the declarations", () => {
  const folder = scratchFolder();
  writeFiles(folder, {
    'added.d.ts': `export {};${readFileSync('scripts/vue-types.d.ts', 'utf8')}`,
    'library.ts': readFileSync('test/fixtures/release-1/library.ts', 'utf8'),
    'main.ts': `import { ref } from 'vue';
      import { Library } from './library.js';
      export const kept: Library = ref(Library.fromXml('')).value;`,
  });
  expect(typeErrors(folder)).toEqual([]);
});
