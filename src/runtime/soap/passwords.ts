// Keeps passwords out of messages. They are known by the name of what holds them.
import { XmlError, type Issue } from '../base/issue.js';
import { defaultLimits } from '../base/limits.js';
import { Scanner } from '../xml/scanner.js';
import { attributesOf } from '../xml/start-tag.js';

const PASSWORD_NAME = /passw|passphrase|pwd|secret(?!ar)/i;
/** The issues about missing and unexpected children, which quote only names. */
const STRUCTURE_CODE = 'cvc-complex-type.2.4';
const HIDDEN = '***';
/** A shorter text is hidden only where it is a word, since it is part of too many others. */
const SHORT_SECRET = 4;

function isAboutPassword({ code, path }: Issue): boolean {
  const name =
    path
      .replace(/\/value$/, '')
      .split('/')
      .at(-1) ?? '';
  return !code.startsWith(STRUCTURE_CODE) && PASSWORD_NAME.test(name);
}

/** The issues, without the values that those about a password would quote. */
export function withoutPasswords(issues: readonly Issue[]): Issue[] {
  return issues.map((issue) => {
    if (!isAboutPassword(issue)) return issue;
    const { found, ...rest } = issue;
    const message = `the value is not valid (${issue.code}), and is not shown`;
    return { ...rest, message, ...(found !== undefined && { found: HIDDEN }) };
  });
}

/** Runs a step that may throw an `XmlError` about a password. */
export function hidingPasswords<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const quotesPassword = error instanceof XmlError && error.issues.some(isAboutPassword);
    throw quotesPassword ? new XmlError(withoutPasswords(error.issues)) : error;
  }
}

/** The passwords in a message that the writer has made. */
export function passwordsIn(xml: string): string[] {
  const found: string[] = [];
  /** The text so far, while the last tag was the start of a password. */
  let password: string | undefined;
  const unlimited = { ...defaultLimits, depth: Infinity, attributes: Infinity, namespaceLength: Infinity };
  const scanner = new Scanner(
    {
      wantsWhitespace: true,
      startElement(tag) {
        password = PASSWORD_NAME.test(tag.local) ? '' : undefined;
        for (const { local, value } of attributesOf(tag)) if (PASSWORD_NAME.test(local)) found.push(value);
      },
      text(text) {
        if (password !== undefined) password += text;
      },
      endElement() {
        if (password !== undefined) found.push(password);
        password = undefined;
      },
    },
    unlimited,
  );
  scanner.write(xml, true);
  return found;
}

/** A character as itself, or as an entity, a reference, a JSON escape or a percent escape may spell it. */
function spellingsOf(character: string): string {
  if (/\w/.test(character)) return character;
  const itself = `\\u{${character.codePointAt(0)?.toString(16)}}`;
  const escaped = character === '%' ? '%25' : `%[\\dA-Fa-f]{2}(?:%[89ABab][\\dA-Fa-f]){0,3}`;
  return `(?:&(?:amp;)?#?\\w{1,8};|${escaped}|\\\\u[\\dA-Fa-f]{4}|\\\\?${itself})`;
}

/** Only this much of a secret is looked for, which bounds the search. What follows it in the text goes too. */
const SOUGHT_LENGTH = 64;
/** The start of a secret is hidden from this length on, since a message may have cut the rest off. */
const TELLING_LENGTH = 12;

function patternFor(secret: string): RegExp {
  const characters = [...secret];
  const spellings = characters.slice(0, SOUGHT_LENGTH).map(spellingsOf);
  const start = spellings.slice(0, TELLING_LENGTH).join('');
  if (characters.length < SHORT_SECRET) return new RegExp(`(?<!\\w)${start}(?!\\w)`, 'gu');
  const beyond = characters.length > SOUGHT_LENGTH ? '[^\\s<"]*' : '';
  const rest = spellings.slice(TELLING_LENGTH).reduceRight((inner, each) => `(?:${each}${inner})?`, beyond);
  return new RegExp(start + rest, 'gu');
}

/** For text from the other side, which may repeat what it was sent. */
export function hideSecrets(text: string, secrets: readonly string[]): string {
  const longestFirst = secrets.filter((secret) => secret.trim() !== '').sort((a, b) => b.length - a.length);
  return longestFirst.reduce((hidden, secret) => hidden.replace(patternFor(secret), HIDDEN), text);
}
