// Facts about a whole schema that decide what a change to one part of it can break.
import { memo } from '../../model/collections.js';
import type { ComplexType, Model, Named, Type, Wildcard } from '../../model/components.js';
import { leavesOf } from '../../model/particles.js';
import { admitsName } from '../../model/wildcards.js';
import { type NameTest, passes } from '../../runtime/features/identity/path.js';
import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import { pathsOf } from '../shared/paths.js';
import { complexTypesOf, declarationsOf } from '../shared/usage.js';
import { hasIdentifiers } from '../shared/values.js';

type Name = Pick<Named, 'name' | 'namespace'>;

export function anyTypeOf(model: Model): ComplexType {
  return model.type('anyType', XS_NAMESPACE) as ComplexType; // Built in, and complex.
}

export const declaredTypesOf = memo(
  (model: Model) =>
    new Set<Type>(
      declarationsOf(model).flatMap(({ type, alternatives }) => [
        type,
        ...alternatives.map((each) => each.type),
      ]),
    ),
);

export const wildcardsOf = memo((model: Model): Record<'element' | 'attribute', Wildcard[]> => {
  const anyType = anyTypeOf(model);
  const inContent = ({ effectiveContent, openContent }: ComplexType): Wildcard[] => [
    ...leavesOf(effectiveContent).flatMap((leaf) => (leaf.kind === 'any' ? leaf.wildcard : [])),
    ...(openContent ? [openContent.wildcard] : []),
  ];
  const own = complexTypesOf(model);
  // An element that a lax wildcard finds no declaration for is treated as one of anyType.
  const meetsAnyType =
    declaredTypesOf(model).has(anyType) || own.flatMap(inContent).some(({ process }) => process === 'lax');
  const types = meetsAnyType ? [...own, anyType] : own;
  return {
    element: [...new Set(types.flatMap(inContent))],
    attribute: [...new Set(types.flatMap(({ attributeWildcard }) => attributeWildcard ?? []))],
  };
});

export function admits(wildcard: Wildcard, { namespace, name }: Name, isGlobal: boolean): boolean {
  return admitsName(wildcard, namespace, name) && !(isGlobal && wildcard.notDefined);
}

const observersOf = memo((model: Model) => {
  const tests: Record<'element' | 'attribute', NameTest[]> = { element: [], attribute: [] };
  for (const { selector, fields } of model.identityConstraints.map(pathsOf)) {
    for (const { steps, attribute } of fields.flat()) {
      if (attribute) tests.attribute.push(attribute);
      else
        tests.element.push(
          ...(steps.length ? steps.slice(-1) : selector.map((path) => path.steps.at(-1) ?? {})),
        );
    }
  }
  const expressions = [
    ...complexTypesOf(model).flatMap(({ assertions }) => assertions),
    ...declarationsOf(model).flatMap(({ alternatives }) =>
      alternatives.flatMap(({ condition }) => condition ?? []),
    ),
  ];
  const text = expressions.map(({ test }) => test).join(' ');
  // These reach values without naming them.
  const seesAll =
    /\*|\$value|(?<![\w.])\.(?!\d)|\b(node|element|attribute|text|string|data|number|deep-equal|normalize-space|string-length)\s*\(\s*\)|deep-equal/.test(
      text,
    );
  return { ...tests, text, seesAll };
});

/** Whether a key, an assertion or a type alternative might look at the value of an element or attribute of this name. */
export function isObserved(model: Model, kind: 'element' | 'attribute', { namespace, name }: Name): boolean {
  const observers = observersOf(model);
  return (
    observers.seesAll ||
    observers.text.includes(name) ||
    observers[kind].some((test) => passes(test, { namespace, local: name }))
  );
}

/** Whether an XPath expression might see the whitespace between elements, which only mixed content keeps. */
export function observesText(model: Model): boolean {
  return observersOf(model).text !== '';
}

/** Whether an XPath expression can tell a value of one built-in type from the same value of another. */
export const observesTypes = memo((model: Model): boolean => {
  const onValues = [...model.types, ...model.anonymousTypes].flatMap((type) =>
    type.kind === 'simpleType' ? (type.facets.assertions ?? []) : [],
  );
  return [observersOf(model).text, ...onValues.map(({ test }) => test)].some((text) =>
    /instance\s+of|treat\s+as/.test(text),
  );
});

/** Whether one part of a document can depend on another's being validated. */
export const hasLinks = memo((model: Model): boolean => {
  const types = [
    ...declaredTypesOf(model),
    ...model.attributes.map(({ type }) => type),
    ...complexTypesOf(model).flatMap(({ valueType, attributes }) => [
      valueType,
      ...attributes.map(({ attribute }) => attribute.type),
    ]),
  ];
  return (
    model.identityConstraints.length > 0 ||
    observesText(model) ||
    types.some((type) => type?.kind === 'simpleType' && hasIdentifiers(model, type))
  );
});
