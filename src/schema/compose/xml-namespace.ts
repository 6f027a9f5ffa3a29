import { XML_NAMESPACE, XS_NAMESPACE } from '../../runtime/xml/names.js';
import type { Settings } from '../find/shelf.js';
import type { SchemaDocument } from '../schema-set.js';
import type { SyntaxNode } from '../syntax.js';
import { type Addition, NO_ADDITION, builtInDocument } from './built-in-document.js';

/** The attributes of the `xml:` namespace, for schemas that import it without a local copy. */
const SCHEMA = `<xs:schema xmlns:xs="${XS_NAMESPACE}" targetNamespace="${XML_NAMESPACE}">
  <xs:attribute name="lang">
    <xs:simpleType>
      <xs:union memberTypes="xs:language">
        <xs:simpleType>
          <xs:restriction base="xs:string"><xs:enumeration value=""/></xs:restriction>
        </xs:simpleType>
      </xs:union>
    </xs:simpleType>
  </xs:attribute>
  <xs:attribute name="space">
    <xs:simpleType>
      <xs:restriction base="xs:NCName">
        <xs:enumeration value="default"/>
        <xs:enumeration value="preserve"/>
      </xs:restriction>
    </xs:simpleType>
  </xs:attribute>
  <xs:attribute name="base" type="xs:anyURI"/>
  <xs:attribute name="id" type="xs:ID"/>
  <xs:attributeGroup name="specialAttrs">
    <xs:attribute ref="xml:base"/>
    <xs:attribute ref="xml:lang"/>
    <xs:attribute ref="xml:space"/>
    <xs:attribute ref="xml:id"/>
  </xs:attributeGroup>
</xs:schema>`;

function refersToXml(schema: SyntaxNode): boolean {
  const pending = [schema];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (
      (node.kind === 'attribute' || node.kind === 'attributeGroup') &&
      node.ref?.namespace === XML_NAMESPACE
    )
      return true;
    if (node.kind !== 'simpleType') for (const child of node.children) pending.push(child);
  }
  return false;
}

/** The built-in schema for `xml:`, where the set uses that namespace and has no schema of its own for it. */
export function xmlNamespaceFor(documents: readonly SchemaDocument[], settings: Settings): Addition {
  const isNeeded =
    documents.every(({ targetNamespace }) => targetNamespace !== XML_NAMESPACE) &&
    documents.some(({ imports, schema }) => imports.has(XML_NAMESPACE) || refersToXml(schema));
  return isNeeded ? builtInDocument('<xml.xsd>', SCHEMA, settings) : NO_ADDITION;
}
