// A component as a label and a list of parts. Two have the same structure if their labels and their parts do.
import type {
  AttributeDeclaration,
  AttributeGroup,
  AttributeUse,
  ComplexType,
  ElementDeclaration,
  IdentityConstraint,
  ModelGroup,
  Named,
  Particle,
  SimpleType,
  Type,
  Wildcard,
  XPathExpression,
} from '../../model/components.js';
import { compareText } from '../../model/names.js';
import { isLeaf, occursOnce } from '../../model/particles.js';
import { expandedName } from '../../runtime/xml/names.js';
import { pathsOf } from '../shared/constraint-paths.js';
import { type Literal, nearestBuiltIn } from '../shared/values.js';
import { type NamespaceMapper, mapExpandedName } from './map-namespaces.js';

export type Component = Type | ElementDeclaration | AttributeDeclaration | ModelGroup | AttributeGroup;

export interface Structure {
  readonly label: string;
  readonly parts: readonly Component[];
}

const sorted = (items: readonly unknown[]): string[] => items.map((item) => JSON.stringify(item)).sort();

/** Without the groups that change nothing, such as the one that joins an extension to its base. */
function flatten(particle: Particle): Particle {
  if (isLeaf(particle)) return particle;
  const particles = particle.particles
    .map(flatten)
    .flatMap((part) => (part.kind === particle.kind && occursOnce(part) ? part.particles : part));
  const [first, second] = particles;
  return first && !second && occursOnce(particle) ? first : { ...particle, particles };
}

/** Describes a component as plain data, for its label, and collects the components that it refers to as `parts`. */
class StructureDescriber {
  readonly parts: Component[] = [];
  readonly #mapNamespace: NamespaceMapper;

  constructor(mapNamespace: NamespaceMapper) {
    this.#mapNamespace = mapNamespace;
  }

  describe(component: Component): unknown {
    switch (component.kind) {
      case 'simpleType':
        return this.#simpleType(component);
      case 'complexType':
        return this.#complexType(component);
      case 'element':
        return this.#element(component);
      case 'attribute':
        return [this.#addPart(component.type), this.#constraint(component), component.inheritable];
      case 'group':
        return this.#particle(flatten(component.content));
      case 'attributeGroup':
        return [this.#uses(component.attributes), this.#wildcard(component.attributeWildcard)];
    }
  }

  /** Adds a part. The label says only whether there is one. */
  #addPart(component: Component | undefined): boolean {
    if (component) this.parts.push(component);
    return component !== undefined;
  }

  #name({ namespace, name }: Named): string {
    return expandedName(this.#mapNamespace(namespace), name);
  }

  #literal({ value, prefixes }: Literal): unknown {
    return [value, sorted(prefixes.map(([prefix, uri]) => [prefix, this.#mapNamespace(uri)]))];
  }

  #constraint({ valueConstraint }: Pick<AttributeUse, 'valueConstraint'>): unknown {
    return valueConstraint && [valueConstraint.kind, this.#literal(valueConstraint)];
  }

  #expression({ test, prefixes }: XPathExpression): unknown {
    return this.#literal({ value: test.trim(), prefixes });
  }

  #wildcard(wildcard: Wildcard | undefined): unknown {
    if (!wildcard) return undefined;
    const { process, namespaces, notNamespaces, notNames, notDefined, notDefinedSibling } = wildcard;
    const names = notNames.map((name) => mapExpandedName(name, this.#mapNamespace)).sort();
    return [
      process,
      namespaces?.map(this.#mapNamespace).sort(),
      notNamespaces.map(this.#mapNamespace).sort(),
      names,
      notDefined,
      notDefinedSibling,
    ];
  }

  #simpleType(type: SimpleType): unknown {
    const { enumeration, patterns, assertions, ...limits } = type.effectiveFacets;
    const memberTypes = type.variety === 'union' ? type.memberTypes : [];
    const parts = type.variety === 'list' ? [type.itemType] : memberTypes;
    return [
      type.variety === 'atomic' ? nearestBuiltIn(type) : type.variety,
      parts.map((part) => this.#addPart(part)),
      sorted(Object.entries(limits).filter(([name]) => name !== 'fixed')),
      enumeration && sorted(enumeration.map((value) => this.#literal(value))),
      patterns && sorted(patterns.map(sorted)),
      assertions && sorted(assertions.map((each) => this.#expression(each))),
    ];
  }

  #particle(particle: Particle): unknown {
    const head = [particle.kind, particle.min, `${particle.max}`];
    if (particle.kind === 'any') return [head, this.#wildcard(particle.wildcard)];
    if (particle.kind === 'element')
      return [head, this.#name(particle.element), this.#addPart(particle.element)];
    const nameOf = (part: Particle): string => (part.kind === 'element' ? part.element.name : '');
    const parts =
      particle.kind === 'sequence'
        ? particle.particles
        : particle.particles.toSorted((a, b) => compareText(nameOf(a), nameOf(b)));
    return [head, parts.map((part) => this.#particle(part))];
  }

  #uses(uses: readonly AttributeUse[]): unknown {
    const nameOf = ({ attribute }: AttributeUse): string =>
      attribute.namespace ? this.#name(attribute) : attribute.name;
    return uses
      .toSorted((a, b) => compareText(nameOf(a), nameOf(b)))
      .map((use) => [
        nameOf(use),
        use.required,
        this.#constraint(use),
        use.inheritable,
        this.#addPart(use.attribute.type),
      ]);
  }

  #complexType(type: ComplexType): unknown {
    const { effectiveContent, openContent } = type;
    return [
      [type.contentKind, type.abstract, sorted(type.block), this.#addPart(type.valueType)],
      effectiveContent && this.#particle(flatten(effectiveContent)),
      [openContent?.mode, this.#wildcard(openContent?.wildcard)],
      [this.#uses(type.effectiveAttributes), this.#wildcard(type.attributeWildcard)],
      sorted(type.effectiveAssertions.map((each) => this.#expression(each))),
    ];
  }

  #identity(constraint: IdentityConstraint): string {
    const moved = (key: string, value: unknown): unknown =>
      key === 'namespace' && typeof value === 'string' ? this.#mapNamespace(value) : value;
    return JSON.stringify(
      [constraint.kind, pathsOf(constraint), constraint.refer && pathsOf(constraint.refer)],
      moved,
    );
  }

  #element(element: ElementDeclaration): unknown {
    return [
      [
        this.#addPart(element.type),
        element.abstract,
        element.nillable,
        sorted(element.block),
        this.#constraint(element),
      ],
      element.identityConstraints.map((each) => this.#identity(each)).sort(),
      element.alternatives.map(({ condition, type }) => [
        condition && this.#expression(condition),
        this.#addPart(type),
      ]),
    ];
  }
}

export function structureOf(component: Component, mapNamespace: NamespaceMapper): Structure {
  const describer = new StructureDescriber(mapNamespace);
  return { label: JSON.stringify([component.kind, describer.describe(component)]), parts: describer.parts };
}
