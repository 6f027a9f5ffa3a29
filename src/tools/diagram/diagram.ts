import { append, memo } from '../../model/collections.js';
import type { ComplexType, ElementDeclaration, Model, Named, Type } from '../../model/components.js';
import type { CountRange } from '../../model/particles.js';
import { XML_NAMESPACE } from '../../runtime/xml/names.js';
import { ToolError } from '../errors.js';
import { cardinality, occurrencesIn } from '../shared/occurrences.js';
import { FLAG, NAME, checkModel, checkOptions, findRoot, namespacesOf } from '../shared/options.js';
import { complexTypesOf, topElementsOf } from '../shared/usage.js';
import { type Arrow, type Box, printDiagram } from './mermaid.js';

export interface DiagramOptions {
  /** Global elements or complex types to start from: `name`, `prefix:name` or `{namespace}name`. Default: all. */
  readonly root?: string | readonly string[] | undefined;
  /** How many steps of containment or derivation to follow from the roots. Default: all. */
  readonly depth?: number | undefined;
  /** Whether boxes list their attributes and the children that have no box. Default true. */
  readonly attributes?: boolean | undefined;
}

type Root = ElementDeclaration | ComplexType;

function isOwnComplex(type: Type | undefined): type is ComplexType {
  return type?.kind === 'complexType' && !type.builtIn;
}

/** A type that only gives a new name to a value, as most of UBL's do, is a row of its parent. */
function deservesBox(type: Type): type is ComplexType {
  return isOwnComplex(type) && (type.contentKind !== 'simple' || type.attributes.length > 0);
}

function rootsOf(model: Model, root: DiagramOptions['root']): Root[] {
  const names = typeof root === 'string' ? [root] : (root ?? []);
  if (names.length === 0) return topElementsOf(model);
  const types = model.types
    .filter(isOwnComplex)
    .filter(({ name, namespace }) => !model.element(name, namespace));
  return names.map((name) =>
    findRoot<Root>(model, name, [...model.elements, ...types], 'element or complex type'),
  );
}

/** The types to draw, each with its distance from the nearest root. A base is as near as the type that needs it. */
function distancesFrom(starts: readonly Type[], depth: number): Map<ComplexType, number> {
  const distances = new Map<ComplexType, number>();
  const declared = new Set<ComplexType>();
  let level = starts.filter(isOwnComplex);
  for (let distance = 0; distance <= depth && level.length; distance++) {
    const next: Type[][] = [];
    for (const type of level) {
      if (declared.has(type)) continue;
      declared.add(type);
      // Only where an element has the type can a derived one take its place.
      next.push(type.derived.filter(({ anonymous }) => !anonymous));
      for (let step: Type | undefined = type; isOwnComplex(step) && !distances.has(step); step = step.base) {
        distances.set(step, distance);
        next.push(
          step.elements
            .flatMap((element) => [element, ...element.substitutes])
            .map((element) => element.type),
        );
      }
    }
    level = next.flat().filter(deservesBox);
  }
  return distances;
}

function typeName(type: Type): string {
  if (!type.anonymous) return type.name;
  if (type.kind === 'simpleType' && type.derivation === 'list' && type.variety === 'list')
    return `list of ${typeName(type.itemType)}`;
  if (type.derivation === 'union') return 'union';
  return type.kind === 'simpleType' || type.valueType ? typeName(type.base!) : type.name;
}

/** A type that is named after its element tells nothing, but the base of a value does. */
function telling({ name, type }: ElementDeclaration): string {
  const isEcho = (each: Type): boolean => !each.builtIn && each.name === `${name}Type`;
  if (!isEcho(type)) return typeName(type);
  return type.kind === 'complexType' && type.valueType && !isEcho(type.base!) ? typeName(type.base!) : '';
}

function row(name: string, type: string, range: CountRange): string {
  return `${name}${type && `: ${type}`}${range.min === 1 && range.max === 1 ? '' : ` [${cardinality(range)}]`}`;
}

