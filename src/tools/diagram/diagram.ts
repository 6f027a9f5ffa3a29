import { append, memo } from '../../model/collections.js';
import type {
  AttributeUse,
  ComplexType,
  ElementDeclaration,
  Model,
  Named,
  Type,
} from '../../model/components.js';
import { type CountRange, occursOnce } from '../../model/particles.js';
import { XML_NAMESPACE } from '../../runtime/xml/names.js';
import { ToolError } from '../errors.js';
import { cardinality, leafCountsIn } from '../shared/leaf-counts.js';
import { DIAGRAM_OPTIONS } from '../option-tables.js';
import type { DiagramOptions } from '../options.js';
import { checkModel, checkOptions, findRoot, labelledName } from '../shared/options.js';
import { complexTypesOf, topElementsOf } from '../shared/usage.js';
import { type Arrow, type Box, printDiagram } from './mermaid.js';

type DiagramRoot = ElementDeclaration | ComplexType;

function isOwnComplex(type: Type | undefined): type is ComplexType {
  return type?.kind === 'complexType' && !type.builtIn;
}

/** A type that only gives a new name to a value, as most of UBL's do, is a row of its parent. */
function deservesBox(type: Type): type is ComplexType {
  return isOwnComplex(type) && (type.contentKind !== 'simple' || type.attributes.length > 0);
}

function rootsOf(model: Model, root: DiagramOptions['root']): DiagramRoot[] {
  const names = typeof root === 'string' ? [root] : (root ?? []);
  if (names.length === 0) return topElementsOf(model);
  const types = model.types
    .filter(isOwnComplex)
    .filter(({ name, namespace }) => !model.element(name, namespace));
  return names.map((name) =>
    findRoot<DiagramRoot>(model, name, [...model.elements, ...types], 'element or complex type'),
  );
}

/** The types to draw, each with its distance from the nearest root. A base is as near as the type that needs it. */
function distancesFrom(rootTypes: readonly Type[], depth: number): Map<ComplexType, number> {
  const distances = new Map<ComplexType, number>();
  const declared = new Set<ComplexType>();
  let level = rootTypes.filter(isOwnComplex);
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
  const isValue = type.kind === 'simpleType' || type.valueType !== undefined;
  return isValue && type.base ? typeName(type.base) : type.name;
}

/**
 * The type to show beside an element. One that is named after the element tells nothing, but the base of a
 * value does.
 */
function shownTypeOf({ name, type }: ElementDeclaration): string {
  const repeatsName = (each: Type): boolean => !each.builtIn && each.name === `${name}Type`;
  if (!repeatsName(type)) return typeName(type);
  const valueBase = type.kind === 'complexType' && type.valueType ? type.base : undefined;
  return valueBase && !repeatsName(valueBase) ? typeName(valueBase) : '';
}

function row(name: string, type: string, range: CountRange): string {
  const typed = type ? `${name}: ${type}` : name;
  return occursOnce(range) ? typed : `${typed} [${cardinality(range)}]`;
}

/** A name gets its namespace's label only where another namespace has it too. */
function labeller(model: Model, components: readonly Named[]): (component: Named) => string {
  const namespacesByName = new Map<string, string[]>();
  for (const { name, namespace } of components) append(namespacesByName, name, namespace);
  return (component) => {
    const isAmbiguous = namespacesByName.get(component.name)?.some((other) => other !== component.namespace);
    return isAmbiguous ? labelledName(model, component) : component.name;
  };
}

function attributeRow({ attribute: { name, namespace, type }, required }: AttributeUse): string {
  const prefix = namespace === XML_NAMESPACE ? 'xml:' : '';
  return row(`@${prefix}${name}`, typeName(type), { min: required ? 1 : 0, max: 1 });
}

/** The row for a type's text, unless the box of its base has that already. */
function textRows({ valueType, contentKind, base }: ComplexType): string[] {
  const isInherited = isOwnComplex(base) && base.contentKind === contentKind && base.valueType === valueType;
  if (isInherited) return [];
  if (valueType) return [`value: ${typeName(valueType)}`];
  return contentKind === 'mixed' ? ['mixed text'] : [];
}

