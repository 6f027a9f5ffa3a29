// From a `SoapFault` to the `Fault` element of either version.
import { XmlElement } from '../../api/xml-object.js';
import type { Settings } from '../../base/definitions.js';
import { isXmlElement, metaOfObject } from '../../binding/objects.js';
import { QName as xsQName } from '../../datatypes/built-in.js';
import { QName } from '../../datatypes/qname.js';
import { element } from '../../meta/builders.js';
import { elementOfClass } from '../../meta/class-meta.js';
import { typeInfoOf } from '../../meta/type-info.js';
import { expandedName, XML_NAMESPACE } from '../../xml/names.js';
import type { PartDefinition, SoapVersion } from '../definitions.js';
import type { SoapFault } from '../fault.js';
import { VERSIONS } from '../versions.js';
import { childFor, containerOf, elementChild, type Child } from './write-values.js';

/** The codes of each version, by any name that they have in one. */
const CODES: Readonly<Record<SoapVersion, Readonly<Record<string, string>>>> = {
  '1.1': {
    Client: 'Client',
    Sender: 'Client',
    Server: 'Server',
    Receiver: 'Server',
    DataEncodingUnknown: 'Client',
  },
  '1.2': {
    Client: 'Sender',
    Sender: 'Sender',
    Server: 'Receiver',
    Receiver: 'Receiver',
    DataEncodingUnknown: 'DataEncodingUnknown',
  },
};
const COMMON_CODES = ['MustUnderstand', 'VersionMismatch'];
/** SOAP 1.2 requires a language on the text of a reason. */
const LANGUAGE = { [expandedName(XML_NAMESPACE, 'lang')]: 'en' };

/** The code, then its subcodes. SOAP 1.1 has only one, which may be refined with dots, and 1.2 starts with its own. */
function codesOf({ code, subcodes }: SoapFault, version: SoapVersion): QName[] {
  const { namespace } = VERSIONS[version];
  const [first = '', ...refinements] = code.split('.');
  const own = COMMON_CODES.includes(first) ? first : new Map(Object.entries(CODES[version])).get(first);
  const others = subcodes.map((subcode) => QName.from(subcode));
  if (version === '1.1') {
    // As WS-Security and WS-Addressing map their subcodes.
    return [others[0] ?? QName.from(own ? expandedName(namespace, [own, ...refinements].join('.')) : code)];
  }
  const inner = own ? refinements : [code];
  return [new QName(namespace, own ?? 'Receiver'), ...inner.map((each) => QName.from(each)), ...others];
}

/** An instance of a type's class goes in the declared element of that type. */
function detailChild(value: unknown, declared: readonly PartDefinition[]): Child {
  const meta = metaOfObject(value);
  if (meta?.element || isXmlElement(value)) return elementChild(value);
  const part = declared.find((each) => {
    const type = each.kind === 'ref' ? elementOfClass(each.element).type : typeInfoOf(each.type);
    return meta ? meta.typeInfo.derivesFrom(type) : type.objectClass === undefined;
  });
  if (part) return childFor(part, value);
  // Neither version lets a detail hold bare text.
  return elementChild(
    typeof value === 'string' ? new XmlElement({ name: 'text', children: [value] }) : value,
  );
}

export function faultChild(
  fault: SoapFault,
  version: SoapVersion,
  settings: Settings,
  declared: readonly PartDefinition[] = [],
): Child {
  const { namespace } = VERSIONS[version];
  // The children of a fault are in no namespace in SOAP 1.1.
  const inner = version === '1.1' ? '' : namespace;
  const container = (local: string, children: readonly Child[]): Child =>
    containerOf({ namespace: inner, local }, settings, children);
  const text = (local: string, value: string, attributes = {}): Child =>
    elementChild(new XmlElement({ name: new QName(inner, local), attributes, children: [value] }));
  const code = (local: string, value: QName | undefined): Child => ({
    part: element('code', local, xsQName, { namespace: inner }),
    value,
  });

  const { reason, actor, details } = fault;
  const codes = codesOf(fault, version);
  const entries = details.map((value) => detailChild(value, declared));
  const children: Child[] = [];
  if (version === '1.1') children.push(code('faultcode', codes[0]), text('faultstring', reason));
  else {
    const nested = codes.reduceRight<Child[]>(
      (subcode, value, index) => [
        container(index === 0 ? 'Code' : 'Subcode', [code('Value', value), ...subcode]),
      ],
      [],
    );
    children.push(...nested, container('Reason', [text('Text', reason, LANGUAGE)]));
  }
  if (actor !== undefined) children.push(text(version === '1.1' ? 'faultactor' : 'Role', actor));
  if (entries.length > 0) children.push(container(version === '1.1' ? 'detail' : 'Detail', entries));
  return containerOf({ namespace, local: 'Fault' }, settings, children);
}
