// Finds the constraints of one element that select a descendant. NeTEx has over a thousand on its root.
import { addToGroup } from '../../base/groups.js';
import type { Rule } from '../../meta/rule.js';
import type { ValidationFrame } from '../../validate/frame.js';
import type { IdentityConstraint } from './constraints.js';
import { passes, type Path } from './path.js';

/** Whether the names of `frame` and of the elements around it fit a path's steps. */
function endsAt({ steps }: Path, frame: ValidationFrame): boolean {
  for (let i = steps.length - 1, at = frame; i >= 0; i--, at = at.parent)
    if (!passes(steps[i]!, at)) return false;
  return true;
}

/** Whether a path's steps lead from the element at `depth` to `frame`. */
export function leadsTo(path: Path, depth: number, frame: ValidationFrame): boolean {
  const surplus = frame.depth - depth - path.steps.length;
  return (path.atAnyDepth ? surplus >= 0 : surplus === 0) && endsAt(path, frame);
}

type Branch = readonly [constraint: IdentityConstraint, path: Path];

export class Selectors {
  readonly constraints: readonly IdentityConstraint[];
  /** The names of the keys that its key references need. */
  readonly referred: readonly string[];
  /** By the local name of the last step. Under the empty name are those that end in `*` or `.`. */
  private readonly branches = new Map<string, Branch[]>();
  private readonly selectsAnyName: boolean;
  /** How many levels down the longest branch leads. */
  private readonly reach: number = 0;

  constructor(rules: readonly Rule[]) {
    this.constraints = rules.filter((rule): rule is IdentityConstraint => rule.kind === 'identity');
    this.referred = [...new Set(this.constraints.flatMap(({ definition }) => definition.refer ?? []))];
    for (const constraint of this.constraints) {
      for (const path of constraint.paths.selector) {
        addToGroup<string, Branch>(this.branches, path.steps.at(-1)?.local ?? '', [constraint, path]);
        this.reach = Math.max(this.reach, path.atAnyDepth ? Infinity : path.steps.length);
      }
    }
    this.selectsAnyName = this.branches.has('');
  }

  /** `distance` is at most the number of levels that the element lies below one with these constraints. */
  maySelect(local: string, distance: number): boolean {
    return distance <= this.reach && (this.selectsAnyName || this.branches.has(local));
  }

  /** The branches that select `frame`, from any element with these constraints at the right distance. */
  endingAt(frame: ValidationFrame): Branch[] | undefined {
    let found: Branch[] | undefined;
    for (const local of [frame.local, '']) {
      for (const branch of this.branches.get(local) ?? [])
        if (endsAt(branch[1], frame)) (found ??= []).push(branch);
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
