import { type Code, literal, nothing } from '../../../templates/code.js';
import { docComment } from '../../../templates/comment.js';
import { arrayIfAny, flag, tallObject } from '../../../templates/expressions.js';
import { fragment } from '../../../templates/statement.js';
import type { ComplexType, ElementDeclaration } from '../../model/components.js';
import { classShapeOf } from '../plan/class-shape.js';
import { isAnyType } from '../plan/derivation.js';
import { complexDefinition } from './complex-definition.js';
import { describeElement, ticked } from './documentation.js';
import { elementMembers } from './element-definition.js';
import { elementTypeOf, namespaceOf } from './shared-constants.js';
import { printClassShape } from './types.js';
import type { Unit } from './unit.js';

function superclass(unit: Unit, component: ComplexType | ElementDeclaration): Code {
  const generated = unit.plan.superclassOf(component);
  if (generated) {
    unit.types.add(unit.value(generated));
    return unit.value(generated);
  }
  if (component.kind === 'element' && isAnyType(component.type))
    return unit.loadedFromRuntime('AnyType', 'value', 'type');
  const { baseClass } = unit.context.options;
  if (!baseClass) return unit.loadedFromRuntime('XmlObject', 'value', 'type');
  const external = typeof baseClass === 'function' ? { value: baseClass } : baseClass;
  unit.external(external, 'Base', 'type');
  return unit.external(external, 'Base', 'value');
}

function describeAssertions({ assertions }: ComplexType): string {
  return assertions.map(({ test }) => `Asserts ${ticked(test)}.`).join('\n');
}

export function declareComplexType(unit: Unit, type: ComplexType): void {
  const { typed } = unit.context.options;
  unit.declarations.push({
    kind: 'class',
    name: unit.name,
    doc: typed ? docComment([type.documentation, describeAssertions(type)]) : nothing,
    base: superclass(unit, type),
    meta: fragment`$.complexType(${unit.name}, ${unit.thunk(() => complexDefinition(unit, type))})`,
    typing: typed
      ? printClassShape(unit, classShapeOf(unit.plan, type), unit.plan.superclassOf(type))
      : undefined,
  });
}

export function declareElement(unit: Unit, element: ElementDeclaration): void {
  const { typed } = unit.context.options;
  const { type, name, namespace } = element;
  const ownType = type.kind === 'complexType' && unit.plan.classOwnerOf(type) === element ? type : undefined;
  const definition = unit.thunk(() =>
    tallObject({
      name: literal(name),
      namespace: namespaceOf(unit, namespace),
      type: ownType ? complexDefinition(unit, ownType) : elementTypeOf(unit, type),
      abstract: flag(element.abstract),
      substitutes: arrayIfAny(element.substitutes.map((each) => unit.value(each))),
      ...elementMembers(unit, element),
    }),
  );
  const text = element.documentation ?? ownType?.documentation;
  unit.declarations.push({
    kind: 'class',
    name: unit.name,
    doc: typed
      ? docComment([text, ownType && describeAssertions(ownType), describeElement(namespace, name)])
      : nothing,
    base: superclass(unit, element),
    meta: fragment`$.globalElement(${unit.name}, ${definition})`,
    typing: typed
      ? printClassShape(unit, classShapeOf(unit.plan, element), unit.plan.superclassOf(element))
      : undefined,
  });
}