function stereotypeOf(type: ComplexType, rootTypes: readonly Type[]): Box['stereotype'] {
  if (type.abstract) return 'abstract';
  return type.anonymous && rootTypes.includes(type) ? 'element' : undefined;
}

/** Gives an arrow for each child whose type has a box, and adds the other children to the parent's box as rows. */
function drawChildren(type: ComplexType, from: Box, boxOf: (childType: Type) => Box | undefined): Arrow[] {
  const arrows: Arrow[] = [];
  // Parallel lines would hide each other's cardinalities, so children that are alike share one.
  const namesByCardinality = memo<Box, Map<string, string[]>>(() => new Map());
  for (const { leaf, ...range } of leafCountsIn(type.content).values()) {
    if (leaf.kind === 'any') {
      from.rows.push(row('any element', '', range));
      continue;
    }
    const { element } = leaf;
    const to = boxOf(element.type);
    if (!to) {
      from.rows.push(row(element.name, shownTypeOf(element), range));
      continue;
    }
    const count = cardinality(range);
    const names = append(namesByCardinality(to), count, element.name);
    if (names.length === 1) arrows.push({ kind: 'child', from, to, names, cardinality: count });
  }
  return arrows;
}

/** Gives a Mermaid `classDiagram` of a schema's complex types, with inheritance, containment and cardinalities. */
export function diagram(model: Model, options: DiagramOptions = {}): string {
  checkModel(model);
  checkOptions(DIAGRAM_OPTIONS, options);
  const { depth = Infinity, attributes: hasRows = true } = options;
  const roots = [...new Set(rootsOf(model, options.root))];
  const drawsWholeSchema = !options.root?.length && (depth === Infinity || roots.length === 0);
  const rootTypes = roots.map((root) => (root.kind === 'element' ? root.type : root));
  const distances = distancesFrom(
    drawsWholeSchema ? [...rootTypes, ...complexTypesOf(model).filter(deservesBox)] : rootTypes,
    depth,
  );
  // An element with a type of its own shares that type's box.
  const elements = roots
    .filter((root) => root.kind === 'element')
    .filter(({ type }) => !(type.anonymous && isOwnComplex(type)));
  if (elements.length + distances.size === 0)
    throw new ToolError('the schemas have no element and no complex type to draw');

  const labelOf = labeller(model, [...elements, ...distances.keys()]);
  const drawnTypes = [...distances].map(([type, distance]) => {
    const rows = [...type.attributes.map(attributeRow), ...textRows(type)];
    return { type, distance, box: { label: labelOf(type), stereotype: stereotypeOf(type, rootTypes), rows } };
  });
  const typeBoxes = new Map<Type, Box>(drawnTypes.map(({ type, box }) => [type, box]));

  const arrows: Arrow[] = [];
  const elementBoxes = elements.map((element) => {
    const box: Box = { label: labelOf(element), stereotype: 'element', rows: [] };
    const typeBox = typeBoxes.get(element.type);
    if (typeBox) arrows.push({ kind: 'type', from: box, to: typeBox });
    else box.rows.push(`value: ${typeName(element.type)}`);
    return box;
  });
  for (const { type, distance, box } of drawnTypes) {
    const baseBox = type.base && typeBoxes.get(type.base);
    if (baseBox) arrows.push({ kind: type.derivation, from: box, to: baseBox });
    const boxOfChild = (childType: Type): Box | undefined =>
      distance < depth && deservesBox(childType) ? typeBoxes.get(childType) : undefined;
    for (const arrow of drawChildren(type, box, boxOfChild)) arrows.push(arrow);
  }
  const boxes = [...elementBoxes, ...typeBoxes.values()];
  if (!hasRows) for (const { rows } of boxes) rows.length = 0;
  return printDiagram(boxes, arrows);
}
