// Where a check or an action applies.
import { describeValue, listOf, quote, suggest } from '../../base/wording.js';
import { asElement, create, isSubclass } from '../../binding/construct.js';
import { isObject } from '../../binding/details.js';
import type { CompiledType } from '../../datatypes/compiled-type.js';
import type { Datatype } from '../../datatypes/datatype.js';
import { datatypeOf, isSimpleType, type SimpleType } from '../../datatypes/simple-type.js';
import type { AttributeInfo } from '../../meta/attribute-info.js';
import { isGeneratedClass, metaOf, type Meta } from '../../meta/class-meta.js';
import type { ElementInfo } from '../../meta/element-info.js';
import type { ElementSlot } from '../../meta/leaf.js';
import type { Field } from '../../meta/layout.js';
import type { TypeInfo } from '../../meta/type-info.js';
import { splitExpandedName, XS_NAMESPACE } from '../../xml/names.js';

/** Takes a value, and gives the one that replaces it, or undefined. */
type CallHook = (value: unknown) => unknown;

/** Where a parent holds a child. */
export interface ChildField {
  readonly field: Field;
  readonly slot: ElementSlot;
}

/** What decides whether a hook applies to an element. The validator's frames have this shape. */
export interface TargetElement {
  readonly element: ElementInfo | undefined;
  readonly type: TypeInfo | undefined;
  readonly transition: ChildField | undefined;
  readonly parent: TargetElement;
}

type FrameTest = (frame: TargetElement) => boolean;

export interface HookTarget {
  /**
   * The datatype that makes what the hook gets, if it may apply to this simple value or to a part of it.
   * `attribute` is absent for the content of the frame's element.
   */
  valueType?(
    frame: TargetElement,
    attribute: AttributeInfo | undefined,
    actual: CompiledType,
  ): Datatype | undefined;
  /** For a simple type: whether a value, an item or a member of this type is one of its own. */
  readonly covers?: (type: CompiledType) => boolean;
  /** Whether it applies to the element's object. */
  readonly takesObject?: FrameTest;
  /** Whether its elements hold children, and no simple value. */
  readonly hasNoText?: boolean;
  /** Calls the hook with the value in the form that the hook's type promises. */
  readonly present?: (value: unknown, callHook: CallHook) => unknown;
}

function memoized(decide: (type: CompiledType) => boolean): (type: CompiledType) => boolean {
  const verdicts = new WeakMap<CompiledType, boolean>();
  return (type) => {
    let verdict = verdicts.get(type);
    if (verdict === undefined) verdicts.set(type, (verdict = decide(type)));
    return verdict;
  };
}

function simpleTypeTarget(wanted: SimpleType, attributeName?: string): HookTarget {
  const { name, namespace } = wanted.meta;
  const [attributeNamespace, local] = attributeName === undefined ? [] : splitExpandedName(attributeName);
  const datatype = datatypeOf(wanted);
  const covers = memoized(({ type }) => {
    for (let link: SimpleType | undefined = type; link; link = link.meta.base) {
      // By name, because a built-in type with another representation is another object.
      const isSameBuiltIn =
        namespace === XS_NAMESPACE && link.meta.namespace === namespace && link.meta.name === name;
      if (link === wanted || isSameBuiltIn) return true;
    }
    return false;
  });
  const coversAPart = memoized((type) => {
    const parts = new Set([type]);
    for (const { item, members = [] } of parts) for (const part of item ? [item] : members) parts.add(part);
    return [...parts].some(covers);
  });
  return {
    covers,
    valueType(_, attribute, actual) {
      const hasName =
        local === undefined || (attribute?.local === local && attribute.namespace === attributeNamespace);
      return hasName && coversAPart(actual) ? datatype : undefined;
    },
  };
}

function instancesOf({ element, typeInfo, objectClass }: Meta): FrameTest {
  if (element?.isAbstract) {
    throw new TypeError(
      `${objectClass.name} is abstract, so it never occurs. Use its type, or its substitutes`,
    );
  }
  return element ? (frame) => frame.element === element : ({ type }) => type?.derivesFrom(typeInfo) ?? false;
}

function hasNoText({ datatype, isAnyType }: TypeInfo): boolean {
  return datatype === undefined && !isAnyType;
}

