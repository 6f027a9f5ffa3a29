// Turns plain values into objects, for constructors and for JSON alike. A work list takes the place of recursion.
import type { Datatype } from '../datatypes/datatype.js';
import { toQName } from '../datatypes/qname.js';
import { isFault } from '../base/fault.js';
import { XmlError } from '../base/issue.js';
import { defaultLimits } from '../base/limits.js';
import { metaOf } from '../meta/class-meta.js';
import { findType } from '../meta/derivation.js';
import type { ElementRules } from '../meta/element-rules.js';
import type { Layout, Member } from '../meta/layout.js';
import type { Slot } from '../meta/leaf.js';
import type { Schema } from '../meta/schema.js';
import { rulesOf, type TypeRules } from '../meta/type-rules.js';
import { describeValue, listOf, quote, suggest } from '../base/wording.js';
import { splitExpandedName } from '../xml/names.js';
import { create, ownFields } from './construct.js';
import { copyDetails, isDetails, isObject, isPlainObject, isTextRecord, type Fields } from './details.js';
import { recordsOf } from './records.js';
import {
  AnyType,
  classOf,
  isXmlElement,
  metaOfObject,
  XmlElement,
  type XmlClass,
  type XmlObject,
} from '../api/xml-object.js';

/** The keys that lead to a value, innermost first. */
type Trail = readonly [key: string | number, outer: Trail] | undefined;

export interface ShapeIssue {
  readonly code: string;
  readonly message: string;
  readonly keys: (string | number)[];
}

/** Every key that an object may have. */
export function fieldNames(object: object): string[] {
  const { attributesByField, anyAttributeField, held, layout } = metaOf(classOf(object)).rules;
  const optional = [isXmlElement(object) && 'name', anyAttributeField, held && 'value'];
  return [
    ...attributesByField.keys(),
    ...layout.byName.keys(),
    ...optional.filter((key): key is string => typeof key === 'string'),
    '$nil',
    '$xml',
  ];
}

export class Builder {
  readonly issues: ShapeIssue[] = [];
  limits = defaultLimits;
  replacements: ReadonlyMap<XmlClass, XmlClass> | undefined = undefined;
  private readonly convert: (datatype: Datatype, value: unknown) => unknown;
  private readonly work: [object: XmlObject, init: unknown, trail: Trail, depth: number][] = [];
  private depth = 0;

  constructor(convert: Builder['convert']) {
    this.convert = convert;
  }

  /** Fills what is left, and returns whether all went well. */
  run(): boolean {
    for (let job; this.issues.length <= this.limits.issues && (job = this.work.pop());) {
      const [object, init, trail, depth] = job;
      this.depth = depth;
      if (depth < this.limits.depth) this.fill(object, init, trail);
      else {
        this.fail(
          undefined,
          `values nest more than ${depth} deep (limits.depth), or contain themselves`,
          'limit',
        );
        break;
      }
    }
    return this.issues.length === 0;
  }

  /** The same, but throws. Paths start with `name`. */
  finish(name: string): void {
    if (this.run()) return;
    const step = (key: string | number): string => (typeof key === 'number' ? `[${key + 1}]` : `/${key}`);
    throw new XmlError(
      this.issues.map(({ keys, ...issue }) => ({ ...issue, path: [name, ...keys].map(step).join('') })),
    );
  }

