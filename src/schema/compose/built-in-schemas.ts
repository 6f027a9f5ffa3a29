// The schemas that the loader supplies itself, where a set needs one and has none of its own.
import { XML_NAMESPACE, XS_NAMESPACE } from '../../runtime/xml/names.js';
import type { LoadSettings } from '../load-settings.js';
import { childrenOf, componentsIn } from '../nodes.js';
import { parseSyntax } from '../parse-syntax.js';
import { forEachNode, isInlineSchemaReference } from '../references.js';
import type { Definition, SchemaDocument } from '../schema-set.js';
import type { Position } from '../syntax.js';
import type { WellKnownSchema } from '../well-known/markup.js';

/** The attributes of the `xml:` namespace, for schemas that import it without a local copy. */
const XML_SCHEMA = `<xs:schema xmlns:xs="${XS_NAMESPACE}" targetNamespace="${XML_NAMESPACE}">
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

/** .NET describes a DataSet as `<xs:element ref="xs:schema"/>` and its data, and declares no such element. */
const INLINE_SCHEMA = `<xs:schema xmlns:xs="${XS_NAMESPACE}" targetNamespace="${XS_NAMESPACE}">
  <xs:element name="schema">
    <xs:complexType>
      <xs:sequence><xs:any processContents="skip" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
      <xs:anyAttribute processContents="skip"/>
    </xs:complexType>
  </xs:element>
</xs:schema>`;

interface BuiltInSchema {
  readonly document: SchemaDocument;
  readonly definitions: readonly Definition[];
}

function readBuiltIn(file: string, text: string, { xsdVersion }: LoadSettings): BuiltInSchema {
  const schema = parseSyntax(text, { file, xsdVersion });
  const document = {
    file,
    schema,
    targetNamespace: schema.targetNamespace ?? '',
    imports: new Set(childrenOf(schema, 'import').map(({ namespace }) => namespace ?? '')),
    isEntry: false,
    isBuiltIn: true,
  };
  return { document, definitions: componentsIn(schema).map((node) => ({ name: node.name, node, document })) };
}

interface BuiltInUses {
  readonly refersToXmlAttribute: boolean;
  /** The first reference to the element `xs:schema`. */
  readonly schemaReference: Position | undefined;
}

/** One walk answers both questions, since it visits nearly every node of a large set. */
function findUses(documents: readonly SchemaDocument[]): BuiltInUses {
  let refersToXmlAttribute = false;
  let schemaReference: Position | undefined;
  forEachNode(
    documents.map(({ schema }) => schema),
    (node) => {
      if (node.kind === 'attribute' || node.kind === 'attributeGroup') {
        refersToXmlAttribute ||= node.ref?.namespace === XML_NAMESPACE;
      } else if (isInlineSchemaReference(node)) schemaReference ??= node.position;
    },
  );
  return { refersToXmlAttribute, schemaReference };
}

export function builtInSchemasFor(
  loaded: readonly SchemaDocument[],
  wellKnown: readonly WellKnownSchema[],
  settings: LoadSettings,
): BuiltInSchema[] {
  const schemas = wellKnown.map(({ file, text }) => readBuiltIn(file, text(), settings));
  const documents = [...loaded, ...schemas.map(({ document }) => document)];
  const lacksSchemaFor = (namespace: string): boolean =>
    documents.every(({ targetNamespace }) => targetNamespace !== namespace);
  const { refersToXmlAttribute, schemaReference } = findUses(documents);
  const usesXml = refersToXmlAttribute || documents.some(({ imports }) => imports.has(XML_NAMESPACE));
  if (usesXml && lacksSchemaFor(XML_NAMESPACE)) schemas.push(readBuiltIn('<xml.xsd>', XML_SCHEMA, settings));
  if (schemaReference && lacksSchemaFor(XS_NAMESPACE)) {
    const message =
      'element "xs:schema" is not defined, so its content cannot be checked, nor can a DataSet\'s rows after it. Pass the schema for schemas, XMLSchema.xsd, as well';
    settings.issues.tolerable('src-resolve', message, schemaReference);
    schemas.push(readBuiltIn('<XMLSchema.xsd>', INLINE_SCHEMA, settings));
  }
  return schemas;
}
