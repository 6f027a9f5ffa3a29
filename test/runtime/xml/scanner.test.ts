import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { defaultLimits } from '../../../src/runtime/base/limits.js';
import { Scanner } from '../../../src/runtime/xml/scanner.js';
import { joined, runs } from '../../support/arbitraries.js';

/** A list of events in which neighbouring texts are one. */
function recorder() {
  const events: unknown[] = [];
  const text = (part: string) =>
    part && events.push(typeof events.at(-1) === 'string' ? events.pop() + part : part);
  return { events, text };
}

function ours(chunks: string[]) {
  const { events, text } = recorder();
  const scanner = new Scanner(
    {
      wantsWhitespace: true,
      text,
      startElement({ namespace, local, attributes, attributeCount }) {
        const own = attributes
          .slice(0, attributeCount)
          .map((each) => [each.namespace, each.local, each.value]);
        events.push(['open', namespace, local, own]);
      },
      endElement: () => events.push(['close']),
      comment: (body) => events.push(['comment', body]),
      instruction: (target, body) => events.push(['instruction', target, body]),
    },
    defaultLimits,
  );
  try {
    chunks.forEach((chunk, i) => scanner.write(chunk, i === chunks.length - 1));
    return { events };
  } catch (error) {
    if (error.name !== 'XmlError') throw error;
    return { issues: error.issues };
  }
}

function theirs(xml: string) {
  const { events, text } = recorder();
  const parser = new SaxesParser({ xmlns: true });
  let depth = 0;
  parser.on('text', (part) => depth > 0 && text(part));
  parser.on('cdata', text);
  parser.on('opentag', ({ uri, local, attributes }) => {
    const own = Object.values(attributes).filter(({ name }) => !/^xmlns(:|$)/.test(name));
    events.push(['open', uri, local, own.map((each) => [each.uri, each.local, each.value])]);
    depth++;
  });
  parser.on('closetag', () => (events.push(['close']), depth--));
  parser.on('comment', (body) => events.push(['comment', body]));
  parser.on('processinginstruction', ({ target, body }) => events.push(['instruction', target, body]));
  try {
    parser.write(xml).close();
    return events;
  } catch {
    return undefined;
  }
}

const name = fc.constantFrom('a', 'b', 'ab', 'a-b.1', 'é', '棚', '\u{10400}', 'p:a', 'q:a', 'xml:lang');
const space = fc.constantFrom(' ', '\n', '\r\n', '\t', '\r');
const characters = joined(
  fc.oneof(
    space,
    fc.constantFrom(...'x é 😀 > ] - ? ; \x85 &amp; &lt; &quot; &#10; &#13; &#x1F600;'.split(' ')),
  ),
  4,
);
const attribute = fc.oneof(
  fc
    .tuple(space, name, fc.constantFrom('"', "'"), characters)
    .map(([gap, n, q, v]) => `${gap}${n}=${q}${v}${q}`),
  fc.constantFrom(' xmlns="urn:1"', ' xmlns = ""', ' xmlns:q="urn:p"'),
);
const aside = fc.oneof(
  space,
  characters.map((text) => `<!--${text}.-->`),
  characters.map((text) => `<?go ${text}.?>`),
);
function element(depth: number, extra = '') {
  const parts = [characters, aside, characters.map((text) => `<![CDATA[<${text}]]>`)];
  const content = joined(fc.oneof(...parts, ...(depth > 0 ? [element(depth - 1)] : [])), 4);
  return fc
    .tuple(name, joined(attribute, 2), joined(space, 1), content)
    .map(
      ([n, rest, gap, inside]) => `<${n}${extra}${rest}${gap}${inside ? `>${inside}</${n}${gap}>` : '/>'}`,
    );
}
const documents = fc
  .tuple(
    fc.constantFrom('', '<?xml version="1.0"?>', "<?xml version='1.0' standalone='no' ?>"),
    joined(aside, 2),
    element(2, ' xmlns:p="urn:p"'),
    joined(aside, 2),
  )
  .map((parts) => parts.join(''));
const damaged = fc
  .tuple(
    documents,
    fc.nat(),
    fc.nat(2),
    fc.constantFrom('', '', ...'<>&"\'/=!-]\0\x0B\uFFFE', ']]>', '&#0;', '<a>'),
  )
  .map(([xml, place, length, part]) => {
    const all = [...xml];
    all.splice(place % all.length, length, part);
    return all.join('');
  });

/** Where saxes departs from the specifications: it trims namespaces, and lets these names and instructions pass. */
const SAXES_IS_LAX = /xmlns(:\w)? ?= ?"(?!(urn:\w)?")|[ \t\r\n<]\w+:[-.\d]|<\?\w+\?[^>]/;

test('the tokenizer accepts what saxes accepts, and finds the same content', () => {
  const verdicts = new Set<boolean>();
  const property = fc.property(fc.oneof(documents, damaged), (xml) => {
    fc.pre(!SAXES_IS_LAX.test(xml));
    const events = theirs(xml);
    verdicts.add(events !== undefined);
    expect(ours([xml]).events).toEqual(events);
  });
  fc.assert(property, runs(2000));
  expect(verdicts.size).toBe(2);
});

test('the tokenizer gives the same events or fault wherever the text is cut', () => {
  const property = fc.property(
    fc.oneof(documents, damaged),
    fc.integer({ min: 1, max: 9 }),
    (xml, length) => {
      expect(ours([...xml.match(new RegExp(`[^]{1,${length}}`, 'g')), ''])).toEqual(ours([xml]));
    },
  );
  fc.assert(property, runs(1000));
});
