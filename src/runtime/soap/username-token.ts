// The UsernameToken of WS-Security, as OASIS's Username Token Profile 1.1 describes it.
import { XmlElement } from '../api/xml-object.js';
import { booleanOption, checkAgainst, isRecord, type OptionsOf } from '../base/option-table.js';
import { QName } from '../datatypes/qname.js';
import { encodeUtf8 } from '../xml/utf-8.js';
import type { SoapVersion } from './definitions.js';
import { mustUnderstandAttribute } from './message/write-message.js';
import { toBase64 } from './message/xop.js';
import { positiveOption, secretOption } from './options.js';
import { SECURITY_UTILITY_NAMESPACE } from './versions.js';

const OASIS = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss';
const SECURITY_NAMESPACE = `${OASIS}-wssecurity-secext-1.0.xsd`;
const PROFILE = `${OASIS}-username-token-profile-1.0`;
const BASE64_ENCODING = `${OASIS}-soap-message-security-1.0#Base64Binary`;
const NONCE_SIZE = 16;
const MILLISECONDS = 1000;

const isString = (value: unknown): boolean => typeof value === 'string';

const usernameTokenOptions = {
  username: /* @__PURE__ */ secretOption<string>('a string', isString),
  password: /* @__PURE__ */ secretOption<string>('a string', isString),
  /** Sends a digest of the password, the nonce and the time, and not the password itself. */
  digest: /* @__PURE__ */ booleanOption(),
  /** Sends a nonce and the time with a password in clear text too. */
  nonce: /* @__PURE__ */ booleanOption(),
  /** Adds a `Timestamp` that expires after this many seconds, which WCF services usually require. */
  expiresIn: /* @__PURE__ */ positiveOption('seconds'),
  /** Default true. */
  mustUnderstand: /* @__PURE__ */ booleanOption(),
};

export interface UsernameTokenOptions extends OptionsOf<typeof usernameTokenOptions> {
  readonly username: string;
  readonly password: string;
}

function security(local: string, children: (string | XmlElement)[], attributes = {}): XmlElement {
  return new XmlElement({ name: new QName(SECURITY_NAMESPACE, local, 'wsse'), attributes, children });
}

function utility(local: string, children: (string | XmlElement)[]): XmlElement {
  return new XmlElement({ name: new QName(SECURITY_UTILITY_NAMESPACE, local, 'wsu'), children });
}

/** Section 3.1: Base64(SHA-1(nonce + created + password)), of the nonce's bytes and the texts in UTF-8. */
async function digestOf(nonce: Uint8Array, created: string, password: string): Promise<string> {
  const input = new Uint8Array([...nonce, ...encodeUtf8(created + password)]);
  return toBase64(new Uint8Array(await crypto.subtle.digest('SHA-1', input)));
}

async function tokenOf(
  { username, password, digest, nonce: hasNonce }: UsernameTokenOptions,
  created: string,
): Promise<XmlElement> {
  const nonce = digest || hasNonce ? crypto.getRandomValues(new Uint8Array(NONCE_SIZE)) : undefined;
  const proof = digest && nonce ? await digestOf(nonce, created, password) : password;
  return security('UsernameToken', [
    security('Username', [username]),
    security('Password', [proof], { Type: `${PROFILE}#${digest ? 'PasswordDigest' : 'PasswordText'}` }),
    ...(nonce
      ? [
          security('Nonce', [toBase64(nonce)], { EncodingType: BASE64_ENCODING }),
          utility('Created', [created]),
        ]
      : []),
  ]);
}

function timestampOf(now: Date, seconds: number): XmlElement {
  const expires = new Date(now.getTime() + seconds * MILLISECONDS);
  return utility('Timestamp', [
    utility('Created', [now.toISOString()]),
    utility('Expires', [expires.toISOString()]),
  ]);
}

/** For a client's `headerBlocks`: makes the `Security` header of each message, with a new nonce and time. */
export function usernameToken(
  options: UsernameTokenOptions,
): (message: { readonly version: SoapVersion }) => Promise<XmlElement> {
  if (!isRecord(options) || !isString(options.username) || !isString(options.password))
    throw new TypeError('usernameToken takes { username, password }, which are strings');
  checkAgainst(usernameTokenOptions, options);
  const { expiresIn, mustUnderstand } = options;
  return async ({ version }) => {
    const now = new Date();
    const children = [
      ...(expiresIn ? [timestampOf(now, expiresIn)] : []),
      await tokenOf(options, now.toISOString()),
    ];
    return security('Security', children, mustUnderstand === false ? {} : mustUnderstandAttribute(version));
  };
}
