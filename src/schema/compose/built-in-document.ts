import type { Settings } from '../find/shelf.js';
import { childrenOf } from '../nodes.js';
import { defaultSchemaLimits } from '../options.js';
import { readSchema } from '../read/schema-reader.js';
import { readXmlTree } from '../read/xml-tree.js';
import type { SchemaSet } from '../schema-set.js';

export type Addition = Pick<SchemaSet, 'documents' | 'definitions'>;

export const NO_ADDITION: Addition = { documents: [], definitions: [] };

/** A schema that the loader supplies itself. */
export function builtInDocument(file: string, text: string, { xsdVersion, issues }: Settings): Addition {
  const schema = readSchema(readXmlTree(text, file, defaultSchemaLimits, issues)!, xsdVersion, issues)!;
  const document = {
    file,
    schema,
    targetNamespace: schema.targetNamespace ?? '',
    imports: new Set<string>(),
    isEntry: false,
    isBuiltIn: true,
  };
  const nodes = childrenOf(schema, 'element', 'attribute', 'attributeGroup');
  return { documents: [document], definitions: nodes.map((node) => ({ name: node.name!, node, document })) };
}
