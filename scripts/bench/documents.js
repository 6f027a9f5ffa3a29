// Large documents, made by repeating one record of a corpus sample with varied values.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const families = {
  ubl: {
    schema: 'ubl/schema/maindoc/UBL-Invoice-2.1.xsd',
    sample: 'ubl/samples/UBL-Invoice-2.1-Example.xml',
    record: 'cac:InvoiceLine',
  },
  camt: {
    schema: 'iso20022/schema/camt.053.001.08.xsd',
    sample: 'iso20022/samples/camt053.v8.xml',
    record: 'Ntry',
  },
  gpx: { schema: 'gpx/schema/gpx.xsd', sample: 'gpx/samples/jpx-Austria.xml', record: 'wpt' },
  datex2: {
    schema: 'datex2/schema/DATEXIISchema_2_2_3_with_definitions_FI.xsd',
    sample: 'datex2/samples/Datex2_2017-08-10-15-59-34-896.xml',
    record: 'situation',
  },
};

/** Families that the runtime was not tuned on. */
export const otherFamilies = {
  musicxml: {
    schema: 'musicxml/schema/musicxml.xsd',
    sample: 'musicxml/samples/21d-Chords-SchubertStabatMater.xml',
    record: 'measure',
    locations: {
      'http://www.musicxml.org/xsd/xml.xsd': 'musicxml/schema/xml.xsd',
      'http://www.musicxml.org/xsd/xlink.xsd': 'musicxml/schema/xlink.xsd',
    },
  },
  kml: { schema: 'kml/schema/ogckml22.xsd', sample: 'kml/samples/Document-places.xml', record: 'Placemark' },
  pom: {
    schema: 'maven-pom/schema/maven-4.0.0.xsd',
    sample: 'maven-pom/samples/digitraffic-road-pom.xml',
    record: 'dependency',
  },
};

function randomDigits(seed) {
  let state = seed;
  return (digits) =>
    digits.replace(/\d/g, () => {
      state = (state * 48271) % 2147483647;
      return 1 + (state % 8);
    });
}

/** The text before the sample's first record, a maker of records, and the text after that record. */
export function partsOf(corpus, { sample, record }) {
  const text = readFileSync(join(corpus, sample), 'utf8').replace(/^\uFEFF/, '');
  const match = new RegExp(`\\s*<${record}[\\s>].*?</${record}>`, 's').exec(text);
  const vary = randomDigits(1);
  // Each expression looks behind only after a cheap test. Doing so at every character took minutes for 50 MB.
  const makeRecord = (number) =>
    match[0]
      .replace(/(?=\d)(?:(?<=[>"]-?\d+\.)\d+(?=[<"] ?)|(?<=>\d+)\d(?=<)|(?<=>\d{4}-\d\d-[012])\d)/g, vary)
      .replace(/"(?<= id="[^"]*")/g, `-${number}"`)
      .replace(/(?=<\/)(?<=>[^<>]*\w \w[^<>]{0,20})/g, (_, at) => (at % 2 ? ` ${number % 1000}` : ''));
  return { head: text.slice(0, match.index), makeRecord, tail: text.slice(match.index + match[0].length) };
}

export function documentOf(corpus, family, size) {
  const { head, makeRecord, tail } = partsOf(corpus, family);
  const parts = [head];
  for (let length = head.length + tail.length; length < size || parts.length === 1;) {
    length += parts[parts.push(makeRecord(parts.length)) - 1].length;
  }
  return Buffer.from(parts.join('') + tail);
}

/** The files that stand for a family's remote schemas. */
export const locationsOf = (corpus, { locations = {} }) =>
  Object.fromEntries(Object.entries(locations).map(([key, path]) => [key, join(corpus, path)]));
