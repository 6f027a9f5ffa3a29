// What differs between the envelopes of SOAP 1.1 and 1.2.
import type { SoapVersion } from './definitions.js';

export interface VersionFacts {
  readonly namespace: string;
  readonly mediaType: string;
  /** The attribute that says for whom a header block is. */
  readonly roleAttribute: string;
  /** The values of that attribute which mean the message's last receiver. */
  readonly ownRoles: readonly string[];
}

const SOAP_1_2 = 'http://www.w3.org/2003/05/soap-envelope';

export const VERSIONS: Readonly<Record<SoapVersion, VersionFacts>> = {
  '1.1': {
    namespace: 'http://schemas.xmlsoap.org/soap/envelope/',
    mediaType: 'text/xml',
    roleAttribute: 'actor',
    ownRoles: ['', 'http://schemas.xmlsoap.org/soap/actor/next'],
  },
  '1.2': {
    namespace: SOAP_1_2,
    mediaType: 'application/soap+xml',
    roleAttribute: 'role',
    ownRoles: ['', `${SOAP_1_2}/role/next`, `${SOAP_1_2}/role/ultimateReceiver`],
  },
};

export const ALL_VERSIONS: readonly SoapVersion[] = ['1.1', '1.2'];

/** The version whose envelope is in this namespace. */
export function versionOf(namespace: string): SoapVersion | undefined {
  return ALL_VERSIONS.find((version) => VERSIONS[version].namespace === namespace);
}

/** That of `Id`, `Created` and `Timestamp` in WS-Security. */
export const SECURITY_UTILITY_NAMESPACE =
  'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd';
