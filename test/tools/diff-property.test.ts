import { expect, test } from '@jest/globals';
import { SchemaError, generate, parseSchema } from 'xsd-pastor';
import { SampleError, diff, formatChanges, sample } from 'xsd-pastor/tools';
import { Random } from '../../src/tools/sample/random.js';
import { randomSchema, variantsOf } from './random-schemas.js';

const SCHEMAS = Number(process.env.DIFF_SCHEMAS ?? 25);

const unless = (kind) => (error) => {
  if (!(error instanceof kind)) throw error;
};

test.each(['1.0', '1.1'])(
  'in XSD %s, no document is lost to changes that are all called safe',
  async (xsdVersion) => {
    const load = ({ source }) => parseSchema(source, { xsdVersion }).catch(unless(SchemaError));
    const validatorOf = async (model) => (await generate({ model, mode: 'eval' })).validateXml;
    let safeChanges = 0;
    for (let seed = 0; seed < SCHEMAS; seed++) {
      const random = new Random(seed);
      const original = randomSchema(seed, xsdVersion);
      const before = await load(original);
      if (!before) continue;
      expect(diff(before, await load(original))).toEqual([]);

      const samples = [];
      for (let n = 0; n < 8; n++)
        samples.push(await sample(before, { root: 'root', seed: n }).catch(unless(SampleError)));
      const validateBefore = await validatorOf(before);
      const documents = samples
        .flatMap((xml) => (xml ? [xml, ...variantsOf(xml, random, 40)] : []))
        .filter((xml) => validateBefore(xml).length === 0);

      for (let variant = 0; variant < 15 && documents.length; variant++) {
        const decision = random.pick(original.decisions);
        const changed = randomSchema(seed, xsdVersion, decision, variant);
        const after = changed.source.text !== original.source.text && (await load(changed));
        const changes = after && diff(before, after, { allowRenames: true });
        if (!changes || changes.some(({ breaking }) => breaking)) continue;
        safeChanges++;
        const isRenamed = changes.some(({ onlyXsiType }) => onlyXsiType);
        const validateAfter = await validatorOf(after);
        const lost = documents.find(
          (xml) => !(isRenamed && xml.includes('xsi:type')) && validateAfter(xml).length > 0,
        );
        const report = lost && [
          decision,
          formatChanges(changes),
          lost,
          validateAfter(lost)[0].message,
          original.source.text,
          changed.source.text,
        ];
        expect(report?.join('\n')).toBeUndefined();
      }
    }
    expect(safeChanges).toBeGreaterThan(SCHEMAS / 2);
  },
  SCHEMAS * 5000,
);
