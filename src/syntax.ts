// The entry `xsd-pastor/syntax`: one schema document as a tree. See docs/guides/finding-schemas.md.
export { createNode, type NodeInit } from './schema/create-node.js';
export { componentsOf, visitForeign, type Components, type ForeignHandler } from './schema/inspect.js';
export { textOf } from './schema/nodes.js';
export type { SyntaxOptions } from './schema/options.js';
export { parseSyntax } from './schema/parse-syntax.js';
export { printSyntax } from './schema/print/print.js';
export { SchemaError, type SchemaIssue } from './schema/schema-error.js';
export type {
  ForeignElement,
  NodeKind,
  NodeOf,
  Position,
  QualifiedName,
  SchemaNode,
  SyntaxNode,
  XmlAttribute,
} from './schema/syntax.js';
export { transform, visit, type Replacement, type Visitor } from './schema/traverse.js';
