// Abstract patterns and abstract rules (ISO/IEC 19757-3, 6.2), resolved on the elements themselves.
import { quote } from '../runtime/base/wording.js';
import { NAME_PART } from '../runtime/xml/names.js';
import type { LoadSettings } from '../schema/load-settings.js';
import { attributeOf, elementsIn } from '../schema/nodes.js';
import type { ForeignElement } from '../schema/syntax.js';
import {
  byId,
  isAbstract,
  isSchematron,
  reportUnknown,
  requiredAttribute,
  tagOf,
  tokenOf,
} from './elements.js';

/** The values of an abstract pattern's parameters. */
export type Parameters = ReadonlyMap<string, string>;

/** A pattern that runs. Its rules have no `extends`, and none is abstract. */
export interface ConcretePattern {
  readonly element: ForeignElement;
  readonly parameters: Parameters;
}

const REFERENCE = new RegExp(`\\$([${NAME_PART}]+(?::[${NAME_PART}]+)?)`, 'gu');

export function childrenNamed(parent: ForeignElement, name: string): ForeignElement[] {
  return elementsIn(parent).filter((child) => isSchematron(child, name));
}

/** With the text of each parameter in place of `$name`, in every attribute and text. */
export function substitute(element: ForeignElement, parameters: Parameters): ForeignElement {
  if (parameters.size === 0) return element;
  const replace = (text: string): string =>
    text.replace(REFERENCE, (all, name: string) => parameters.get(name) ?? all);
  return {
    ...element,
    attributes: element.attributes.map((attribute) => ({ ...attribute, value: replace(attribute.value) })),
    content: element.content.map((item) =>
      typeof item === 'string' ? replace(item) : substitute(item, parameters),
    ),
  };
}

class AbstractResolver {
  readonly #settings: LoadSettings;
  readonly #patterns: ReadonlyMap<string, ForeignElement>;
  /** A rule may also extend one outside its own pattern. */
  readonly #rules: readonly ForeignElement[];
  #expansion = 0;

  constructor(schema: ForeignElement, settings: LoadSettings) {
    const patterns = childrenNamed(schema, 'pattern');
    const shared = childrenNamed(schema, 'rules').flatMap((each) => childrenNamed(each, 'rule'));
    this.#settings = settings;
    this.#patterns = new Map(
      [...byId(patterns, settings.issues)].filter(([, pattern]) => isAbstract(pattern)),
    );
    this.#rules = [...shared, ...patterns.flatMap((each) => childrenNamed(each, 'rule'))].filter(isAbstract);
    for (const rule of shared)
      if (!isAbstract(rule)) this.#refuse(rule, 'must be abstract, since it is in no pattern');
    for (const each of [...this.#rules, ...patterns.filter(isAbstract)])
      requiredAttribute(each, 'id', settings.issues);
    for (const rule of this.#rules)
      if (tokenOf(rule, 'context')) this.#refuse(rule, 'is abstract, and so cannot have a context');
  }

  resolve(pattern: ForeignElement): ConcretePattern {
    const name = tokenOf(pattern, 'is-a');
    const template = name === undefined ? pattern : this.#patterns.get(name);
    if (name !== undefined && !template)
      reportUnknown(pattern, 'abstract pattern', name, this.#patterns.keys(), this.#settings.issues);
    for (const stray of childrenNamed(pattern, name === undefined ? 'param' : 'rule'))
      this.#refuse(stray, `cannot stand in a pattern ${name === undefined ? 'without' : 'with'} "is-a"`);
    const own = template === pattern ? [] : elementsIn(pattern);
    const inherited = template ? elementsIn(template) : [];
    const local = byId(
      inherited.filter((each) => isSchematron(each, 'rule') && isAbstract(each)),
      this.#settings.issues,
    );
    const content = [...own, ...inherited].flatMap((child) => {
      if (!isSchematron(child, 'rule')) return [child];
      return isAbstract(child) ? [] : [{ ...child, content: this.#contentOf(child, local, []) }];
    });
    const parameters = this.#parametersOf(pattern);
    return { element: substitute({ ...pattern, content }, parameters), parameters };
  }

  #refuse(element: ForeignElement, complaint: string): void {
    this.#settings.issues.error('schematron', `${tagOf(element)} ${complaint}`, element.position);
  }

  #parametersOf(pattern: ForeignElement): Parameters {
    const parameters = new Map<string, string>();
    for (const parameter of childrenNamed(pattern, 'param')) {
      const name = requiredAttribute(parameter, 'name', this.#settings.issues) ?? '';
      const value = attributeOf(parameter, 'value');
      if (value === undefined) this.#refuse(parameter, 'needs the attribute "value"');
      else if (!parameters.has(name)) parameters.set(name, value);
      else if (parameters.get(name) !== value) this.#refuse(parameter, `gives ${quote(name)} a second value`);
    }
    return parameters;
  }

  /** A rule's children, with those of an abstract rule in place of each `extends`. */
  #contentOf(
    rule: ForeignElement,
    local: ReadonlyMap<string, ForeignElement>,
    outer: ForeignElement[],
  ): ForeignElement[] {
    const { issues, limits } = this.#settings;
    return elementsIn(rule).flatMap((child) => {
      if (outer.length > 0 && ++this.#expansion > limits.groupExpansion) {
        const message = `abstract rules expand to more than ${limits.groupExpansion} elements (limits.groupExpansion)`;
        issues.fatal('limit', message, child.position);
      }
      if (!isSchematron(child, 'extends')) return [child];
      const id = requiredAttribute(child, 'rule', issues);
      if (id === undefined) return [];
      const base = local.get(id) ?? this.#rules.find((each) => tokenOf(each, 'id') === id);
      if (base && !outer.includes(base)) return this.#contentOf(base, local, [...outer, base]);
      if (base) this.#refuse(child, `makes the rule ${quote(id)} extend itself`);
      else
        reportUnknown(
          child,
          'abstract rule',
          id,
          this.#rules.flatMap((each) => tokenOf(each, 'id') ?? []),
          issues,
        );
      return [];
    });
  }
}

export function concretePatterns(schema: ForeignElement, settings: LoadSettings): ConcretePattern[] {
  const resolver = new AbstractResolver(schema, settings);
  return childrenNamed(schema, 'pattern')
    .filter((pattern) => !isAbstract(pattern))
    .map((pattern) => resolver.resolve(pattern));
}