/** A name gets its namespace's label only where another namespace has it too. */
function labeller(model: Model, components: readonly Named[]): (component: Named) => string {
  const namesakes = new Map<string, string[]>();
  for (const { name, namespace } of components) append(namesakes, name, namespace);
  return ({ name, namespace }) =>
    namesakes.get(name)!.every((other) => other === namespace)
      ? name
      : `${namespacesOf(model).get(namespace)!.label}:${name}`;
}

function valueRows({ attributes, valueType, contentKind, base }: ComplexType): string[] {
  const inherits = isOwnComplex(base) && base.contentKind === contentKind && base.valueType === valueType;
  return [
    ...attributes.map(({ attribute: { name, namespace, type }, required }) =>
      row(`@${namespace === XML_NAMESPACE ? 'xml:' : ''}${name}`, typeName(type), {
        min: required ? 1 : 0,
        max: 1,
      }),
    ),
    ...(inherits
      ? []
      : valueType
        ? [`value: ${typeName(valueType)}`]
        : contentKind === 'mixed'
          ? ['mixed text']
          : []),
  ];
}

/** Gives a Mermaid `classDiagram` of a schema's complex types, with inheritance, containment and cardinalities. */
export function diagram(model: Model, options: DiagramOptions = {}): string {
  checkModel(model);
  checkOptions(options, {
    root: {
      words: 'a name or an array of names',
      test: (value) => [value].flat().every((each) => NAME.test(each)),
    },
    depth: {
      words: 'a whole number, 0 or more',
      test: (value) => value === Infinity || (Number.isInteger(value) && Number(value) >= 0),
    },
    attributes: FLAG,
  });
  const { depth = Infinity, attributes: hasRows = true } = options;
  const roots = [...new Set(rootsOf(model, options.root))];
  const isWhole = !options.root?.length && (depth === Infinity || roots.length === 0);
  const starts = roots.map((root) => (root.kind === 'element' ? root.type : root));
  const distances = distancesFrom(
    isWhole ? [...starts, ...complexTypesOf(model).filter(deservesBox)] : starts,
    depth,
  );
  // An element with a type of its own shares that type's box.
  const elements = roots
    .filter((root) => root.kind === 'element')
    .filter(({ type }) => !(type.anonymous && isOwnComplex(type)));
  if (elements.length + distances.size === 0)
    throw new ToolError('the schemas have no element and no complex type to draw');

  const labelOf = labeller(model, [...elements, ...distances.keys()]);
  const boxes = new Map<Type | ElementDeclaration, Box>();
  const arrows: Arrow[] = [];
  for (const element of elements)
    boxes.set(element, { label: labelOf(element), stereotype: 'element', rows: [] });
  for (const type of distances.keys()) {
    const stereotype = type.abstract
      ? 'abstract'
      : type.anonymous && starts.includes(type)
        ? 'element'
        : undefined;
    boxes.set(type, { label: labelOf(type), stereotype, rows: valueRows(type) });
  }
  for (const element of elements) {
    const [from, to] = [boxes.get(element)!, boxes.get(element.type)];
    if (to) arrows.push({ kind: 'type', from, to });
    else from.rows.push(`value: ${typeName(element.type)}`);
  }
  for (const [type, distance] of distances) {
    const [from, base] = [boxes.get(type)!, boxes.get(type.base!)];
    if (base) arrows.push({ kind: type.derivation, from, to: base });
    // Parallel lines would hide each other's cardinalities, so children that are alike share one.
    const namesTo = memo<Box, Map<string, string[]>>(() => new Map());
    for (const { leaf, ...range } of occurrencesIn(type.content).values()) {
      if (leaf.kind === 'any') {
        from.rows.push(row('any element', '', range));
        continue;
      }
      const { name, type: held } = leaf.element;
      const to = distance < depth && deservesBox(held) && boxes.get(held);
      if (!to) {
        from.rows.push(row(name, telling(leaf.element), range));
        continue;
      }
      const count = cardinality(range);
      append(namesTo(to), count, name);
      const names = namesTo(to).get(count)!;
      if (names.length === 1) arrows.push({ kind: 'child', from, to, names, cardinality: count });
    }
  }
  if (!hasRows) for (const { rows } of boxes.values()) rows.length = 0;
  return printDiagram([...boxes.values()], arrows);
}
