// The faults that a handler sends by itself.
import { XmlElement } from '../../api/xml-object.js';
import { describeIssues, type Issue } from '../../base/issue.js';
import { listOf, quote } from '../../base/wording.js';
import { QName } from '../../datatypes/qname.js';
import type { ExpandedName } from '../../meta/name-table.js';
import { replaceIllegalCharacters } from '../../xml/characters.js';
import { REPLACEMENT } from '../../xml/utf-8.js';
import type { SoapVersion } from '../definitions.js';
import { SoapFault } from '../fault.js';
import { nameText } from '../message/parts.js';
import { VERSIONS } from '../versions.js';
import type { Route } from './dispatch.js';

const ISSUES_NAMESPACE = 'urn:xsd-pastor:issues';
/** A request may have any number of blocks that are not understood. */
const MOST_NAMED_BLOCKS = 100;

const writable = (text: string): string => replaceIllegalCharacters(text, REPLACEMENT);

function issueElement({ code, path, line, column, message }: Issue): XmlElement {
  const position = line === undefined ? {} : { line: String(line), column: String(column) };
  const name = new QName(ISSUES_NAMESPACE, 'issue');
  return new XmlElement({ name, attributes: { code, path, ...position }, children: [writable(message)] });
}

/** The reason has the first issues, and the detail all. */
export function invalidRequest(issues: readonly Issue[]): SoapFault {
  const detail = new XmlElement({
    name: new QName(ISSUES_NAMESPACE, 'issues'),
    children: issues.map(issueElement),
  });
  const reason = writable(`the request is not valid:\n${describeIssues(issues)}`);
  return new SoapFault({ code: 'Client', reason, detail });
}

export function noSingleOperation(routes: readonly Route[]): SoapFault {
  const actions = routes.map(({ operation }) => `${JSON.stringify(operation.action)} for ${operation.name}`);
  const reason =
    routes.length === 0
      ? 'the body is not the request of any operation'
      : `several operations take this body, and the action does not choose one. It is ${listOf(actions)}`;
  return new SoapFault({ code: 'Client', reason });
}

export function notImplemented({ operation }: Route): SoapFault {
  return new SoapFault({ code: 'Server', reason: `the operation ${operation.name} is not implemented` });
}

export function internalError(): SoapFault {
  return new SoapFault({ code: 'Server', reason: 'the service could not process the request' });
}

/** An element of SOAP 1.2 whose attribute `qname` names another. */
function naming(local: string, named: ExpandedName): XmlElement {
  const name = new QName(VERSIONS['1.2'].namespace, local);
  if (named.namespace === '') return new XmlElement({ name, attributes: { qname: named.local } });
  return new XmlElement({
    name,
    attributes: { qname: `q:${named.local}` },
    $xml: { namespaces: { q: named.namespace } },
  });
}

/** SOAP 1.1, 4.2.3, and SOAP 1.2, part 1, 5.4.8. */
export function notUnderstood(blocks: readonly ExpandedName[], version: SoapVersion): SoapFault {
  const names = listOf(
    blocks.map((block) => JSON.stringify(nameText(block))),
    'and',
  );
  const named = version === '1.2' ? blocks.slice(0, MOST_NAMED_BLOCKS) : [];
  return new SoapFault({
    code: 'MustUnderstand',
    reason: `the service does not understand the header ${names}`,
    headerBlocks: named.map((block) => naming('NotUnderstood', block)),
  });
}

/** SOAP 1.2, part 1, 5.4.7 and appendix A. */
export function versionMismatch({ namespace }: ExpandedName, served: readonly SoapVersion[]): SoapFault {
  const supported = served.map((version) =>
    naming('SupportedEnvelope', { namespace: VERSIONS[version].namespace, local: 'Envelope' }),
  );
  return new SoapFault({
    code: 'VersionMismatch',
    reason: `the service takes SOAP ${listOf(served)}, and not an envelope in ${quote(namespace)}`,
    headerBlocks: [
      new XmlElement({ name: new QName(VERSIONS['1.2'].namespace, 'Upgrade'), children: supported }),
    ],
  });
}
