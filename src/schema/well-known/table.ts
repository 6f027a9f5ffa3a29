// The schemas of standards that many others import, for sets that have no copy of them.
import { XMLMIME, XOP } from './binary-content.js';
import type { WellKnownSchema } from './markup.js';
import { SOAP_ENCODING } from './soap-encoding.js';
import { SOAP_1_1_ENVELOPE, SOAP_1_2_ENVELOPE } from './soap-envelopes.js';
import { XLINK } from './xlink.js';
import { XML_SIGNATURE } from './xml-signature.js';

export const WELL_KNOWN_SCHEMAS: readonly WellKnownSchema[] = [
  XLINK,
  XML_SIGNATURE,
  SOAP_1_1_ENVELOPE,
  SOAP_1_2_ENVELOPE,
  SOAP_ENCODING,
  XMLMIME,
  XOP,
];

/** The schema that its publisher serves at this http or https URL. */
export function wellKnownSchemaAt({ host, pathname }: URL): WellKnownSchema | undefined {
  const place = host + pathname.replace(/\/$/, '');
  return WELL_KNOWN_SCHEMAS.find(({ officialUrl }) => officialUrl.test(place));
}
