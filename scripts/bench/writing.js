// Writing one family as bytes, beside fast-xml-parser and JAXB. Neither of those validates.
import { XMLBuilder, XMLParser } from 'fast-xml-parser';
import { timeJaxb } from './jaxb.js';
import { ms, race, row } from './measure.js';

/** `root` was read from `bytes`. */
export function measureWriting(name, { schema, locations }, root, bytes, rounds) {
  const options = { ignoreAttributes: false, parseTagValue: false };
  const content = new XMLParser(options).parse(bytes);
  const builder = new XMLBuilder(options);
  const time = race(
    { builder: () => Buffer.from(builder.build(content)), toXml: () => root.toXml({ encoding: 'utf-8' }) },
    { rounds },
  );
  const work = `${name}: toXml to bytes`;
  row(work, `${ms(time.toXml)}, XMLBuilder ${ms(time.builder)}`, time.builder / time.toXml, 'times as fast', {
    atLeast: name === 'gpx' ? 6 : 4,
  });
  try {
    if (Object.keys(locations).length > 0) throw new Error('xjc would fetch the imported schemas');
    const jaxb = timeJaxb(schema, bytes, rounds);
    row(work, `${ms(time.toXml)}, JAXB ${ms(jaxb)}`, jaxb / time.toXml, 'times as fast');
  } catch (error) {
    console.log(`${work}: not measured beside JAXB, as ${error.message}`);
  }
}