function classTarget(meta: Meta): HookTarget {
  const { objectClass, element, typeInfo } = meta;
  const matches = instancesOf(meta);
  if (typeInfo.objectClass) {
    return {
      takesObject: matches,
      hasNoText: hasNoText(typeInfo),
      // A field may hold a plain instance of the element's type.
      present: (value, callHook) =>
        callHook(value instanceof objectClass ? value : asElement(objectClass, value)),
    };
  }
  // A field holds the bare value of an element of a simple type.
  return {
    valueType: (frame, attribute) =>
      attribute === undefined && frame.element === element ? typeInfo.fieldType : undefined,
    present(value, callHook) {
      const object = Object.assign(create(objectClass), { value });
      const result = callHook(object) ?? object;
      const replacement = isObject(result) && result instanceof objectClass ? result.value : result;
      return replacement === value ? undefined : replacement;
    },
  };
}

/** Types cannot tell the value of a list type from a repeated element, so both go item by item. */
function eachItem(value: unknown, callHook: CallHook): unknown {
  if (!Array.isArray(value)) return callHook(value);
  const items = value.map((item: unknown) => callHook(item) ?? item);
  return items.some((item, index) => item !== value[index]) ? items : undefined;
}

/** The children in one field of the parents that `isParent` picks. In a tagged field, only those of one tag. */
function childTarget(isParent: FrameTest, field: Field, tag: string): HookTarget {
  const fieldTypeOf = ({ transition, parent }: TargetElement): TypeInfo | undefined => {
    const isInField =
      transition?.field.path === field.path && (!field.isTagged || transition.slot.tag === tag);
    return isInField && isParent(parent) ? transition.slot.fieldElement?.type : undefined;
  };
  return {
    valueType(frame, attribute) {
      const type = attribute ? undefined : fieldTypeOf(frame);
      return type?.objectClass ? undefined : type?.fieldType;
    },
    takesObject: (frame) => fieldTypeOf(frame)?.objectClass !== undefined,
    ...(!field.isList && !field.isTagged && { present: eachItem }),
  };
}

function fieldTarget(meta: Meta, path: string): HookTarget {
  const { attributesByField, fieldType, fields } = meta.typeInfo;
  const matches = instancesOf(meta);
  const ownValueType = path === 'value' && fieldType ? fieldType : attributesByField.get(path)?.fieldType;
  if (ownValueType) {
    return {
      valueType: (frame, attribute) =>
        (attribute?.field ?? 'value') === path && matches(frame) ? ownValueType : undefined,
      present: eachItem,
    };
  }
  const known = [...attributesByField.keys(), ...(fieldType ? ['value'] : [])];
  for (const field of fields.values()) {
    for (const { tag, fieldElement } of field.slots.values()) {
      if (fieldElement === undefined) continue;
      const own = field.isTagged ? `${field.path}.${tag}` : field.path;
      if (own === path)
        return { ...childTarget(matches, field, tag), hasNoText: hasNoText(fieldElement.type) };
      known.push(own);
    }
  }
  const hint = suggest(path, known) || (known.length > 0 ? `. Use ${listOf(known.map(quote))}` : '');
  throw new TypeError(`${quote(path)} names no element or attribute of ${meta.objectClass.name}${hint}`);
}

/** What the first arguments of `check` or `action` name. `field` narrows a class to one of its fields. */
export function targetOf(target: unknown, field: string | undefined): HookTarget {
  if (isGeneratedClass(target)) {
    const meta = metaOf(target);
    if (isSubclass(target) || (meta.typeInfo.isAnyType && !meta.element)) {
      throw new TypeError(`${target.name} is not a generated class, which is what documents are read as`);
    }
    return field === undefined ? classTarget(meta) : fieldTarget(meta, field);
  }
  if (field === undefined && isSimpleType(target)) return simpleTypeTarget(target);
  if (field === undefined && isObject(target)) {
    const { attribute, type } = target;
    if (typeof attribute === 'string' && isSimpleType(type)) return simpleTypeTarget(type, attribute);
  }
  const expected = field === undefined ? 'a generated class or a simple type' : 'a class before the field';
  throw new TypeError(`expected ${expected}, but found ${describeValue(target)}`);
}
