// Finds the constraints of one element that select a descendant. NeTEx has over a thousand on its root.
import { addToGroup } from '../../base/groups.js';
import type { Rule } from '../../meta/rule.js';
import type { ValidationFrame } from '../../validate/frame.js';
import type { IdentityConstraint } from './constraints.js';
import { passes, type Path } from './path.js';

/** Whether a path's steps lead from the element at `depth` to `frame`. */
export function leadsTo({ steps, atAnyDepth }: Path, depth: number, frame: ValidationFrame): boolean {
  const distance = frame.depth - depth;
  if (atAnyDepth ? distance < steps.length : distance !== steps.length) return false;
  for (let i = steps.length - 1, at = frame; i >= 0; i--, at = at.parent)
    if (!passes(steps[i]!, at)) return false;
  return true;
}

type Branch = readonly [constraint: IdentityConstraint, path: Path];

export class Selectors {
  readonly constraints: readonly IdentityConstraint[];
  /** The names of the keys that its key references need. */
  readonly referred: readonly string[];
  /** By the local name of the last step. Under the empty name are those that end in `*` or `.`. */
  private readonly branches = new Map<string, Branch[]>();

  constructor(rules: readonly Rule[]) {
    this.constraints = rules.filter((rule): rule is IdentityConstraint => rule.kind === 'identity');
    this.referred = [...new Set(this.constraints.flatMap(({ definition }) => definition.refer ?? []))];
    for (const constraint of this.constraints) {
      for (const path of constraint.paths.selector) {
        addToGroup<string, Branch>(this.branches, path.steps.at(-1)?.local ?? '', [constraint, path]);
      }
    }
  }

  /** The constraints of the element at `depth` that select `frame`. */
  select(depth: number, frame: ValidationFrame): Set<IdentityConstraint> | undefined {
    let found: Set<IdentityConstraint> | undefined;
    for (const local of [frame.local, '']) {
      for (const [constraint, path] of this.branches.get(local) ?? []) {
        if (leadsTo(path, depth, frame)) (found ??= new Set()).add(constraint);
      }
    }
    return found;
  }
}

const known = /* @__PURE__ */ new WeakMap<readonly Rule[], Selectors>();

/** `rules` are those of one element. */
export function selectorsOf(rules: readonly Rule[]): Selectors {
  let selectors = known.get(rules);
  if (selectors === undefined) known.set(rules, (selectors = new Selectors(rules)));
  return selectors;
}
