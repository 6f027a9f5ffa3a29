// Whether a new content model allows every sequence of children that the old one does, and how each treats a child.
import { append } from '../../model/collections.js';
import type { Model } from '../../model/components.js';
import { ContentMatcher, type ContentModel } from '../../model/inclusion/matcher.js';
import {
  type ChildWording,
  type InclusionProblem,
  describeChild,
  describePoint,
  representativeChildren,
  searchInclusion,
} from '../../model/inclusion/search.js';
import { expandedNameOf } from '../../model/names.js';
import { listOf } from '../../runtime/base/wording.js';
import type { ModelPair } from './model-pair.js';
import { type ChildTerms, termsIfWidened } from './widening.js';

const WORK_LIMIT = 5_000_000;
export const CHILD_WORDING: ChildWording = { spell: (name) => name, shown: 5 };

export type Inclusion = { readonly terms: readonly ChildTerms[] } & (
  | { readonly outcome: 'included' | 'undecided' }
  /** `counterExample` describes the shortest content that is no longer allowed. */
  | { readonly outcome: 'refuted'; readonly counterExample: string }
);

function problemFor(models: ModelPair, before: ContentModel, after: ContentModel): InclusionProblem {
  const matcherIn = (model: Model, content: ContentModel): ContentMatcher =>
    new ContentMatcher(content, ({ name, namespace }) => model.element(name, namespace) !== undefined);
  const inner = matcherIn(models.before, before);
  const outer = matcherIn(models.after, after);
  // Each global element is tried, since it may be in only one of the two schemas, or differ between them.
  const globalNames = (): string[] =>
    [...models.before.elements, ...models.after.elements].map(expandedNameOf);
  const children = representativeChildren([inner, outer], globalNames);
  return { inner, outer, children, workLimit: WORK_LIMIT, skipsAbstract: true };
}

/** Goes on after a counter-example, so that the other children are still compared. */
function inclusionBySearch(problem: InclusionProblem): Inclusion {
  const termsByName = new Map<string, ChildTerms[]>();
  let counterExample: string | undefined;
  let hasGivenUp = false;
  for (const observation of searchInclusion(problem)) {
    switch (observation.kind) {
      case 'gaveUp':
        hasGivenUp = true;
        break;
      case 'endsEarly': {
        const { after, expected } = observation;
        const names = expected.map((leaf) => (leaf.kind === 'any' ? 'another element' : leaf.element.name));
        counterExample ??= `${listOf(names) || 'more'} must come ${describePoint(after, CHILD_WORDING)}`;
        break;
      }
      case 'refused': {
        const { after, child } = observation;
        counterExample ??= `${describeChild(child, CHILD_WORDING)} can no longer come ${describePoint(after, CHILD_WORDING)}`;
        break;
      }
      case 'allowed': {
        const { child, inner, outer } = observation;
        const isKnown = termsByName
          .get(child.key)
          ?.some(({ before, after }) => before === inner.term && after === outer.term);
        if (!isKnown) append(termsByName, child.key, { child, before: inner.term, after: outer.term });
      }
    }
  }
  const terms = [...termsByName.values()].flat();
  if (counterExample) return { outcome: 'refuted', counterExample, terms };
  return { outcome: hasGivenUp ? 'undecided' : 'included', terms };
}

export function decideInclusion(models: ModelPair, before: ContentModel, after: ContentModel): Inclusion {
  const terms = termsIfWidened(models.before.xsdVersion, before, after);
  return terms ? { outcome: 'included', terms } : inclusionBySearch(problemFor(models, before, after));
}
