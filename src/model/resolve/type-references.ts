import { quote } from '../../runtime/base/wording.js';
import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import { writtenName } from '../../schema/nodes.js';
import type { ComplexTypeNode, Position, QualifiedName, SimpleTypeNode } from '../../schema/syntax.js';
import type { SimpleType, Type, TypeBase } from '../components.js';
import { type Context, type Site, annotationsOf } from '../context.js';
import { describeType } from '../names.js';
import { findDefinition, resolveName } from './symbols.js';

export function resolveType(site: Site, name: QualifiedName, at: Position): Type {
  const { builtIns } = site.context;
  const builtIn = name.namespace === XS_NAMESPACE ? builtIns.types.get(name.local) : undefined;
  return builtIn ?? resolveName(site, 'type', name, at) ?? builtIns.unknown;
}

export function resolveSimpleType(site: Site, name: QualifiedName, at: Position): SimpleType {
  const isComplex = findDefinition(site, 'type', name)?.node.kind === 'complexType';
  const type = isComplex ? undefined : resolveType(site, name, at);
  if (type?.kind === 'simpleType') return type;
  const message = `${quote(writtenName(name))} is a complex type, but only a simple type can be used here`;
  site.context.issues.error('src-resolve', message, at);
  return site.context.builtIns.unknown;
}

/** What all types have. A type without a name of its own is named after its place. */
export function typeBaseOf(
  site: Site,
  node: Pick<SimpleTypeNode | ComplexTypeNode, 'annotation' | 'position'>,
  isGlobal: boolean,
): TypeBase {
  const { documentation, source } = annotationsOf(node);
  return {
    name: site.place.join('.'),
    namespace: site.document.targetNamespace,
    scope: isGlobal ? 'global' : 'local',
    anonymous: !isGlobal,
    place: site.place,
    builtIn: false,
    derived: [],
    documentation,
    source,
  };
}

/** Adds a type to the Model. It is as broken as the types that it is made of. */
export function registerType<T extends Type>(
  context: Context,
  type: T,
  parts: readonly (object | undefined)[],
): T {
  context.types.push(type);
  if (parts.some((part) => part && context.broken.has(part))) context.broken.add(type);
  return type;
}

export function checkNotFinal(
  context: Context,
  base: Type,
  method: SimpleType['final'][number],
  code: string,
  at: Position,
): void {
  const final: readonly string[] = base.final;
  if (!final.includes(method)) return;
  const message = `${describeType(base)} is final for ${method}. Use another type, or change its final or its schema's finalDefault`;
  context.issues.tolerable(code, message, at);
}

/** enumeration-required-notation. XSD 1.1 forbids only validating a value with such a type. */
export function checkNotationUse(context: Context, type: SimpleType | undefined, at: Position): void {
  if (context.version === '1.1' || type?.variety !== 'atomic' || type.primitive?.name !== 'NOTATION') return;
  if (type.effectiveFacets.enumeration || context.broken.has(type)) return;
  const message = 'xs:NOTATION can be used only through a restriction that enumerates notations';
  context.issues.tolerable('enumeration-required-notation', message, at);
}
