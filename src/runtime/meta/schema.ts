import { builtInType } from '../datatypes/built-in-table.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import { XS_NAMESPACE } from '../xml/names.js';
import { anyTypeDefinition } from './any-type.js';
import { AttributeInfo } from './attribute-info.js';
import type { Settings } from '../base/definitions.js';
import type { GeneratedClass, GlobalAttributeDefinition, SchemaDefinition } from './definitions.js';
import { NameTable } from './name-table.js';
import { TypeInfo } from './type-info.js';

/** The global attributes of a schema set. */
export class AttributeTable {
  /** @internal */
  readonly define: () => readonly GlobalAttributeDefinition[];
  /** @internal */
  table: NameTable<AttributeInfo> | undefined = undefined;

  constructor(define: () => readonly GlobalAttributeDefinition[]) {
    this.define = define;
  }

  /** @internal */
  get(namespace: string, local: string): AttributeInfo | undefined {
    if (this.table === undefined) {
      this.table = new NameTable();
      for (const use of this.define()) this.table.add(use.namespace ?? '', use.name, new AttributeInfo(use));
    }
    return this.table.get(namespace, local);
  }
}

/** @internal */
export interface SchemaTables<Class> {
  readonly settings: Settings;
  readonly elements: NameTable<Class>;
  readonly types: NameTable<SimpleType | Class>;
  readonly attributes: AttributeTable | undefined;
  anyType: TypeInfo | undefined;
}

/** The global elements and types of a schema set, by their XML names. */
export class Schema<Class extends GeneratedClass = GeneratedClass> {
  /** @internal */
  readonly define: () => SchemaDefinition<Class>;
  /** @internal */
  readonly anyTypeClass: Class;
  /** @internal */
  builtTables: SchemaTables<Class> | undefined = undefined;

  constructor(define: () => SchemaDefinition<Class>, anyTypeClass: Class) {
    this.define = define;
    this.anyTypeClass = anyTypeClass;
  }

  /** The class of a global element. */
  element(name: string, namespace = ''): Class | undefined {
    return this.tables.elements.get(namespace, name);
  }

  /** The class of a global complex type, or a global simple type. Built-in types are found too. */
  type(name: string, namespace = ''): SimpleType | Class | undefined {
    const own = this.tables.types.get(namespace, name);
    if (own || namespace !== XS_NAMESPACE) return own;
    return name === 'anyType' ? this.anyTypeClass : builtInType(name, this.tables.settings.xsdVersion);
  }

  /** @internal */
  get tables(): SchemaTables<Class> {
    if (this.builtTables) return this.builtTables;
    const { namespaces, attributes } = this.define();
    const elements = new NameTable<Class>();
    const types = new NameTable<SimpleType | Class>();
    for (const { namespace, ...components } of namespaces) {
      for (const [name, element] of components.elements ?? []) elements.add(namespace.uri, name, element);
      for (const [name, type] of components.types ?? []) types.add(namespace.uri, name, type);
    }
    const settings = namespaces[0]?.namespace.settings ?? { namespaces: [] };
    return (this.builtTables = { settings, elements, types, attributes, anyType: undefined });
  }

  /** @internal Its wildcards find this schema's declarations. */
  get anyType(): TypeInfo {
    return (this.tables.anyType ??= new TypeInfo(this.anyTypeClass, anyTypeDefinition(this)));
  }
}

export function attributeTable(define: () => readonly GlobalAttributeDefinition[]): AttributeTable {
  return new AttributeTable(define);
}
