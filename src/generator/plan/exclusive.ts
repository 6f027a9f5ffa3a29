// Which fields of a content model exclude each other, so that `Init` can refuse two branches of one choice.
import { occurrences, occurrencesWithin } from './content.js';
import { type Content, type Field, type Group, isLeaf, isMixed, type Range } from './field.js';

/** TypeScript multiplies choices out, and gives up on a union of 100,000 members long after it has become slow. */
export const MOST_COMBINATIONS = 512;

export interface Form {
  /** Whether each is required. */
  readonly fields: ReadonlyMap<Field, boolean>;
  readonly choices: readonly Choice[];
}

export interface Choice {
  readonly optional: boolean;
  readonly branches: readonly Form[];
}

export function combinationsOf({ choices }: Form): number {
  return choices.reduce((product, choice) => product * branchesOf(choice), 1);
}

function branchesOf({ optional, branches }: Choice): number {
  return branches.reduce((sum, branch) => sum + combinationsOf(branch), optional ? 1 : 0);
}

function plainFields(
  counts: ReadonlyMap<Field, Range>,
  keep: (field: Field) => boolean,
): Map<Field, boolean> {
  return new Map([...counts].filter(([field]) => keep(field)).map(([field, { min }]) => [field, min > 0]));
}

function madeOptional({ fields, choices }: Form): Form {
  return {
    fields: new Map([...fields.keys()].map((field) => [field, false])),
    choices: choices.map(({ branches }) => ({ optional: true, branches })),
  };
}

function formOfChoice(group: Group, hoisted: ReadonlySet<Field>): Form {
  const all = group.particles.map((particle) => formOf(particle, hoisted));
  const branches = all.filter(({ fields, choices }) => fields.size + choices.length > 0);
  const optional = branches.length < all.length;
  if (branches.length > 1) return { fields: new Map(), choices: [{ optional, branches }] };
  const only = branches[0] ?? { fields: new Map(), choices: [] };
  return optional ? madeOptional(only) : only;
}

function formOfSequence(group: Group, hoisted: ReadonlySet<Field>): Form {
  // A field that two parts of a sequence fill belongs to no one branch of either.
  const seen = new Set<Field>();
  const shared = new Set<Field>();
  for (const particle of group.particles) {
    for (const field of occurrences(particle).keys()) (seen.has(field) ? shared : seen).add(field);
  }
  const inner = shared.size ? new Set([...hoisted, ...shared]) : hoisted;
  const forms = group.particles.map((particle) => formOf(particle, inner));
  const plain = new Set(forms.flatMap(({ fields }) => [...fields.keys()]));
  const isPlain = (field: Field): boolean => plain.has(field) || (shared.has(field) && !hoisted.has(field));
  return {
    fields: plainFields(occurrencesWithin(group), isPlain),
    choices: forms.flatMap(({ choices }) => choices),
  };
}

/** The form of one pass through a group. */
export function formWithin(group: Group, hoisted: ReadonlySet<Field> = new Set()): Form {
  return group.kind === 'choice' ? formOfChoice(group, hoisted) : formOfSequence(group, hoisted);
}

export function formOf(content: Content, hoisted: ReadonlySet<Field> = new Set()): Form {
  if (isLeaf(content) || content.max > 1 || content.rounds) {
    return {
      fields: plainFields(occurrences(content), (field) => !hoisted.has(field) && !isMixed(field)),
      choices: [],
    };
  }
  const form = formWithin(content, hoisted);
  return content.min === 0 ? madeOptional(form) : form;
}

function fieldsIn({ fields, choices }: Form): Field[] {
  return [...fields.keys(), ...choices.flatMap(({ branches }) => branches.flatMap(fieldsIn))];
}

/** Keeps the first choices that fit in `budget` combinations. The others' fields are left to validation. */
export function limited(form: Form, budget: number, counts: ReadonlyMap<Field, Range>): Form {
  const fields = new Map(form.fields);
  const choices: Choice[] = [];
  let used = 1;
  for (const choice of form.choices) {
    const count = branchesOf(choice);
    if (used * count <= budget) {
      used *= count;
      choices.push(choice);
    } else
      for (const field of choice.branches.flatMap(fieldsIn)) fields.set(field, counts.get(field)!.min > 0);
  }
  return { fields, choices };
}
