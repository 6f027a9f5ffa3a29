// .NET describes a DataSet as `<xs:element ref="xs:schema"/>` and its data, and supplies no declaration for the first.
import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import type { Settings } from '../find/shelf.js';
import type { SchemaDocument } from '../schema-set.js';
import type { Position, SyntaxNode } from '../syntax.js';
import { type Addition, NO_ADDITION, builtInDocument } from './built-in-document.js';

const SCHEMA = `<xs:schema xmlns:xs="${XS_NAMESPACE}" targetNamespace="${XS_NAMESPACE}">
  <xs:element name="schema">
    <xs:complexType>
      <xs:sequence><xs:any processContents="skip" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
      <xs:anyAttribute processContents="skip"/>
    </xs:complexType>
  </xs:element>
</xs:schema>`;

function firstReference(documents: readonly SchemaDocument[]): Position | undefined {
  const nodes: SyntaxNode[] = documents.map(({ schema }) => schema);
  for (const node of nodes) {
    if (node.kind === 'element' && node.ref?.namespace === XS_NAMESPACE && node.ref.local === 'schema')
      return node.position;
    if (node.kind !== 'simpleType') for (const child of node.children) nodes.push(child);
  }
  return undefined;
}

/** A declaration of `xs:schema` that takes any content, where the set needs one and lacks the schema for schemas. */
export function inlineSchemaFor(documents: readonly SchemaDocument[], settings: Settings): Addition {
  if (documents.some(({ targetNamespace }) => targetNamespace === XS_NAMESPACE)) return NO_ADDITION;
  const position = firstReference(documents);
  if (!position) return NO_ADDITION;
  const message =
    'element "xs:schema" is not defined, so its content cannot be checked. Pass the schema for schemas, XMLSchema.xsd, as well';
  settings.issues.tolerable('src-resolve', message, position);
  return builtInDocument('<XMLSchema.xsd>', SCHEMA, settings);
}
