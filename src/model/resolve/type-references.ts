import { quote } from '../../runtime/base/wording.js';
import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import { writtenName } from '../../schema/nodes.js';
import type { ComplexTypeNode, Position, QualifiedName, SimpleTypeNode } from '../../schema/syntax.js';
import type { SimpleType, Type, TypeBase } from '../components.js';
import { type ModelContext, type SyntaxOrigin, annotationsOf } from '../context.js';
import { describeType } from '../names.js';
import { isForgivenType } from './lenient-fallbacks.js';
import { findDefinition, resolveName } from './symbols.js';

export function resolveType(origin: SyntaxOrigin, name: QualifiedName, at: Position): Type {
  const { builtIns } = origin.context;
  const builtIn = name.namespace === XS_NAMESPACE ? builtIns.types.get(name.local) : undefined;
  return builtIn ?? resolveName(origin, 'type', name, at) ?? builtIns.unknown;
}

export function resolveSimpleType(origin: SyntaxOrigin, name: QualifiedName, at: Position): SimpleType {
  if (isForgivenType(origin, name, { position: at })) return origin.context.builtIns.string;
  const isComplex = findDefinition(origin, 'type', name)?.node.kind === 'complexType';
  const type = isComplex ? undefined : resolveType(origin, name, at);
  if (type?.kind === 'simpleType') return type;
  const message = `${quote(writtenName(name))} is a complex type, but only a simple type can be used here`;
  origin.context.issues.error('src-resolve', message, at);
  return origin.context.builtIns.unknown;
}

/** What all types have. A type without a name of its own is named after its place. */
export function typeBaseOf(
  origin: SyntaxOrigin,
  node: Pick<SimpleTypeNode | ComplexTypeNode, 'annotation' | 'position'>,
  isGlobal: boolean,
): TypeBase {
  const { documentation, source } = annotationsOf(node);
  return {
    name: origin.place.join('.'),
    namespace: origin.document.targetNamespace,
    scope: isGlobal ? 'global' : 'local',
    anonymous: !isGlobal,
    place: origin.place,
    builtIn: false,
    derived: [],
    documentation,
    source,
  };
}

/** Adds a type to the Model. It counts as broken if one of its parts does. */
export function registerType<T extends Type>(
  context: ModelContext,
  type: T,
  parts: readonly (object | undefined)[],
): T {
  context.types.push(type);
  if (parts.some((part) => part && context.broken.has(part))) context.broken.add(type);
  return type;
}

export function checkNotFinal(
  context: ModelContext,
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
export function checkNotationUse(context: ModelContext, type: SimpleType | undefined, at: Position): void {
  if (context.version === '1.1' || type?.variety !== 'atomic' || type.primitive?.name !== 'NOTATION') return;
  if (type.effectiveFacets.enumeration || context.broken.has(type)) return;
  const message = 'xs:NOTATION can be used only through a restriction that enumerates notations';
  context.issues.tolerable('enumeration-required-notation', message, at);
}
