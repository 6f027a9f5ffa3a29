// Where a check or an action applies.
import type { CompiledType } from '../../datatypes/compiled-type.js';
import type { Datatype } from '../../datatypes/datatype.js';
import { datatypeOf, isSimpleType, type SimpleType } from '../../datatypes/simple-type.js';
import type { AttributeRules } from '../../meta/attribute-rules.js';
import { metaOf, type Meta } from '../../meta/class-meta.js';
import type { Member } from '../../meta/layout.js';
import { create, elementOf } from '../../binding/construct.js';
import { isObject } from '../../binding/details.js';
import type { XmlClass } from '../../api/xml-object.js';
import type { Frame } from '../../validate/frame.js';
import { describeValue, listOf, quote, suggest } from '../../base/wording.js';
import { splitExpandedName, XS_NAMESPACE } from '../../xml/names.js';

/** Takes a value, and gives the one that replaces it, or undefined. */
export type Visitor = (value: unknown) => unknown;

/** `use` is given for an attribute of the frame's element, and absent for its content. */
export interface Site {
  /** The datatype that makes what the callback gets, if it may apply to this simple value or to a part of it. */
  reader?(frame: Frame, use: AttributeRules | undefined, actual: CompiledType): Datatype | undefined;
  /** For a simple type: whether a value, an item or a member of this type is one of its own. */
  readonly covers?: (type: CompiledType) => boolean;
  /** Whether it applies to the element's object. */
  takesObject?(frame: Frame): boolean;
  /** Calls `visitor` with the value in the form that the callback's type promises. */
  readonly present?: (value: unknown, visitor: Visitor) => unknown;
}

function remembered(decide: (type: CompiledType) => boolean): (type: CompiledType) => boolean {
  const verdicts = new WeakMap<CompiledType, boolean>();
  return (type) => verdicts.get(type) ?? verdicts.set(type, decide(type)).get(type)!;
}

function simpleTypeSite(wanted: SimpleType, attribute?: string): Site {
  const { name, namespace } = wanted.meta;
  const [attributeNamespace, local] = attribute === undefined ? [] : splitExpandedName(attribute);
  const datatype = datatypeOf(wanted);
  const covers = remembered(({ type }) => {
    for (let link: SimpleType | undefined = type; link; link = link.meta.base) {
      // By name, because a built-in type with another representation is another object.
      const isSameBuiltIn =
        namespace === XS_NAMESPACE && link.meta.namespace === namespace && link.meta.name === name;
      if (link === wanted || isSameBuiltIn) return true;
    }
    return false;
  });
  const reaches = remembered((type) => {
    const parts = new Set([type]);
    for (const { item, members = [] } of parts) for (const part of item ? [item] : members) parts.add(part);
    return [...parts].some(covers);
  });
  return {
    covers,
    reader(_, use, actual) {
      const isNamed = local === undefined || (use?.local === local && use.namespace === attributeNamespace);
      return isNamed && reaches(actual) ? datatype : undefined;
    },
  };
}

function instancesOf({ element, rules, owner }: Meta): (frame: Frame) => boolean {
  if (element?.isAbstract) {
    throw new TypeError(`${owner.name} is abstract, so it never occurs. Use its type, or its substitutes`);
  }
  return element ? (frame) => frame.element === element : ({ type }) => type?.derivesFrom(rules) ?? false;
}

function classSite(meta: Meta): Site {
  const { owner, element, rules } = meta;
  const matches = instancesOf(meta);
  if (rules.owner) {
    return {
      takesObject: matches,
      // A field may hold a plain instance of the element's type.
      present: (value, visitor) => visitor(value instanceof owner ? value : elementOf(owner, value)),
    };
  }
  // A field holds the bare value of an element of a simple type.
  return {
    reader: (frame, use) => (use === undefined && frame.element === element ? rules.held : undefined),
    present(value, visitor) {
      const object = Object.assign(create(owner), { value });
      const result = visitor(object) ?? object;
      const replacement = isObject(result) && result instanceof owner ? result.value : result;
      return replacement === value ? undefined : replacement;
    },
  };
}

/** Types cannot tell the value of a list type from a repeated element, so both go item by item. */
function eachItem(value: unknown, visitor: Visitor): unknown {
  if (!Array.isArray(value)) return visitor(value);
  const items = value.map((item: unknown) => visitor(item) ?? item);
  return items.some((item, index) => item !== value[index]) ? items : undefined;
}

function childSite(isHolder: (frame: Frame) => boolean, member: Member, tag?: string): Site {
  const heldType = ({ edge, parent }: Frame): Frame['type'] =>
    edge?.member.path === member.path && (tag === undefined || edge.slot.tag === tag) && isHolder(parent)
      ? edge.slot.held?.type
      : undefined;
  return {
    reader(frame, use) {
      const type = use ? undefined : heldType(frame);
      return type?.owner ? undefined : type?.held;
    },
    takesObject: (frame) => heldType(frame)?.owner !== undefined,
    ...(!member.isList && !member.isTagged && { present: eachItem }),
  };
}

function fieldSite(meta: Meta, field: string): Site {
  const { attributesByField, held, members } = meta.rules;
  const matches = instancesOf(meta);
  const own = field === 'value' && held ? held : attributesByField.get(field)?.held;
  if (own) {
    return {
      reader: (frame, use) => ((use?.field ?? 'value') === field && matches(frame) ? own : undefined),
      present: eachItem,
    };
  }
  const paths = [...attributesByField.keys(), ...(held ? ['value'] : [])];
  for (const member of members.values()) {
    for (const { tag, held: element } of member.slots.values()) {
      const path = member.isTagged ? `${member.path}.${tag}` : member.path;
      if (element && path === field) return childSite(matches, member, member.isTagged ? tag : undefined);
      if (element) paths.push(path);
    }
  }
  const hint = suggest(field, paths) || (paths.length > 0 ? `. Use ${listOf(paths.map(quote))}` : '');
  throw new TypeError(`${quote(field)} names no element or attribute of ${meta.owner.name}${hint}`);
}

/** `field` narrows a class to one of its fields. */
export function siteOf(target: unknown, field: string | undefined): Site {
  if (typeof target === 'function' && 'meta' in target) {
    const meta = metaOf(target as XmlClass); // Only such a class has `meta`.
    if (meta.owner !== target || (meta.rules.isAnyType && !meta.element)) {
      throw new TypeError(`${target.name} is not a generated class, which is what documents are read as`);
    }
    return field === undefined ? classSite(meta) : fieldSite(meta, field);
  }
  if (field === undefined && isSimpleType(target)) return simpleTypeSite(target);
  if (field === undefined && isObject(target)) {
    const { attribute, type } = target;
    if (typeof attribute === 'string' && isSimpleType(type)) return simpleTypeSite(type, attribute);
  }
  const expected = field === undefined ? 'a generated class or a simple type' : 'a class before the field';
  throw new TypeError(`expected ${expected}, but found ${describeValue(target)}`);
}
