import { DOMParser } from '@xmldom/xmldom';
import sax from 'sax';
import { readDom, SaxFilter, validateDom } from 'xsd-pastor/runtime';
import { brief, write } from '../../../support/documents.js';

export const domOf = (xml: string) => new DOMParser().parseFromString(xml, 'text/xml');

export async function* oneByOne(input: string | Uint8Array) {
  for (let i = 0; i < input.length; i++) yield input.slice(i, i + 1);
}

/** The issues of a document, which must be the same by every way of validating it. */
export async function issuesEverywhere(module, xml: string, plugins) {
  const filter = new SaxFilter(module.schema, {}, { plugins });
  const parser = sax.parser(true, { xmlns: true });
  filter.listenTo(parser);
  parser.write(xml).close();
  const whole = module.validateXml(xml, { plugins });
  const streamed = await module.validateXmlStream(oneByOne(xml), { plugins });
  const others = [validateDom(module.schema, domOf(xml), { plugins }), filter.issues].map(brief);
  if (
    JSON.stringify(streamed) !== JSON.stringify(whole) ||
    others.some((each) => `${each}` !== `${brief(whole)}`)
  )
    throw new Error(`the ways differ: ${JSON.stringify({ whole, streamed, others })}`);
  return brief(whole);
}

/** What is written after reading the text, after reading its DOM, and after a trip through JSON. */
export function writtenEverywhere(module, xml: string, plugins) {
  const root = module.parseXml(xml, { plugins });
  const fromDom = readDom(module.schema, domOf(xml), { plugins });
  const fromJson = module.parseJson(JSON.stringify(root), { plugins });
  return [...new Set([root, fromDom, fromJson].map((each) => write(each, { plugins })))];
}
