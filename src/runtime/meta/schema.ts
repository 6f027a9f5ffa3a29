import { builtInType } from '../datatypes/built-in-table.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import { AnyType, type XmlClass } from '../api/xml-object.js';
import { XS_NAMESPACE } from '../xml/names.js';
import { anyTypeDefinition } from './any-type.js';
import { AttributeRules } from './attribute-rules.js';
import type { Settings } from '../base/definitions.js';
import type { GlobalAttributeDefinition, SchemaDefinition } from './definitions.js';
import { NameTable } from './name-table.js';
import { TypeRules } from './type-rules.js';

/** The global attributes of a schema set. */
export class AttributeTable {
  /** @internal */
  readonly define: () => readonly GlobalAttributeDefinition[];
  /** @internal */
  table: NameTable<AttributeRules> | undefined = undefined;

  constructor(define: () => readonly GlobalAttributeDefinition[]) {
    this.define = define;
  }

  /** @internal */
  get(namespace: string, local: string): AttributeRules | undefined {
    if (this.table === undefined) {
      this.table = new NameTable();
      for (const use of this.define()) this.table.add(use.namespace ?? '', use.name, new AttributeRules(use));
    }
    return this.table.get(namespace, local);
  }
}

/** @internal */
export interface SchemaTables {
  readonly settings: Settings;
  readonly elements: NameTable<XmlClass>;
  readonly types: NameTable<SimpleType | XmlClass>;
  readonly attributes: AttributeTable | undefined;
  anyType: TypeRules | undefined;
}

/** The global elements and types of a schema set, by their XML names. */
export class Schema {
  /** @internal */
  readonly define: () => SchemaDefinition;
  /** @internal */
  builtTables: SchemaTables | undefined = undefined;

  constructor(define: () => SchemaDefinition) {
    this.define = define;
  }

  /** The class of a global element. */
  element(name: string, namespace = ''): XmlClass | undefined {
    return this.tables.elements.get(namespace, name);
  }

  /** The class of a global complex type, or a global simple type. Built-in types are found too. */
  type(name: string, namespace = ''): SimpleType | XmlClass | undefined {
    const own = this.tables.types.get(namespace, name);
    if (own || namespace !== XS_NAMESPACE) return own;
    return name === 'anyType' ? AnyType : builtInType(name, this.tables.settings.xsdVersion);
  }

  /** @internal */
  get tables(): SchemaTables {
    if (this.builtTables) return this.builtTables;
    const { namespaces, attributes } = this.define();
    const elements = new NameTable<XmlClass>();
    const types = new NameTable<SimpleType | XmlClass>();
    for (const { namespace, ...components } of namespaces) {
      for (const [name, element] of components.elements ?? []) elements.add(namespace.uri, name, element);
      for (const [name, type] of components.types ?? []) types.add(namespace.uri, name, type);
    }
    const settings = namespaces[0]?.namespace.settings ?? { namespaces: [] };
    return (this.builtTables = { settings, elements, types, attributes, anyType: undefined });
  }

  /** @internal Its wildcards find this schema's declarations. */
  get anyType(): TypeRules {
    return (this.tables.anyType ??= new TypeRules(AnyType, anyTypeDefinition(this)));
  }
}

export function schema(define: () => SchemaDefinition): Schema {
  return new Schema(define);
}

export function attributeTable(define: () => readonly GlobalAttributeDefinition[]): AttributeTable {
  return new AttributeTable(define);
}