  fill(instance: XmlObject, given: unknown, trail?: Trail): void {
    const object: Fields = instance as XmlObject & Fields; // Its class declares the fields.
    const { rules, element } = metaOf(classOf(object));
    const { held, anyAttributeField, attributesByField, layout } = rules;
    let init = metaOfObject(given) ? ownFields(given!) : given;
    if (held && !isPlainObject(init)) init = { value: init };
    if (rules.isAnyType && typeof init === 'string') init = { children: [init] };
    if (!isObject(init)) return this.wrongKind(trail, 'an object', init);

    for (const key of Object.keys(init)) {
      if (layout.byName.has(key) || attributesByField.has(key) || (held && key === 'value')) continue;
      const implied =
        key === '$type' ? rules.expandedName : key === '$element' ? element?.expandedName : undefined;
      if (implied !== init[key]) this.checkKey(key, fieldNames(object), instance.constructor.name, trail);
    }
    if (isXmlElement(object)) {
      object.name =
        toQName(init.name) ?? this.wrongKind(['name', trail], 'a QName or "{namespace}local"', init.name)!;
    }
    // Attributes are written in the order of their keys, so that order is kept.
    for (const field in init) {
      const use = attributesByField.get(field);
      if (use && init[field] !== undefined) object[field] = this.value(use.held, init[field], [field, trail]);
    }
    for (const use of this.isVerbatim ? [] : rules.attributes) {
      if (use.isRequired && use.constraint) object[use.field] ??= rules.defaultOf(use);
    }
    if (anyAttributeField !== undefined) {
      const attributes = init[anyAttributeField] ?? (rules.isAnyType ? {} : undefined);
      if (isTextRecord(attributes)) object[anyAttributeField] = { ...attributes };
      else if (attributes !== undefined)
        this.wrongKind([anyAttributeField, trail], 'an object of strings', attributes);
    }
    if (held && init.value !== undefined)
      object.value = init.value === null ? null : this.value(held, init.value, ['value', trail]);
    this.members(object, layout, init, trail);

    const { $nil, $xml } = init;
    if ($nil === true) object.$nil = true;
    else if ($nil !== undefined && $nil !== false) this.wrongKind(['$nil', trail], 'a boolean', $nil);
    if (isDetails($xml))
      object.$xml = copyDetails($xml, (item) => this.node(item, undefined, ['$xml', trail]))!;
    else if ($xml !== undefined) this.wrongKind(['$xml', trail], 'XmlDetails', $xml);
  }

  /** Whether to add nothing that the input lacks, as for a stored document. */
  isVerbatim = false;

  /** One item of a field. */
  item(member: Member, item: unknown, trail?: Trail): unknown {
    if ((member.holdsText && typeof item === 'string') || recordsOf(item)) return item;
    if (!member.round && !member.isTagged) return this.held(member, member.onlySlot, item, trail);
    if (!isObject(item)) return this.wrongKind(trail, member.round ? 'an object' : '{ name, value }', item);
    const known = member.round ? [...member.round.byName.keys()] : ['name', 'value'];
    for (const key of Object.keys(item)) this.checkKey(key, known, `an item of ${member.name}`, trail);
    if (member.round) return this.members({}, member.round, item, trail);
    const { name, value } = item;
    const slot = typeof name === 'string' ? member.slot(name) : undefined;
    if (slot) return { name, value: this.held(member, slot, value, ['value', trail]) };
    return this.fail(['name', trail], unknownTag(member, name));
  }

  /** An instance for `init` as the element, of the class that its `$type` names. */
  instance(element: ElementRules, init: unknown, trail?: Trail): XmlObject | undefined {
    let { type } = element;
    const name = isObject(init) ? init.$type : undefined;
    if (typeof name === 'string') {
      const named = typeNamed(element, name);
      if (named?.owner) type = named;
      else
        return this.fail(
          ['$type', trail],
          `${quote(name)} names no complex type that derives from ${type.local}`,
          'cvc-elt.4.3',
        );
    }
    return this.later(element.classFor(type, this.replacements) ?? AnyType, init, trail);
  }

  /** What a wildcard holds, or a document's root. `source` gives the declared elements. */
  node(init: unknown, source: Member | Schema | undefined, trail?: Trail): unknown {
    if (metaOfObject(init)) return init;
    if (!isObject(init)) return this.wrongKind(trail, "an XmlElement or an element's instance", init);
    if (typeof init.$element !== 'string') return this.later(XmlElement, init, trail);
    const [namespace, local] = splitExpandedName(init.$element);
    const element = declarationIn(source, namespace, local) ?? declarationIn(this.schema, namespace, local);
    return element
      ? this.instance(element, init, trail)
      : this.fail(['$element', trail], `${quote(init.$element)} is not a declared element`, 'cvc-elt.1');
  }

