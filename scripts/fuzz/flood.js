// Changes that make a document long or deep in one way, to find work that grows faster than the input.
import { elementsOf, spansOf } from './mutate.js';

/** About how many characters a change adds. */
const SIZES = [300, 5000, 100_000];
const DEEPEST = 450;
const FILLERS = ['&lt;b&gt;x', '&#233;', '<!---->x', '<![CDATA[x]]>', '<?p?> ', '\r\n', 'p:x ', '9', 'é '];

/** Makes the attributes of one copy differ from those of the others, so that keys and IDs stay unique. */
const numbered = (text, number) => text.replace(/( (?!xmlns|xsi:)[\w:]+="[^"]*)"/g, `$1${number}"`);

export function flood(text, { below, pick, oneIn }) {
  const spans = elementsOf(text);
  if (spans.length === 0) return text;
  const cut = (span) => text.slice(...span);
  const nameOf = (span) => /^<([^\s/>]*)/.exec(cut(span))[1];
  const inside = ([from, to]) => spans.filter(([start, end]) => start > from && end < to);
  const insert = (at, part) => text.slice(0, at) + part + text.slice(at);
  const size = pick(SIZES);
  const copies = (make) => {
    let result = '';
    for (let i = 0; result.length < size; i++) result += make(i);
    return result;
  };
  const span = pick(spans);
  const [start, end] = span;
  const afterName = start + 1 + nameOf(span).length;
  const [, contentStart] = pick(spansOf(text, /<[^!?/<>][^<>]*(?<!\/)>/g)) ?? span;
  const vary = oneIn(2) ? numbered : (part) => part;

  /** Repeats what lies between an element and one inside it, at best of the same name, around many leaves. */
  function nest() {
    const pairs = spans.flatMap((outer) => inside(outer).map((inner) => [outer, inner]));
    const recursive = pairs.filter(([outer, inner]) => nameOf(outer) === nameOf(inner));
    const [outer, inner] = pick(oneIn(4) ? pairs : recursive) ?? pick(pairs) ?? [span, span];
    const [open, close] = [text.slice(outer[0], inner[0]), text.slice(inner[1], outer[1])];
    const depth = Math.min(DEEPEST, Math.ceil(size / (open.length + close.length + 1)));
    const leaf = pick(inside(inner)) ?? inner;
    const leaves = copies((i) => vary(cut(leaf), `-${i}`));
    return [
      text.slice(0, outer[0]),
      ...Array.from({ length: depth }, (_, i) => vary(open, i)),
      text.slice(inner[0], leaf[1]) + leaves + text.slice(leaf[1], inner[1]),
      ...Array.from({ length: depth }, (_, i) => vary(close, i)),
      text.slice(outer[1]),
    ].join('');
  }

  const filler = pick(FILLERS);
  const [at, make] = pick([
    [end, (i) => vary(cut(span), i)],
    [end, (i) => vary(cut(span), i) + '<x/>'],
    [contentStart, () => '<x/>'],
    [contentStart, (i) => `<${nameOf(pick(spans))}${i}/>`],
    [contentStart, () => `<${nameOf(spans[below(spans.length)])}/>`],
    [contentStart, (i) => `<x xmlns="urn:${i}"/>`],
    [contentStart, () => filler],
    [afterName, (i) => ` a${i}="${i}"`],
    [afterName, (i) => ` xmlns:p${i}="urn:${i % 50}"`],
  ]);
  return oneIn(4) ? nest() : insert(at, copies(make));
}
