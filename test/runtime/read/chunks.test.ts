import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { library, survey } from '../../support/samples.js';
import { runs } from '../../support/arbitraries.js';

async function outcomeOf(module, chunks, options) {
  const classes = module.Item ? [module.Item, module.Loan] : [module.Part];
  const records: string[] = [];
  try {
    for await (const record of module.streamXml(chunks, classes, options))
      records.push(JSON.stringify(record));
    return { records, issues: [] };
  } catch (error) {
    if (error.name !== 'XmlError') throw error;
    return { records, issues: error.issues };
  }
}

const FORMS = [
  (xml) => xml,
  (xml) => xml.replaceAll('\n', '\r\n'),
  (xml) => xml.replace('"1.0"', '"1.1"').replace(/(?<=>)\n(?= )/g, '\r\x85'),
  (xml) => Buffer.from(`\uFEFF${xml}`),
  (xml) => Buffer.from(`\uFEFF${xml}`, 'utf16le'),
  (xml) => Buffer.from(xml.replace('UTF-8', 'windows-1252'), 'latin1'),
  (xml) => Buffer.from(xml, 'latin1'),
];
const slips = fc.array(
  fc.tuple(fc.nat(), fc.constantFrom('x', '😀', '\r', '<x/>', '&amp;', '&', '<', '\x7F', '<!---->')),
  {
    maxLength: 3,
  },
);

test('any chunking gives the same issues, positions and records', async () => {
  const property = fc.asyncProperty(
    fc.nat(1),
    slips,
    fc.constantFrom(...FORMS),
    fc.array(fc.oneof(fc.nat(4), fc.nat(300)), { maxLength: 9 }),
    fc.boolean(),
    async (which, changes, save, lengths, lenient) => {
      const { module, xml } = [library, survey][which];
      const parts = xml.split(/(?<=[>"])/);
      for (const [at, text] of changes) parts[at % parts.length] += text;
      const input = save(parts.join(''));
      const chunks = [];
      for (let at = 0, i = 0; at < input.length; i++)
        chunks.push(input.slice(at, (at += lengths[i % (lengths.length + 1)] ?? 1)));
      expect(await module.validateXmlStream(chunks)).toEqual(module.validateXml(input));
      expect(await outcomeOf(module, chunks, { lenient })).toEqual(
        await outcomeOf(module, [input], { lenient }),
      );
    },
  );
  await fc.assert(property, runs(120));
});
