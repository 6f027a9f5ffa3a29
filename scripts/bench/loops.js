// What the fast loops gain over the general path, which is all that a bundle for browsers has unless it asks for them.
import { join } from 'node:path';
import { generate } from 'xsd-pastor';
import { withoutLoop } from '../fuzz/both-paths.js';
import { documentOf, families, otherFamilies } from './documents.js';
import { locationsOf } from './libxml2.js';
import { ms, race, row } from './measure.js';

const SIZE = 5_000_000;

export async function measureLoops(corpus, rounds) {
  for (const [name, family] of Object.entries({ ...families, ...otherFamilies })) {
    const locations = locationsOf(corpus, family);
    const { parseXml } = await generate({ schema: join(corpus, family.schema), locations, mode: 'eval' });
    const bytes = documentOf(corpus, family, SIZE);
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
