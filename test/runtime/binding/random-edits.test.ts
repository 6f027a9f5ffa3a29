// Random edits of lists, beside a model that knows each item's own text and the unknown elements behind it.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { loadRoot } from '../../support/documents.js';
import { choice, element, MANY, sequence, XMLNS_XS, XMLNS_XSI } from '../../support/xsd.js';

const OPTIONAL = 'minOccurs="0"';
const holder = (name: string, content: string, more = '') =>
  `<xs:element name="${name}" maxOccurs="2"><xs:complexType ${more}>${content}</xs:complexType></xs:element>`;
const value = (id: number, name: string) =>
  [
    `<${name}>${id}</${name}>`,
    `<${name} xsi:type="xs:int">0${id}</${name}>`,
    `<${name} odd="${id}">${id}</${name}>`,
    `<${name} xmlns:p="urn:p${id}" xsi:type="xs:QName">p:n${id}</${name}>`,
  ][id % 4];
const tagged = choice([element('t', 'xs:anySimpleType'), element('u', 'xs:anySimpleType')], 0, Infinity);
const pair = [element('k'), element('v', 'xs:anySimpleType', OPTIONAL), element('n', 'xs:int', MANY)];

/** Each kind of list, with the text of the item of an id. No two items are equal. */
const kinds = {
  'plain values': {
    content: sequence([element('w', 'xs:anySimpleType', MANY)]),
    field: 'w',
    text: (id) => value(id, 'w'),
  },
  'tagged items': { content: tagged, field: 'items', text: (id) => value(id, id % 3 ? 't' : 'u') },
  'mixed content': { content: tagged, more: 'mixed="true"', field: 'content', text: (id) => value(id, 't') },
  'group occurrences': {
    content: sequence(pair, 0, Infinity),
    field: 'items',
    text: (id) =>
      `<k>${id}</k>${id % 5 ? '' : '<in/>'}${value(id, 'v')}${id % 3 ? '' : `<n>1</n><n>bad${id}</n>`}`,
  },
  'nested group occurrences': {
    content: sequence([element('h'), sequence(pair, 0, Infinity)], 0, Infinity),
    field: 'items',
    text: (id) => `<h>${id}</h><k>a</k>${value(id, 'v')}<k>b</k>${value(id + 1001, 'v')}<n>bad${id}</n>`,
  },
};

const copy = (item) => (typeof item === 'object' ? { ...item } : item);
/** Each gives the new list, and takes two numbers. The model's lists go through the same. */
const edits = {
  shift: (list) => (list.shift(), list),
  rotate: (list) => (list.unshift(...list.splice(-1)), list),
  remove: (list, a, b) => (list.splice(a % (list.length + 1), b % 3), list),
  move: (list, a, b) => (
    list.splice(b % (list.length + 1), 0, ...list.splice(a % (list.length + 1), 1)),
    list
  ),
  reverse: (list) => list.reverse(),
  sort: (list, a) => {
    const ranks = new Map(list.map((item, i) => [item, ((i + 1) * (a + 1)) % 7]));
    return list.sort((x, y) => Number(ranks.get(x)) - Number(ranks.get(y)));
  },
  filter: (list, a) => list.filter((_, i) => (i + a) % 3),
  spread: (list) => list.map(copy),
};

const lenient = { lenient: true };
const step = fc.tuple(
  fc.constantFrom(...Object.keys(edits), 'hand over', 'json', 'with'),
  fc.nat(1),
  fc.nat(50),
  fc.nat(50),
);

test.each(Object.keys(kinds))(
  '%s keep their details, and unknown elements their neighbours',
  async (kind) => {
    const { content, more, field, text } = kinds[kind];
    const module = await loadRoot(sequence([holder('p', content, more)]));
    const property = fc.property(
      fc.array(fc.boolean(), { maxLength: 45, size: 'max' }),
      fc.array(step, { maxLength: 6 }),
      fc.constantFrom('objects', 'preserved', 'json'),
      (strangers, steps, form) => {
        // `after` has the unknown elements that follow an item, and `head` those before the first.
        const items = strangers.map((has, id) => ({ id, after: has && id % 2 ? `<x id="${id}"/>` : '' }));
        const model = [items.slice(3), items.slice(0, 3)].map((list) => ({
          head: '',
          list,
          known: [...list],
        }));
        const documentOf = () =>
          `<r ${XMLNS_XS} ${XMLNS_XSI}>${model
            .map(
              ({ head, list }) => `<p>${head}${list.map(({ id, after }) => text(id) + after).join('')}</p>`,
            )
            .join('')}</r>`;
        const fromJson = (json) => module.parseJson(JSON.stringify(json), lenient);

        /** An unknown element goes to the nearest item before it that is still there. */
        function settle() {
          for (const part of model) {
            let last;
            for (const item of part.known) {
              if (part.list.some(({ id }) => id === item.id))
                last = part.list.find(({ id }) => id === item.id);
              else if (last) last.after += item.after;
              else part.head += item.after;
            }
            part.known = [...part.list];
          }
        }

        let root = module.parseXml(documentOf(), { ...lenient, preserve: form === 'preserved' });
        if (form === 'json') root = JSON.parse(JSON.stringify(root));
        for (const [name, side, a, b] of steps) {
          const [parent, part] = [root.p[side], model[side]!];
          if (name === 'json' || name === 'with') {
            if (form === 'json') root = JSON.parse(JSON.stringify(fromJson(root)));
            else if (name === 'json') root = fromJson(root);
            else root.p = root.p.map((each) => each.constructor.with(each, {}));
            settle();
          } else if (name !== 'hand over') {
            parent[field] = edits[name](parent[field] ?? [], a, b);
            part.list = edits[name](part.list, a, b);
          } else if (field !== 'w' && part.list.length > 0) {
            // The item arrives where nothing was removed, so that it takes no other's place.
            const [other, otherPart] = [root.p[1 - side], model[1 - side]!];
            if (otherPart.list.length < otherPart.known.length) continue;
            (other[field] ??= []).push(...parent[field].splice(a % part.list.length, 1));
            otherPart.list.push(
              ...part.list.splice(a % part.list.length, 1).map(({ id }) => ({ id, after: '' })),
            );
            break;
          }
        }
        settle();
        const written = (form === 'json' ? fromJson(root) : root).toXml({ ...lenient, declaration: false });
        expect(written.replaceAll('<p/>', '<p></p>')).toBe(documentOf());
      },
    );
    fc.assert(property, { seed: 20_240_229, numRuns: 150 });
  },
);
