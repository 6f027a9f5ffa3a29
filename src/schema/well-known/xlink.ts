// XML Linking Language (XLink) 1.1. Components have the names by which other schemas refer to them.
import { XML_NAMESPACE } from '../../runtime/xml/names.js';
import {
  any,
  ANY_NUMBER,
  attribute,
  choice,
  complexType,
  element,
  enumeration,
  facet,
  LAX,
  MIXED,
  named,
  ref,
  REQUIRED,
  restriction,
  schema,
  sequence,
  tag,
  type WellKnownSchema,
} from './markup.js';

const NAMESPACE = 'http://www.w3.org/1999/xlink';

function globalAttribute(name: string, derivation: string, typeName = `${name}Type`): string[] {
  return [attribute(name, `xlink:${typeName}`), named('simpleType', typeName, derivation)];
}

function globalAttributes(): string[] {
  const nonEmptyUri = restriction('xs:anyURI', facet('minLength', 1));
  return [
    globalAttribute(
      'type',
      enumeration('xs:token', ['simple', 'extended', 'title', 'resource', 'locator', 'arc']),
    ),
    globalAttribute('href', restriction('xs:anyURI')),
    globalAttribute('role', nonEmptyUri),
    globalAttribute('arcrole', nonEmptyUri),
    globalAttribute('title', restriction('xs:string'), 'titleAttrType'),
    globalAttribute('show', enumeration('xs:token', ['new', 'replace', 'embed', 'other', 'none'])),
    globalAttribute('actuate', enumeration('xs:token', ['onLoad', 'onRequest', 'other', 'none'])),
    ...['label', 'from', 'to'].map((name) => globalAttribute(name, restriction('xs:NCName'))),
  ].flat();
}

function optional(...names: string[]): string[] {
  return names.map((name) => ref('attribute', `xlink:${name}`));
}

/** One of the six values of `xlink:type`. */
interface LinkElement {
  readonly kind: string;
  readonly typeName: string;
  readonly attributes: string[];
  /** Absent where the content means nothing to XLink, and so may be anything. */
  readonly children?: string;
  readonly occurs?: string;
}

function componentsOf({ kind, typeName, attributes, children, occurs }: LinkElement): string[] {
  // An element with an `href` and no `type` is a simple link.
  const type = ref('attribute', 'xlink:type', `fixed="${kind}" ${kind === 'simple' ? '' : REQUIRED}`);
  const content = [ref('group', `xlink:${kind}Model`, occurs), ref('attributeGroup', `xlink:${kind}Attrs`)];
  return [
    named('attributeGroup', `${kind}Attrs`, type, ...attributes),
    named('group', `${kind}Model`, children ?? sequence([any(LAX, ANY_NUMBER)])),
    complexType(typeName, content, children === undefined ? MIXED : ''),
  ];
}

function text(): string {
  const titles = sequence([ref('element', 'xlink:title', ANY_NUMBER)]);
  const partsOfExtendedLink: LinkElement[] = [
    { kind: 'title', typeName: 'titleEltType', attributes: [ref('attribute', 'xml:lang')] },
    { kind: 'resource', typeName: 'resourceType', attributes: optional('role', 'title', 'label') },
    {
      kind: 'locator',
      typeName: 'locatorType',
      attributes: [ref('attribute', 'xlink:href', REQUIRED), ...optional('role', 'title', 'label')],
      children: titles,
    },
    {
      kind: 'arc',
      typeName: 'arcType',
      attributes: optional('arcrole', 'title', 'show', 'actuate', 'from', 'to'),
      children: titles,
    },
  ];
  const links: LinkElement[] = [
    {
      kind: 'simple',
      typeName: 'simple',
      attributes: optional('href', 'role', 'arcrole', 'title', 'show', 'actuate'),
    },
    {
      kind: 'extended',
      typeName: 'extended',
      attributes: optional('role', 'title'),
      children: choice(partsOfExtendedLink.map(({ kind }) => ref('element', `xlink:${kind}`))),
      occurs: ANY_NUMBER,
    },
  ];
  return schema('xlink', NAMESPACE, '', [
    tag('import', `namespace="${XML_NAMESPACE}"`),
    ...globalAttributes(),
    ...[...links, ...partsOfExtendedLink].flatMap(componentsOf),
    ...partsOfExtendedLink.map(({ kind, typeName }) => element(kind, `xlink:${typeName}`, 'abstract="true"')),
  ]);
}

export const XLINK: WellKnownSchema = {
  namespace: NAMESPACE,
  file: '<xlink.xsd>',
  officialUrl: /^(www\.)?w3\.org\/(1999\/xlink(\.xsd)?|XML\/2008\/06\/xlink\.xsd)$/,
  text,
};