  /** Where to find `$element` when a wildcard cannot say. */
  schema: Schema | undefined = undefined;

  private later(owner: XmlClass, init: unknown, trail: Trail): XmlObject {
    const object = create(owner);
    this.work.push([object, init, trail, this.depth + (trail ? 1 : 0)]);
    return object;
  }

  private members(object: Fields, layout: Layout, init: Fields, outer: Trail): Fields {
    for (const member of layout.members) {
      const value = init[member.name];
      const trail: Trail = [member.name, outer];
      if (!member.isList) {
        if (value !== undefined) object[member.name] = this.item(member, value, trail);
      } else if (value === undefined) object[member.name] = [];
      else if (!Array.isArray(value)) this.wrongKind(trail, 'an array', value);
      else
        object[member.name] = Array.from(value, (item: unknown, index) =>
          this.item(member, item, [index, trail]),
        );
    }
    return object;
  }

  private held(member: Member, slot: Slot | undefined, value: unknown, trail: Trail): unknown {
    if (!slot?.held) return this.node(value, member, trail);
    const held = slot.held.type;
    if (value === null) return value;
    if (!held.owner) return this.value(held.held!, value, trail);
    // An instance of another class may still have the right fields, as an amount of another name does.
    return metaOfObject(value)?.rules.derivesFrom(held)
      ? value
      : this.instance(slot.element!.type.owner ? slot.element! : slot.held, value, trail);
  }

  private value(datatype: Datatype, init: unknown, trail: Trail): unknown {
    const value = this.convert(datatype, init);
    return isFault(value) ? this.fail(trail, value.message, value.code) : value;
  }

  private checkKey(key: string, known: readonly string[], holder: string, trail: Trail): void {
    if (!known.includes(key) && this.issues.length <= this.limits.issues)
      this.fail(
        [key, trail],
        `${holder} has no field ${quote(key)}${suggest(key, known)}`,
        'cvc-complex-type.2.4',
      );
  }

  private wrongKind(trail: Trail, expected: string, found: unknown): undefined {
    return this.fail(trail, `expected ${expected}, but found ${describeValue(found)}`);
  }

  private fail(trail: Trail, message: string, code = 'syntax'): undefined {
    const count = this.issues.length;
    const keys = [];
    for (let link = trail; link && count < this.limits.issues; link = link[1]) keys.push(link[0]);
    if (count < this.limits.issues) this.issues.push({ code, message, keys: keys.reverse() });
    else if (count === this.limits.issues)
      this.issues.push({
        code: 'limit',
        message: `there are more than ${count} issues (limits.issues)`,
        keys: [],
      });
    return undefined;
  }
}

export function unknownTag(member: Member, name: unknown): string {
  const tags = [...member.slots.keys()];
  return `expected the name ${listOf(tags.map(quote))}, but found ${describeValue(name)}${typeof name === 'string' ? suggest(name, tags) : ''}`;
}

function typeNamed({ type, alternatives }: ElementRules, name: string): TypeRules | undefined {
  const candidates = [type, ...(alternatives?.types.map(rulesOf) ?? [])];
  const named = candidates.map((candidate) => findType(candidate, ...splitExpandedName(name), type.settings));
  return candidates.find(({ expandedName }) => expandedName === name) ?? named.find(Boolean);
}

function declarationIn(
  source: Member | Schema | undefined,
  namespace: string,
  local: string,
): ElementRules | undefined {
  if (!source) return undefined;
  if (!('leaves' in source)) {
    const owner = source.element(local, namespace);
    return owner && metaOf(owner).element;
  }
  const found = source.leaves.map(
    (leaf) =>
      leaf.slotFor(namespace, local)?.element ?? declarationIn(leaf.wildcard?.declarations, namespace, local),
  );
  return found.find((element) => element?.owner);
}
