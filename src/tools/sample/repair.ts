// Answers the validator's issues, with other values or by leaving optional parts out.
import type { Model } from '../../model/components.js';
import type { Issue } from '../../runtime/base/issue.js';
import { accepts, literal } from '../shared/values.js';
import { link, renew } from './link.js';
import { print } from './print.js';
import type { Random } from './random.js';
import { type Node, nodesUnder, slotsOf } from './tree.js';
import { hintFrom } from './values.js';

const ROUNDS = 40;
/** For so many rounds a failed assertion gets new values, before its element is given up. */
const ROUNDS_OF_GUESSING = 25;
const LARGEST_PRUNED = 300;

export interface Workshop {
  readonly model: Model;
  readonly random: Random;
  validate(xml: string): Issue[];
}

/** Leaves out the element, or its nearest ancestor that is optional. */
function drop(node: Node | undefined): boolean {
  while (node && !node.optional) node = node.parent;
  const { parent, optional } = node ?? {};
  if (parent && optional) parent.children = parent.children.filter((child) => !optional.has(child));
  return parent !== undefined;
}

function dropAttribute(node: Node, { path }: Issue): boolean {
  const local = /@(?:[^/]*[:}])?([^/]*)$/.exec(path)?.[1];
  const { length } = node.attributes;
  node.attributes = node.attributes.filter(({ name, isRequired }) => isRequired || name.local !== local);
  return node.attributes.length < length;
}

/** New values in an element, often ones that its assertions mention or that its other values have. */
function guessAgain({ model, random }: Workshop, node: Node): boolean {
  const slots = nodesUnder(node)
    .flatMap(slotsOf)
    .filter(({ isFixed, type }) => type && !isFixed);
  const assertions = node.type?.kind === 'complexType' ? node.type.effectiveAssertions : [];
  for (const slot of slots) {
    const word = random.chance(0.7) ? hintFrom(assertions, slot.text.value, random) : undefined;
    const hint = word === undefined ? random.pick(slots).text : literal(word);
    if (hint !== slot.text && random.chance(0.5) && accepts(model, slot.type!, hint)) slot.text = hint;
    else renew(model, random, slot);
  }
  return slots.length > 0;
}

/** Changes the tree until it is valid or nothing more helps, and gives the issues that are left. */
export function repair(workshop: Workshop, root: Node): Issue[] {
  const { model, random } = workshop;
  for (let round = 0; ; round++) {
    link(model, random, root);
    const { xml, owners } = print(model, root);
    const issues = workshop.validate(xml);
    if (round === ROUNDS) return issues;
    const mended = issues.filter((issue) => {
      const node = owners[(issue.line ?? 0) - 1];
      if (!node) return false;
      if (issue.code.includes('assert') && round < ROUNDS_OF_GUESSING && guessAgain(workshop, node))
        return true;
      return dropAttribute(node, issue) || drop(node);
    });
    if (mended.length === 0) return issues;
  }
}

/** Takes from a valid tree each optional part that it can do without. */
export function prune(workshop: Workshop, root: Node): void {
  const nodes = nodesUnder(root);
  const isValid = (): boolean => workshop.validate(print(workshop.model, root).xml).length === 0;
  // Twice, since a key can go only after the references to it.
  for (const node of nodes.length > LARGEST_PRUNED ? [] : [...nodes, ...nodes]) {
    const { parent, optional } = node;
    if (parent && optional) {
      const { children } = parent;
      drop(node);
      if (!isValid()) parent.children = children;
    }
    for (const attribute of node.attributes.filter(({ isRequired }) => !isRequired)) {
      const { attributes } = node;
      node.attributes = attributes.filter((each) => each !== attribute);
      if (!isValid()) node.attributes = attributes;
    }
  }
}
