// The TypeScript types of a message's body and headers: as they are read, and as they can be given.
import type { ElementDeclaration } from '../../model/components.js';
import type { MessagePart } from '../../model/services/components.js';
import { membersOf } from './derivation.js';
import { localValueTypes, plainInitOf } from './element-values.js';
import type { Plan } from './plan.js';
import type { Keyed, PlannedMessage } from './services.js';
import {
  generatedType,
  keyword,
  objectWith,
  type PlannedProperty,
  type TypeUse,
  unionOf,
  type ValueType,
} from './value-type.js';

/** An instance of the element's type is taken too, which may be of a derived one. */
function elementTypes(plan: Plan, element: ElementDeclaration, typeUse: TypeUse): ValueType[] {
  const instances = membersOf(element).filter(plan.has).map(generatedType);
  const { type } = element;
  if (typeUse === 'field' || element.abstract) return instances;
  const hasOwnClass = type.kind === 'complexType' && !type.builtIn && !type.anonymous;
  const takesPlainObject = type.kind === 'simpleType' || !type.abstract;
  return [
    ...instances,
    ...(hasOwnClass ? [generatedType(type)] : []),
    ...(takesPlainObject ? [plainInitOf(plan, element, type)] : []),
  ];
}

function partTypes(plan: Plan, part: MessagePart, typeUse: TypeUse): ValueType[] {
  return part.kind === 'element'
    ? elementTypes(plan, part.element, typeUse)
    : localValueTypes(plan, part.type, typeUse);
}

function propertyOf(
  plan: Plan,
  [part, name]: Keyed<MessagePart>,
  typeUse: TypeUse,
  optional: boolean,
): PlannedProperty {
  const types = [...partTypes(plan, part, typeUse), ...(optional ? [keyword('undefined')] : [])];
  const topic =
    part.documentation === undefined ? undefined : ({ kind: 'text', text: part.documentation } as const);
  return { name, optional, type: unionOf(types), topic };
}

/** A lone element stands for the whole body. Undefined where there are no parts. */
export function bodyTypeOf(
  plan: Plan,
  { wrapper, body }: PlannedMessage,
  typeUse: TypeUse,
): ValueType | undefined {
  const [first, second] = body;
  if (!first) return undefined;
  if (!wrapper && !second && first[0].kind === 'element') return unionOf(partTypes(plan, first[0], typeUse));
  return objectWith(body.map((part) => propertyOf(plan, part, typeUse, false)));
}

/** All are optional: WSDL cannot say that a header is, and services declare many that are. */
export function headersTypeOf(
  plan: Plan,
  { headers }: PlannedMessage,
  typeUse: TypeUse,
): ValueType | undefined {
  return headers.length > 0
    ? objectWith(headers.map((part) => propertyOf(plan, part, typeUse, true)))
    : undefined;
}
