import { XML_NAMESPACE, XS_NAMESPACE } from '../../runtime/xml/names.js';
import type { Settings } from '../find/shelf.js';
import { childrenOf } from '../nodes.js';
import { defaultSchemaLimits } from '../options.js';
import { readSchema } from '../read/schema-reader.js';
import { readXmlTree } from '../read/xml-tree.js';
import type { SchemaDocument, SchemaSet } from '../schema-set.js';
import type { SyntaxNode } from '../syntax.js';

const FILE = '<xml.xsd>';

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
export function xmlNamespaceFor(
  documents: readonly SchemaDocument[],
  { xsdVersion, issues }: Settings,
): Pick<SchemaSet, 'documents' | 'definitions'> {
  const isNeeded =
    documents.every(({ targetNamespace }) => targetNamespace !== XML_NAMESPACE) &&
    documents.some(({ imports, schema }) => imports.has(XML_NAMESPACE) || refersToXml(schema));
  if (!isNeeded) return { documents: [], definitions: [] };
  const schema = readSchema(readXmlTree(SCHEMA, FILE, defaultSchemaLimits, issues)!, xsdVersion, issues)!;
  const document = {
    file: FILE,
    schema,
    targetNamespace: XML_NAMESPACE,
    imports: new Set<string>(),
    isEntry: false,
    isBuiltIn: true,
  };
  const nodes = childrenOf(schema, 'attribute', 'attributeGroup');
  return { documents: [document], definitions: nodes.map((node) => ({ name: node.name!, node, document })) };
}
