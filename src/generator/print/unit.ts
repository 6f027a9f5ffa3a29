import { type Code, code, identifier } from '../../../templates/code.js';
import type { Declaration } from '../../../templates/declarations.js';
import { type Fragment, fragment } from '../../../templates/statement.js';
import { numbered } from '../names/allocate.js';
import type { Component } from '../names/classes.js';
import type { EvalOptions, ModuleExport } from '../options.js';
import type { Plan } from '../plan/plan.js';
import { CODEGEN_ENTRY } from '../runtime-entries.js';

/** The names under which generated code imports the runtime, and its XPath. */
export const RUNTIME = code`$`;
export const XPATH = code`$x`;

/** Something of the user's that generated code uses: an export to import, or in the mode `eval` the value. */
export type External = ModuleExport | { readonly value: unknown };

export interface PrintOptions {
  /** Whether types and comments are wanted, or only the JavaScript. */
  readonly typed: boolean;
  readonly baseClass: ModuleExport | EvalOptions['baseClass'];
  /** For the mode `eval`: gives a function that prints and runs a class's definition when it is called. */
  readonly defer?: (print: () => Fragment, unit: Unit) => Code;
}

/** What the units of one module share. */
export class ModuleContext {
  readonly plan: Plan;
  readonly options: PrintOptions;
  /** Constants that the module needs for itself, made when they are first used. */
  readonly helpers = new Map<string, Unit>();
  readonly externals = new Map<Code, External>();
  readonly #helperNames = new Set<string>();
  readonly #externalNames = new Map<unknown, Code>();
  readonly #declared: ReadonlySet<string>;

  constructor(plan: Plan, options: PrintOptions) {
    this.plan = plan;
    this.options = options;
    this.#declared = new Set(plan.components.map((component) => plan.nameOf(component).name));
  }

  /** Whether a generated name hides this global. */
  hides(name: string): boolean {
    return this.#declared.has(name);
  }

  helperName(stem: string): Code {
    let count = 1;
    while (this.#helperNames.has(numbered(stem, count)) || this.hides(numbered(stem, count))) count++;
    this.#helperNames.add(numbered(stem, count));
    return identifier(numbered(stem, count));
  }

  externalName(external: External, stem: string): Code {
    const key = 'value' in external ? external.value : JSON.stringify([external.module, external.export]);
    let name = this.#externalNames.get(key);
    if (name === undefined) {
      const wanted = `$${stem}`;
      name = this.helperName(wanted === XPATH ? `${wanted}_` : wanted);
      this.#externalNames.set(key, name);
      this.externals.set(name, external);
    }
    return name;
  }
}

/** The declarations of one name, which are never split between files, and the names that they use. */
export class Unit {
  readonly context: ModuleContext;
  readonly plan: Plan;
  readonly name: Code;
  /** What it is generated from. A helper has none. */
  readonly component: Component | undefined;
  /** For a helper: whether it is part of the module's API, belongs with the settings, or neither. */
  role: 'export' | 'settings' | 'helper' = 'export';
  /** False if its code never names `$`, whose import a strict compiler would then call unused. */
  usesRuntime = true;
  readonly declarations: Declaration[] = [];
  /** The names that it uses as values, and as types. */
  readonly values = new Set<Code>();
  readonly types = new Set<Code>();
  /** Names that it needs an alias `Name$` for, because a type in its own namespace hides them. */
  readonly aliased = new Set<Code>();
  /** The names in its own namespace, while that is being printed. */
  #nestedNames: ReadonlySet<string> | undefined;

  constructor(context: ModuleContext, name: Code, component?: Component) {
    this.context = context;
    this.plan = context.plan;
    this.name = name;
    this.component = component;
  }

  /** Refers to a class or a constant. */
  value(component: Component): Code {
    return this.use(identifier(this.plan.nameOf(component).name));
  }

  use(name: Code): Code {
    this.values.add(name);
    return name;
  }

  /** Refers to the type of a class's instances, or of a simple type's values. */
  type(component: Component): Code {
    const name = identifier(this.plan.nameOf(component).name);
    this.types.add(name);
    if (!this.#nestedNames?.has(name)) return name;
    this.aliased.add(name);
    return code`${name}$`;
  }

  /** Runs `print` with these names of the class's namespace hiding those of the module. */
  inNamespace<Printed>(names: ReadonlySet<string>, print: () => Printed): Printed {
    this.#nestedNames = names;
    const printed = print();
    this.#nestedNames = undefined;
    return printed;
  }

  /** Refers to a type in a class's namespace, such as `Line.Init`. */
  nestedType(component: Component, member: string): Code {
    const name = identifier(this.plan.nameOf(component).name);
    this.types.add(name);
    return code`${name}.${identifier(member)}`;
  }

  global(
    name: 'AsyncIterable' | 'Date' | 'InstanceType' | 'Promise' | 'Record' | 'ReturnType' | 'Uint8Array',
  ): Code {
    return this.context.hides(name) ? code`globalThis.${identifier(name)}` : identifier(name);
  }

  /** A function that returns the object which `print` gives. */
  thunk(print: () => Fragment): Fragment {
    return this.context.options.defer?.(print, this) ?? fragment`() => (${print()})`;
  }

  /** Refers to the helper for `key`, which `make` declares the first time. */
  helper(key: string, stem: string, make: (unit: Unit) => Declaration): Code {
    let unit = this.context.helpers.get(key);
    if (!unit) {
      unit = new Unit(this.context, this.context.helperName(stem));
      unit.role = 'helper';
      this.context.helpers.set(key, unit);
      unit.declarations.push(make(unit));
      // Moves it behind the helpers that it uses.
      this.context.helpers.delete(key);
      this.context.helpers.set(key, unit);
    }
    return this.use(unit.name);
  }

  /**
   * Refers to an export of the runtime where it is read as the module loads. Vite takes `$.name` there for a side
   * effect, and would keep the declaration with all that it leads to. So it is imported by its name, as `$name`.
   */
  loadedFromRuntime(name: string, ...uses: readonly ('value' | 'type')[]): Code {
    const isBundled = this.context.options.defer === undefined;
    if (!isBundled) return code`${RUNTIME}.${identifier(name)}`;
    const external = { module: CODEGEN_ENTRY, export: name };
    for (const use of uses) this.external(external, name, use);
    return this.context.externalName(external, name);
  }

  /** Refers to something of the user's. `stem` names a value that has no name of its own. */
  external(external: External, stem: string, as: 'value' | 'type'): Code {
    const name = this.context.externalName(external, 'value' in external ? stem : external.export);
    (as === 'value' ? this.values : this.types).add(name);
    return name;
  }
}
