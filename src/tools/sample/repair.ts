// Answers the validator's issues, with other values or by leaving optional parts out.
import type { Model } from '../../model/components.js';
import type { Issue } from '../../runtime/base/issue.js';
import { literal } from '../shared/values.js';
import { hintFrom } from './find-value.js';
import { printSample } from './print.js';
import type { Random } from './random.js';
import { linkReferences, replaceText, trySetText } from './references.js';
import { type SampleAttribute, type SampleElement, elementsUnder, valuesOf } from './tree.js';

const MOST_REPAIRS = 40;
/** In so many repairs a failed assertion gets new values, before its element is given up. */
const REPAIRS_BY_GUESSING = 25;
/** Pruning validates once for each optional part, so a tree with more elements is left as it is. */
const LARGEST_PRUNED = 300;
const ASSERTION_CODES = ['cvc-assertion', 'cvc-assertions-valid'];

export interface RepairContext {
  readonly model: Model;
  readonly random: Random;
  validate(xml: string): Issue[];
}

/** Leaves out the element, or its nearest ancestor that is optional. */
function dropElement(element: SampleElement | undefined): boolean {
  while (element && !element.optionalGroup) element = element.parent;
  const { parent, optionalGroup } = element ?? {};
  if (parent && optionalGroup) parent.children = parent.children.filter((child) => !optionalGroup.has(child));
  return parent !== undefined;
}

/** Leaves out the attribute, if it is optional. */
function dropAttribute(element: SampleElement, attribute: SampleAttribute | undefined): boolean {
  if (!attribute || attribute.isRequired) return false;
  element.attributes = element.attributes.filter((each) => each !== attribute);
  return true;
}

/** New values in an element, often ones that its assertions mention or that its other values have. */
function guessAgain({ model, random }: RepairContext, element: SampleElement): boolean {
  const values = elementsUnder(element)
    .flatMap(valuesOf)
    .filter(({ isFixed, type }) => type && !isFixed);
  const assertions = element.type?.kind === 'complexType' ? element.type.effectiveAssertions : [];
  for (const sampleValue of values) {
    const word = random.chance(0.7) ? hintFrom(assertions, sampleValue.text.value, random) : undefined;
    const hint = word === undefined ? random.pick(values).text : literal(word);
    const hasTakenHint =
      hint !== sampleValue.text && random.chance(0.5) && trySetText(model, sampleValue, hint);
    if (!hasTakenHint) replaceText(model, random, sampleValue);
  }
  return values.length > 0;
}

/** Changes the tree until it is valid or nothing more helps, and gives the issues that are left. */
export function repair(context: RepairContext, root: SampleElement): Issue[] {
  const { model, random } = context;
  for (let repairs = 0; ; repairs++) {
    linkReferences(model, random, root);
    const { xml, partsAt } = printSample(model, root);
    const issues = context.validate(xml);
    if (repairs === MOST_REPAIRS) return issues;
    const mended = issues.filter((issue) => {
      const { element, attribute } = partsAt(issue);
      if (!element) return false;
      const mayGuess = ASSERTION_CODES.includes(issue.code) && repairs < REPAIRS_BY_GUESSING;
      if (mayGuess && guessAgain(context, element)) return true;
      return dropAttribute(element, attribute) || dropElement(element);
    });
    if (mended.length === 0) return issues;
  }
}

/** Takes from a valid tree each optional part that it can do without. */
export function prune(context: RepairContext, root: SampleElement): void {
  const elements = elementsUnder(root);
  const isValid = (): boolean => context.validate(printSample(context.model, root).xml).length === 0;
  if (elements.length > LARGEST_PRUNED) return;
  // Twice, since a key can go only after the references to it.
  for (const element of [...elements, ...elements]) {
    const { parent, optionalGroup } = element;
    if (parent && optionalGroup) {
      const { children } = parent;
      dropElement(element);
      if (!isValid()) parent.children = children;
    }
    for (const attribute of element.attributes.filter(({ isRequired }) => !isRequired)) {
      const { attributes } = element;
      dropAttribute(element, attribute);
      if (!isValid()) element.attributes = attributes;
    }
  }
}
