import { builtInType } from '../../runtime/datatypes/built-in-table.js';
import { describeValue, quote } from '../../runtime/base/wording.js';
import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import { resolvePrefix } from '../../schema/nodes.js';
import type { Namespaces, QualifiedName } from '../../schema/syntax.js';
import type { Place } from './place.js';
import type { AttributeGroupSpec, TypeSpec } from './specs.js';

/** A definition with a name. XSD has no local names, so one from an inner scope is called `Outer.Inner`. */
export interface Named<Spec> {
  readonly name: string;
  readonly spec: Spec;
  readonly scope: Scope;
  readonly place: Place;
}

/** The top-level definitions of one kind. The list grows as inner scopes are entered. */
class Table<Spec> {
  readonly all: Named<Spec>[] = [];
  readonly #taken = new Set<string>();

  add(wanted: string, spec: Spec, scope: Scope, place: Place): Named<Spec> {
    let name = wanted;
    for (let number = 2; this.#taken.has(name); number++) name = wanted + number;
    this.#taken.add(name);
    const named = { name, spec, scope, place };
    this.all.push(named);
    return named;
  }
}

export class Globals {
  readonly types = new Table<TypeSpec>();
  readonly attributeGroups = new Table<AttributeGroupSpec>();
  readonly namespace: string;
  readonly namespaces: Namespaces;
  usesXml = false;

  constructor(namespace: string, namespaces: Namespaces) {
    this.namespace = namespace;
    this.namespaces = namespaces;
  }
}

export class Scope {
  readonly globals: Globals;
  readonly use: AttributeGroupSpec['use'];
  /** The name of what it belongs to; empty for the schema. */
  readonly owner: string;
  readonly #outer: Scope | undefined;
  readonly #types = new Map<string, Named<TypeSpec>>();
  readonly #attributeGroups = new Map<string, Named<AttributeGroupSpec>>();

  constructor(outer: Scope | Globals, owner: string, spec: AttributeGroupSpec, place: Place, use = spec.use) {
    this.#outer = outer instanceof Scope ? outer : undefined;
    this.globals = outer instanceof Scope ? outer.globals : outer;
    this.owner = owner;
    this.use = use;
    const stem = this.#outer ? `${owner}.` : '';
    for (const [name, type, at] of place.entries('types', spec.types)) {
      this.#types.set(name, this.globals.types.add(stem + name, type, this, at));
    }
    for (const [name, group, at] of place.entries('attributeGroups', spec.attributeGroups)) {
      this.#attributeGroups.set(name, this.globals.attributeGroups.add(stem + name, group, this, at));
    }
  }

  findType(name: string): Named<TypeSpec> | undefined {
    return this.#types.get(name) ?? this.#outer?.findType(name);
  }

  type(name: string, place: Place): QualifiedName {
    const found = this.findType(name);
    const isBuiltIn = !found && (name === 'anyType' || builtInType(name, '1.1') !== undefined);
    return isBuiltIn ? { namespace: XS_NAMESPACE, local: name } : this.global(found?.name ?? name, place);
  }

  isBuiltInSimple(name: string, place: Place): boolean {
    const { namespace, local } = this.type(name, place);
    return namespace === XS_NAMESPACE && local !== 'anyType';
  }

  attributeGroup(name: string, place: Place): QualifiedName {
    const found = this.#attributeGroups.get(name);
    return found || !this.#outer
      ? this.global(found?.name ?? name, place)
      : this.#outer.attributeGroup(name, place);
  }

  /** A top-level name: in the target namespace, unless it has a prefix. */
  global(name: string, place: Place): QualifiedName {
    if (typeof name !== 'string') place.fail(`expected a name, but found ${describeValue(name)}`);
    const colon = name.indexOf(':');
    if (colon < 0) return { namespace: this.globals.namespace, local: name };
    const prefix = name.slice(0, colon);
    const namespace = resolvePrefix(this.globals.namespaces, prefix);
    if (namespace === undefined)
      place.fail(`the prefix of ${quote(name)} is not in "imports"`, 'src-resolve');
    this.globals.usesXml ||= prefix === 'xml';
    return { namespace, local: name.slice(colon + 1), prefix };
  }
}
