// Which fields of a content model exclude each other, so that `Init` can refuse two branches of one choice.
import { fieldCounts, fieldCountsWithin } from './content.js';
import { type Content, type Field, type Group, isLeaf, isMixed, type Occurs } from './field.js';

/** TypeScript multiplies choices out, and gives up on a union of 100,000 members long after it has become slow. */
export const MOST_COMBINATIONS = 512;

/** The fields that an `Init` takes together, and the choices between further ones. */
export interface InitForm {
  /** Whether each is required. */
  readonly fields: ReadonlyMap<Field, boolean>;
  readonly choices: readonly InitChoice[];
}

export interface InitChoice {
  readonly optional: boolean;
  readonly branches: readonly InitForm[];
}

export function combinationsOf({ choices }: InitForm): number {
  return choices.reduce((product, choice) => product * branchesOf(choice), 1);
}

function branchesOf({ optional, branches }: InitChoice): number {
  return branches.reduce((sum, branch) => sum + combinationsOf(branch), optional ? 1 : 0);
}

function plainFields(
  counts: ReadonlyMap<Field, Occurs>,
  keep: (field: Field) => boolean,
): Map<Field, boolean> {
  return new Map([...counts].filter(([field]) => keep(field)).map(([field, { min }]) => [field, min > 0]));
}

function madeOptional({ fields, choices }: InitForm): InitForm {
  return {
    fields: new Map([...fields.keys()].map((field) => [field, false])),
    choices: choices.map(({ branches }) => ({ optional: true, branches })),
  };
}

function formOfChoice(group: Group, outerFields: ReadonlySet<Field>): InitForm {
  const all = group.particles.map((particle) => formOf(particle, outerFields));
  const branches = all.filter(({ fields, choices }) => fields.size + choices.length > 0);
  const optional = branches.length < all.length;
  if (branches.length > 1) return { fields: new Map(), choices: [{ optional, branches }] };
  const only = branches[0] ?? { fields: new Map(), choices: [] };
  return optional ? madeOptional(only) : only;
}

function formOfSequence(group: Group, outerFields: ReadonlySet<Field>): InitForm {
  // A field that two parts of a sequence fill belongs to no one branch of either.
  const seen = new Set<Field>();
  const shared = new Set<Field>();
  for (const particle of group.particles) {
    for (const field of fieldCounts(particle).keys()) {
      if (seen.has(field)) shared.add(field);
      seen.add(field);
    }
  }
  const inner = shared.size ? new Set([...outerFields, ...shared]) : outerFields;
  const forms = group.particles.map((particle) => formOf(particle, inner));
  const plain = new Set(forms.flatMap(({ fields }) => [...fields.keys()]));
  const isPlain = (field: Field): boolean =>
    plain.has(field) || (shared.has(field) && !outerFields.has(field));
  return {
    fields: plainFields(fieldCountsWithin(group), isPlain),
    choices: forms.flatMap(({ choices }) => choices),
  };
}

/** The form of one pass through a group. `outerFields` are left out, because an enclosing form has them. */
export function formWithin(group: Group, outerFields: ReadonlySet<Field> = new Set()): InitForm {
  return group.kind === 'choice' ? formOfChoice(group, outerFields) : formOfSequence(group, outerFields);
}

export function formOf(content: Content, outerFields: ReadonlySet<Field> = new Set()): InitForm {
  if (isLeaf(content) || content.max > 1 || content.occurrenceField) {
    return {
      fields: plainFields(fieldCounts(content), (field) => !outerFields.has(field) && !isMixed(field)),
      choices: [],
    };
  }
  const form = formWithin(content, outerFields);
  return content.min === 0 ? madeOptional(form) : form;
}

function fieldsIn({ fields, choices }: InitForm): Field[] {
  return [...fields.keys(), ...choices.flatMap(({ branches }) => branches.flatMap(fieldsIn))];
}

/** Keeps the first choices that fit in `budget` combinations. The others' fields are left to validation. */
export function limitCombinations(
  form: InitForm,
  budget: number,
  counts: ReadonlyMap<Field, Occurs>,
): InitForm {
  const fields = new Map(form.fields);
  const choices: InitChoice[] = [];
  let used = 1;
  for (const choice of form.choices) {
    const count = branchesOf(choice);
    if (used * count <= budget) {
      used *= count;
      choices.push(choice);
      continue;
    }
    for (const field of choice.branches.flatMap(fieldsIn)) {
      const count = counts.get(field);
      fields.set(field, count !== undefined && count.min > 0);
    }
  }
  return { fields, choices };
}
