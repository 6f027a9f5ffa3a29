// Holds the writer's element loop against its general path, on edited objects. The fuzzer and a test both use this.
import assert from 'node:assert/strict';
import { Decimal, QName, streamed, writeXmlStream, XmlObject } from 'xsd-pastor/runtime';
import { withoutLoop } from './both-paths.js';

const ODD_VALUES = [
  ...[undefined, null, true, 0, -1, 1.5, NaN, 10n ** 30n, new Decimal('-0.125'), new QName('urn:q', 'q')],
  ...[
    '',
    ' ',
    'a',
    ' a',
    'a  b',
    'a\tb',
    'a\r\n',
    '<&>"',
    ']]>',
    'ü',
    '日本',
    '😀',
    '\0',
    '\x85',
    '\uD800',
    '1',
    '\x7F',
    'a ',
    'a'.repeat(55),
    `${'word '.repeat(20)}"ä"\n&`,
  ],
  ...['1.5', '1e3', '007'].map((text) => Object.assign(new Decimal(0), { text })),
  ...[[], ['a', 'b'], {}, { name: 'em', value: 'a' }],
];
const DETAILS = [
  {},
  { text: '' },
  { prefix: 'p' },
  { namespaces: { p: 'urn:t', t: 'urn:p' } },
  { namespaces: { '': 'urn:d' } },
  { namespaces: { '': 'urn:t', é: 'urn:t', xsi: 'urn:p' } },
  { namespaces: { p: 'urn:t', q: 'http://www.w3.org/2001/XMLSchema-instance' } },
  { namespaces: { p: 'urn:p', xml: 'urn:p' } },
  { order: ['h', 'w'] },
  { order: ['w', 'w'] },
  { order: ['item', 'code'], namespaces: { '': '' } },
  1,
];
const OPTIONS = [
  { indent: 2 },
  { indent: '\t', lineEnd: '\r\n' },
  { lenient: true },
  { lenient: true },
  { encoding: 'utf-8' },
  { invalidCharacters: 'replace' },
  { prefixes: { p: 'urn:t', q: 'urn:library' } },
  { limits: { depth: 3 } },
  { limits: { attributes: 4 } },
  { limits: { attributes: 3, digits: 2 } },
];

const isHolder = (value) =>
  value instanceof XmlObject || Array.isArray(value) || value?.constructor === Object;

/** Every object or list with each of its keys. */
function placesIn(root) {
  const holders = new Set([root]);
  const places = [];
  for (const holder of holders) {
    for (const [key, value] of Object.entries(holder)) {
      if (key === '$xml' || Object.isFrozen(holder)) continue;
      places.push({ holder, key, value });
      if (isHolder(value)) holders.add(value);
    }
  }
  return places;
}

/** Makes one edit that a program might make, right or wrong. */
export function editObjects(root, random) {
  const places = placesIn(root);
  if (places.length === 0) return;
  const { holder, key, value } = random.pick(places);
  const other = random.pick(places);
  const setOther = () => (holder[key] = other.value);
  const setOdd = () => (holder[key] = copyOf(random.pick(ODD_VALUES)));
  const ofList = [() => holder.push(value), () => holder.splice(key, 1), () => holder.reverse()];
  const ofObject = [
    () => delete holder[key],
    () => delete holder[key] && (holder[key] = value),
    () => delete holder.$xml,
    () => (holder.$xml = random.pick(DETAILS)),
    () => (holder.$xml = random.pick(DETAILS)),
    () => (holder[other.key] = undefined),
    () => (holder.$nil = random.oneIn(2)),
    () => (holder[other.key] = other.value),
    () => (holder[key] = random.pick(places.filter((place) => place.key === key)).value),
    () => Object.setPrototypeOf(holder, prototypeOf(other.holder, holder, random)),
  ];
  random.pick([setOther, setOdd, setOdd, ...(Array.isArray(holder) ? ofList : ofObject)])();
}

const copyOf = (value) => (Array.isArray(value) ? [...value] : isHolder(value) ? { ...value } : value);

/** Another generated class, or a subclass. */
function prototypeOf(other, own, random) {
  if (!(own instanceof XmlObject)) return Object.getPrototypeOf(own);
  const isOther = other instanceof XmlObject && random.oneIn(2);
  return (isOther ? other.constructor : class extends own.constructor {}).prototype;
}

async function outcomeOf(work) {
  try {
    return await work();
  } catch (error) {
    if (error?.name !== 'XmlError' && error?.name !== 'TypeError') throw error;
    return error.issues ?? error.message;
  }
}

/** `work` takes options, and gives text, bytes or issues. */
export async function checkWriting(work, options = {}) {
  const outcome = await outcomeOf(() => work(options));
  const general = await outcomeOf(() => work({ ...options, plugins: [withoutLoop] }));
  assert.deepEqual(outcome, general, "the writer's loop and its general path differ");
  return outcome;
}

async function textOfStream(root, options) {
  let text = '';
  for await (const chunk of writeXmlStream(root, { ...options, encoding: undefined })) text += chunk;
  return text;
}

/** Edits `root` up to three times, and writes it in every way. Returns the text, if it is valid. */
export async function checkBothWriters(root, random) {
  for (let edits = random.below(4); edits > 0; edits--) editObjects(root, random);
  const options = Object.assign({}, ...OPTIONS.filter(() => random.oneIn(5)));
  await checkWriting((own) => root.validate(own));
  await checkWriting((own) => root.toXml(own), options);
  const written = await checkWriting((own) => root.toXml(own));

  const lists = placesIn(root).filter(
    ({ holder, value }) => holder instanceof XmlObject && Array.isArray(value),
  );
  if (lists.length > 0) {
    const { holder, key, value } = random.pick(lists);
    holder[key] = streamed(value);
  }
  await checkWriting((own) => textOfStream(root, own), options);
  return typeof written === 'string' && written.startsWith('<') ? written : undefined;
}
