// What the fast loops gain over the general path, which is all that a bundle for browsers has unless it asks for them.
import { withoutLoop } from '../fuzz/both-paths.js';
import { families, otherFamilies } from './documents.js';
import { ms, race, row } from './measure.js';
import { load } from './one-edit.js';

export async function measureLoops(corpus, rounds) {
  for (const name of Object.keys({ ...families, ...otherFamilies })) {
    const { parseXml, bytes } = await load(corpus, name);
    const root = parseXml(bytes);
    const works = {
      parseXml: (options) => parseXml(bytes, options),
      toXml: (options) => root.toXml({ ...options, encoding: 'utf-8' }),
    };
    for (const [work, run] of Object.entries(works)) {
      const time = race({ loop: () => run({}), general: () => run({ plugins: [withoutLoop] }) }, { rounds });
      const figures = `${ms(time.loop)}, without ${ms(time.general)}`;
      row(`${name}: ${work} with its loop`, figures, time.general / time.loop, 'times as fast');
    }
  }
}
