// Holds the built-in schemas against the published copies in a corpus: node scripts/check-well-known.js CORPUS
// Needs a build. Prints every difference that counts, and fails unless they are exactly those listed here.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { parseSchema } from 'xsd-pastor';
import { diff } from 'xsd-pastor/tools';

const SIGNATURE = 'http://www.w3.org/2000/09/xmldsig#';
const XLINK = 'http://www.w3.org/1999/xlink';

/** A profile is a narrowed copy. There only what it allows and the built-in schema refuses counts. */
const COPIES = [
  { namespace: SIGNATURE, file: 'ubl/schema/common/UBL-xmldsig-core-schema-2.1.xsd', expected: [] },
  {
    namespace: SIGNATURE,
    file: 'saml/schema/xmldsig-core-schema.xsd',
    // This copy has a string for the serial number, where the specification has an integer.
    expected: ['complexType X509IssuerSerialType'],
  },
  { namespace: SIGNATURE, file: 'nfe/schema/xmldsig-core-schema_v1.01.xsd', isProfile: true, expected: [] },
  {
    namespace: XLINK,
    file: 'musicxml/schema/xlink.xsd',
    isProfile: true,
    // This copy takes any token for a role, where the specification asks for a URI.
    expected: ['attribute role'],
  },
];

const [corpus] = process.argv.slice(2);
if (!corpus) {
  console.error('usage: node scripts/check-well-known.js CORPUS');
  process.exit(2);
}

function builtIn(namespace) {
  const text = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><import namespace="${namespace}"/></schema>`;
  return parseSchema({ text }, { cache: false });
}

for (const { namespace, file, isProfile, expected } of COPIES) {
  const published = await parseSchema(join(corpus, file), { cache: false });
  const changes = diff(published, await builtIn(namespace));
  const counted = isProfile ? changes.filter(({ breaking }) => breaking) : changes;
  const components = counted.map(({ component }) => component);
  const isAsExpected = isDeepStrictEqual(components, expected);
  const widenings = isProfile
    ? `, and ${changes.length - counted.length} in which the built-in schema allows more`
    : '';
  console.log(`${isAsExpected ? 'ok' : 'FAILED'}  ${file}: differences: ${counted.length}${widenings}`);
  for (const { component, message } of counted) console.log(`    ${component}: ${message}`);
  if (!isAsExpected) process.exitCode = 1;
}
