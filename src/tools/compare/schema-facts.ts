// Facts about a whole schema that decide what a change to one part of it can break.
import { memo } from '../../model/collections.js';
import type { ComplexType, Model, Type, Wildcard } from '../../model/components.js';
import type { ComponentName } from '../../model/names.js';
import { leavesOf } from '../../model/particles.js';
import { admitsName } from '../../model/wildcards.js';
import { type NameTest, passes } from '../../runtime/features/identity/path.js';
import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import { pathsOf } from '../shared/constraint-paths.js';
import { complexTypesOf, declarationsOf } from '../shared/usage.js';
import { hasIdentifiers } from '../shared/values.js';

/** The ways in which XPath reaches a value without naming its element or attribute. */
const UNNAMED_ACCESS = [
  /\*|\$value|deep-equal/,
  // The context item: a dot that is no part of a name or a number.
  /(?<![\w.])\.(?!\d)/,
  // Kind tests, and the functions that take the context item when they have no argument.
  /\b(node|element|attribute|text|string|data|number|normalize-space|string-length)\s*\(\s*\)/,
];

export function anyTypeOf(model: Model): ComplexType {
  return model.type('anyType', XS_NAMESPACE) as ComplexType; // Built in, and complex.
}

/** The types that elements are declared with, those of their alternatives too. */
export const declaredTypesOf = memo(
  (model: Model) =>
    new Set<Type>(
      declarationsOf(model).flatMap(({ type, alternatives }) => [
        type,
        ...alternatives.map((each) => each.type),
      ]),
    ),
);

/** The wildcards that a valid document can meet. */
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

export function admits(wildcard: Wildcard, { namespace, name }: ComponentName, isGlobal: boolean): boolean {
  return admitsName(wildcard, namespace, name) && !(isGlobal && wildcard.notDefined);
}

/** What looks at values in a document: the last steps of key fields, and the text of all XPath expressions. */
const observersOf = memo((model: Model) => {
  const tests: Record<'element' | 'attribute', NameTest[]> = { element: [], attribute: [] };
  for (const { selector, fields } of model.identityConstraints.map(pathsOf)) {
    for (const { steps, attribute } of fields.flat()) {
      if (attribute) tests.attribute.push(attribute);
      else if (steps.length) tests.element.push(...steps.slice(-1));
      // The field `.` is the selected element itself, and an empty test passes any name.
      else tests.element.push(...selector.map((path) => path.steps.at(-1) ?? {}));
    }
  }
  const expressions = [
    ...complexTypesOf(model).flatMap(({ assertions }) => assertions),
    ...declarationsOf(model).flatMap(({ alternatives }) =>
      alternatives.flatMap(({ condition }) => condition ?? []),
    ),
  ];
  const xpathText = expressions.map(({ test }) => test).join(' ');
  const readsUnnamedValues = UNNAMED_ACCESS.some((pattern) => pattern.test(xpathText));
  return { ...tests, xpathText, readsUnnamedValues };
});

/**
 * Whether a key, an assertion or a type alternative might look at the value of an element or attribute of
 * this name.
 */
export function isObserved(
  model: Model,
  kind: 'element' | 'attribute',
  { namespace, name }: ComponentName,
): boolean {
  const observers = observersOf(model);
  return (
    observers.readsUnnamedValues ||
    observers.xpathText.includes(name) ||
    observers[kind].some((test) => passes(test, { namespace, local: name }))
  );
}

/** Whether an XPath expression might see the whitespace between elements, which only mixed content keeps. */
export function observesText(model: Model): boolean {
  return observersOf(model).xpathText !== '';
}

/** Whether an XPath expression can tell a value of one built-in type from the same value of another. */
export const observesTypes = memo((model: Model): boolean => {
  const onValues = [...model.types, ...model.anonymousTypes].flatMap((type) =>
    type.kind === 'simpleType' ? (type.facets.assertions ?? []) : [],
  );
  return [observersOf(model).xpathText, ...onValues.map(({ test }) => test)].some((xpathText) =>
    /instance\s+of|treat\s+as/.test(xpathText),
  );
});

/** Whether one part of a document can depend on another's being validated. */
export const hasCrossReferences = memo((model: Model): boolean => {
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
