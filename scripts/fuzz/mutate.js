// Small random changes. Most keep a text well-formed, so that they reach the code behind the tokenizer.
const words = (text) => text.trim().split(/\s+/);

const VALUES = [
  ...['', ' ', ' 1 ', 'a  b', '\n', '9'.repeat(400)],
  ...words(`0 -0 1 2 007 -1 +1.50 1,5 1e400 NaN INF true unbounded 100000 9007199254740993 2024-02-30 2024-01-01
    24:00:00 P1Y AA== ü 😀 &#13; &#9; &#x85; &lt; ]]&gt; __proto__ constructor toString value $xml o:x no:x xml:lang
    xs:string xs:anyType xs:anySimpleType xs:QName xs:ID xs:NOTATION xs:decimal ##any ##local #all skip strict`),
];
const MARKS = [
  ...['\0', '\r', '\r\n', '\uD800', '\uFEFF', '\uFFFE', '\x85', ' ', '<!-- c -->', '<?p i?>'],
  ...words(
    `< > & " ' / = : ; % [ ] <![CDATA[ ]]> <![CDATA[x]]> <!-- --> <? &amp; &#0; &#32; &why; text <x/> <x>y</x>`,
  ),
];
const ATTRIBUTES = [
  ...words(`xsi:nil="true" xsi:nil="false" xsi:nil="no" xmlns="" xmlns="urn:other" xmlns:o="urn:library" x="1"
    xmlns:__proto__="urn:p" xmlns:ns1="urn:p" __proto__="1" xml:lang="en" xsi:schemaLocation="a" xsi:other="1"`),
  ...words('Item Book Single Money Prose Address Code Tags xs:int xs:string xs:QName xs:anyType no:x').map(
    (type) => `xsi:type="${type}"`,
  ),
];
const SCHEMA_ATTRIBUTES = words(`minOccurs="0" minOccurs="2" maxOccurs="0" maxOccurs="2" maxOccurs="unbounded"
  nillable="true" abstract="true" mixed="true" default="1" default="" fixed="1" block="#all" final="#all" use="required"
  use="prohibited" form="unqualified" form="qualified" substitutionGroup="item" substitutionGroup="em"`);
const JSON_VALUES = [
  null,
  true,
  0,
  -1,
  1.5,
  1e300,
  [],
  {},
  [null],
  [[]],
  { name: '*' },
  { name: 'x' },
  '\0',
  ...VALUES,
];
const JSON_KEYS = words(`__proto__ constructor toJSON $xml $nil $type $element name value children attributes
  namespaces prefix type text unread extra order values version entities {urn:x}y xmlns`);

export const spansOf = (text, pattern) =>
  [...text.matchAll(pattern)].map((m) => [m.index, m.index + m[0].length]);

export function elementsOf(text) {
  const open = [];
  const spans = [];
  for (const [start, end] of spansOf(text, /<[^!?<>][^<>]*>/g)) {
    if (text[start + 1] === '/') spans.push([open.pop() ?? start, end]);
    else if (text[end - 2] === '/') spans.push([start, end]);
    else open.push(start);
  }
  return spans;
}

function changeText(text, { below, pick, oneIn }, isSchema) {
  const one = (spans) => pick(spans) ?? [0, 0];
  const find = (pattern) => one(spansOf(text, pattern));
  const cut = (span) => text.slice(...span);
  const put = ([start, end], part) => text.slice(0, start) + part + text.slice(end);
  const element = () => one(elementsOf(text));
  const gap = () => find(/(?<=>)/g);
  const attribute = () => find(/ [\w:]+="[^"]*"/g);
  const value = () => find(/(?<==")[^"]*(?=")|(?<=>)[^<]*(?=<\/)/g);
  const tagEnd = () => find(/(?<=<\w[^<>]*[^/])(?=\/?>)/g);
  const at = below(text.length);
  const span = element();
  const key = cut(attribute()).split('=')[0];
  const namesake = () => find(new RegExp(`${key}="[^"]*"`, 'g'));
  const name = /^<([\w:]+)/.exec(cut(span))?.[1] ?? 'x';
  return pick([
    () => put(span, ''),
    () => put(span, cut(span).repeat(2 + below(3))),
    () => put(span, cut(element())),
    () => put(span, `<${name}/>`),
    () => put(span, cut(span).replaceAll(name, cut(find(/(?<=<)[\w:]+/g)))),
    () => put(gap(), cut(span)),
    () => put(gap(), pick(MARKS)),
    () => put(attribute(), ''),
    () => put(namesake(), cut(namesake())),
    () => put(tagEnd(), cut(attribute())),
    () => put(tagEnd(), ` ${pick(isSchema ? SCHEMA_ATTRIBUTES : ATTRIBUTES)}`),
    () => put(tagEnd(), ` ${pick(isSchema ? SCHEMA_ATTRIBUTES : ATTRIBUTES)}`),
    () => put(value(), pick(VALUES)),
    () => put(value(), cut(value())),
    () => put([at, at + below(4)], oneIn(2) ? '' : pick(MARKS)),
    () => (oneIn(4) ? text.slice(0, at) : text.replace('version="1.0"', 'version="1.1"')),
  ])();
}

function repeated(random, start, change) {
  let result = change(start);
  while (random.oneIn(2)) result = change(result);
  return result;
}

export function mutateText(text, random, isSchema = false) {
  return repeated(random, text, (current) => changeText(current, random, isSchema));
}

export function mutateBytes(text, random) {
  const [label, encoding] = random.pick([
    ['UTF-8', 'utf8'],
    ['UTF-16', 'utf16le'],
    ['ISO-8859-1', 'latin1'],
    ['windows-1252', 'latin1'],
    ['Shift_JIS', 'utf8'],
  ]);
  const bytes = Buffer.from(text.replace('UTF-8', label), encoding);
  while (random.oneIn(2)) bytes[random.below(random.oneIn(4) ? 50 : bytes.length)] = random.below(256);
  return bytes;
}

export function mutateJson(text, random) {
  const { pick, oneIn } = random;
  return repeated(random, text, (current) => {
    const root = JSON.parse(current);
    const holders = [root];
    for (const holder of holders)
      holders.push(...Object.values(holder).filter((v) => v && typeof v === 'object'));
    const [holder, other] = [pick(holders), pick(holders)];
    const otherKey = pick(Object.keys(other));
    const isNew = !Array.isArray(holder) && oneIn(3);
    const key = isNew ? pick([otherKey, pick(JSON_KEYS)]) : pick(Object.keys(holder));
    const value = pick([undefined, pick(JSON_VALUES), other[otherKey], other]);
    if (value === undefined && Array.isArray(holder)) holder.splice(key, 1);
    else Object.defineProperty(holder, key, { value: structuredClone(value), enumerable: true });
    return JSON.stringify(root);
  });
}

export function chunksOf(input, { below, pick }) {
  const longest = pick([3, 40, 1000]);
  const chunks = [];
  for (let at = 0; at < input.length;) chunks.push(input.slice(at, (at += 1 + below(longest))));
  return chunks;
}
