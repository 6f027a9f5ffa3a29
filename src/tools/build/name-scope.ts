import { describeValue, quote } from '../../runtime/base/wording.js';
import { builtInType } from '../../runtime/datatypes/built-in-table.js';
import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import { resolvePrefix } from '../../schema/nodes.js';
import type { Namespaces, QualifiedName } from '../../schema/syntax.js';
import type { SpecPath } from './spec-path.js';
import type { AttributeGroupSpec, TypeSpec } from './specs.js';

/** A definition with a name. XSD has no local names, so one from an inner scope is called `Outer.Inner`. */
export interface NamedSpec<Spec> {
  readonly name: string;
  readonly spec: Spec;
  readonly scope: NameScope;
  readonly path: SpecPath;
}

/** The top-level definitions of one kind. The list grows as inner scopes are entered. */
class DefinitionTable<Spec> {
  readonly all: NamedSpec<Spec>[] = [];
  readonly #taken = new Set<string>();

  add(wanted: string, spec: Spec, scope: NameScope, path: SpecPath): NamedSpec<Spec> {
    let name = wanted;
    for (let number = 2; this.#taken.has(name); number++) name = wanted + number;
    this.#taken.add(name);
    const named = { name, spec, scope, path };
    this.all.push(named);
    return named;
  }
}

/** What all scopes of one schema share. */
export class SchemaGlobals {
  readonly types = new DefinitionTable<TypeSpec>();
  readonly attributeGroups = new DefinitionTable<AttributeGroupSpec>();
  readonly namespace: string;
  readonly namespaces: Namespaces;
  usesXml = false;

  constructor(namespace: string, namespaces: Namespaces) {
    this.namespace = namespace;
    this.namespaces = namespaces;
  }
}

/** The types and attribute groups that a definition names. A name that is not here is looked for in the outer scope. */
export class NameScope {
  readonly globals: SchemaGlobals;
  /** The default `use` of the attributes that are written in this scope. */
  readonly use: AttributeGroupSpec['use'];
  /** The name of what it belongs to; empty for the schema. */
  readonly owner: string;
  readonly #outer: NameScope | undefined;
  readonly #types = new Map<string, NamedSpec<TypeSpec>>();
  readonly #attributeGroups = new Map<string, NamedSpec<AttributeGroupSpec>>();

  constructor(
    outer: NameScope | SchemaGlobals,
    owner: string,
    spec: AttributeGroupSpec,
    path: SpecPath,
    use = spec.use,
  ) {
    this.#outer = outer instanceof NameScope ? outer : undefined;
    this.globals = outer instanceof NameScope ? outer.globals : outer;
    this.owner = owner;
    this.use = use;
    const stem = this.#outer ? `${owner}.` : '';
    for (const [name, type, at] of path.entries('types', spec.types)) {
      this.#types.set(name, this.globals.types.add(stem + name, type, this, at));
    }
    for (const [name, group, at] of path.entries('attributeGroups', spec.attributeGroups)) {
      this.#attributeGroups.set(name, this.globals.attributeGroups.add(stem + name, group, this, at));
    }
  }

  findType(name: string): NamedSpec<TypeSpec> | undefined {
    return this.#types.get(name) ?? this.#outer?.findType(name);
  }

  type(name: string, path: SpecPath): QualifiedName {
    const found = this.findType(name);
    const isBuiltIn = !found && (name === 'anyType' || builtInType(name, '1.1') !== undefined);
    return isBuiltIn ? { namespace: XS_NAMESPACE, local: name } : this.global(found?.name ?? name, path);
  }

  isBuiltInSimple(name: string, path: SpecPath): boolean {
    const { namespace, local } = this.type(name, path);
    return namespace === XS_NAMESPACE && local !== 'anyType';
  }

  attributeGroup(name: string, path: SpecPath): QualifiedName {
    const found = this.#attributeGroups.get(name);
    return found || !this.#outer
      ? this.global(found?.name ?? name, path)
      : this.#outer.attributeGroup(name, path);
  }

  /** A top-level name: in the target namespace, unless it has a prefix. */
  global(name: string, path: SpecPath): QualifiedName {
    if (typeof name !== 'string') path.fail(`expected a name, but found ${describeValue(name)}`);
    const colon = name.indexOf(':');
    if (colon < 0) return { namespace: this.globals.namespace, local: name };
    const prefix = name.slice(0, colon);
    const namespace = resolvePrefix(this.globals.namespaces, prefix);
    if (namespace === undefined) path.fail(`the prefix of ${quote(name)} is not in "imports"`, 'src-resolve');
    this.globals.usesXml ||= prefix === 'xml';
    return { namespace, local: name.slice(colon + 1), prefix };
  }
}
