import { readFileSync } from 'node:fs';
import { generate } from 'xsd-pastor';

async function sampleOf(name: string, folder: string, xsdVersion: '1.0' | '1.1') {
  const xsd = readFileSync(`${folder}/${name}.xsd`, 'utf8');
  const xml = readFileSync(`test/fixtures/samples/${name}.xml`, 'utf8');
  return { xsd, xml, module: await generate({ schema: { text: xsd }, mode: 'eval', xsdVersion }) };
}

export const order = await sampleOf('order', 'examples/order', '1.0');
export const library = await sampleOf('library', 'test/fixtures/samples', '1.0');
export const survey = await sampleOf('survey', 'test/fixtures/samples', '1.1');

export const lenient = { lenient: true };
export const messagesOf = (issues) => issues.map(({ path, message }) => `${path} ${message}`.trim());
