// One edit of a preserved document, beside the same without `preserve`.
import { fileURLToPath } from 'node:url';
import { ms, race, row, runNode } from './measure.js';
import { edit, load, readEditAndWrite } from './one-edit.js';

const script = fileURLToPath(new URL('one-edit.js', import.meta.url));

export async function measurePreserve(corpus, name, rounds) {
  const document = await load(corpus, name);
  const compare = (work, { plain, preserved }, format, unit, atMost) =>
    row(`${name}: ${work}`, `${format(preserved)}, without ${format(plain)}`, preserved / plain, unit, {
      atMost,
    });
  const both = (make) => ({ plain: make(false), preserved: make(true) });

  const whole = both((preserve) => () => readEditAndWrite(document, preserve));
  compare('one edit with preserve', race(whole, { rounds, warmUp: 1 }), ms, 'times as long', 5);

  const writing = both((preserve) => {
    const root = document.parseXml(document.bytes, { preserve });
    edit(root);
    return () => Buffer.byteLength(root.toXml());
  });
  compare('toXml with preserve', race(writing, { rounds, warmUp: 1 }), ms, 'times as long', 5);

  const peak = both((preserve) => Number(runNode(script, corpus, name, ...(preserve ? ['preserve'] : []))));
  compare('peak memory with it', peak, (size) => `${size.toFixed(0)} MB`, 'times as much', 3);
}
