import { generate } from '../../generator/generate.js';
import { memo } from '../../model/collections.js';
import type { ElementDeclaration, Model } from '../../model/components.js';
import type { Issue } from '../../runtime/base/issue.js';
import { listOf, quote } from '../../runtime/base/wording.js';
import { SampleError, ToolError } from '../errors.js';
import { FLAG, NAME, checkModel, checkOptions, findRoot, namespacesOf } from '../shared/options.js';
import { topElementsOf } from '../shared/usage.js';
import { grow } from './grow.js';
import { whyImpossible } from './impossible.js';
import { print } from './print.js';
import { Random } from './random.js';
import { prune, repair } from './repair.js';
import { sizesOf } from './sizes.js';

export interface SampleOptions {
  /** A global element: `name`, `prefix:name` or `{namespace}name`. Needed where several could be meant. */
  readonly root?: string | undefined;
  /** A whole number. The same schemas and options give the same document. Default 1. */
  readonly seed?: number | undefined;
  /** Leaves out all that is optional, unless a constraint needs it. */
  readonly minimal?: boolean | undefined;
}

/** How many optional elements a sample may have. */
const ROOM = 150;
const MOST_ELEMENTS = 100_000;
const ATTEMPTS = 30;
/** How many characters may be validated before the search is given up. */
const WORK = 20_000_000;

const validatorOf = memo(async (model: Model) => (await generate({ model, mode: 'eval' })).validateXml);

function rootOf(model: Model, name: string | undefined): ElementDeclaration {
  if (name !== undefined) return findRoot(model, name, model.elements, 'global element');
  const top = topElementsOf(model);
  const roots = top.length ? top : model.elements;
  if (roots.length === 1) return roots[0]!;
  if (roots.length === 0) throw new ToolError('the schemas have no global element to start a document with');
  // A standard tends to give its document's element a namespace of its own.
  const sizes = new Map<string, number>();
  for (const { namespace } of model.elements) sizes.set(namespace, (sizes.get(namespace) ?? 0) + 1);
  const likeliest = roots.toSorted((a, b) => sizes.get(a.namespace)! - sizes.get(b.namespace)!);
  const names = likeliest.map(({ name, namespace }) =>
    quote(model.element(name) ? name : `${namespacesOf(model).get(namespace)!.label}:${name}`),
  );
  throw new ToolError(`root: name the element to start with (--root), such as ${listOf(names)}`);
}

/** Makes a valid document. Rejects with a `SampleError` where it finds none. */
export async function sample(model: Model, options: SampleOptions = {}): Promise<string> {
  checkModel(model);
  checkOptions(options, {
    root: NAME,
    seed: { words: 'a whole number', test: Number.isSafeInteger },
    minimal: FLAG,
  });
  const { seed = 1, minimal = false } = options;
  const [sizes, random] = [sizesOf(model), new Random(seed)];
  const named = rootOf(model, options.root);
  const root = (named.abstract && named.substitutes.find((each) => sizes.of(each) < Infinity)) || named;
  const fail = (issues: Issue[]): SampleError => new SampleError(quote(named.name), issues);
  const tooLarge = {
    code: 'limit',
    message: `it needs more than ${MOST_ELEMENTS} elements`,
    path: `/${root.name}`,
  };
  if (sizes.of(root) === Infinity) throw fail([whyImpossible(sizes, root)]);
  if (sizes.of(root) > MOST_ELEMENTS) throw fail([tooLarge]);

  const validateXml = await validatorOf(model);
  let work = 0;
  const validate = (xml: string): Issue[] => ((work += xml.length), validateXml(xml));
  const workshop = { model, random, validate };
  let fewest: Issue[] | undefined;
  for (let attempt = 0; attempt < ATTEMPTS && work < WORK; attempt++) {
    // A reference may need an optional element to point to, and an assertion may need fewer.
    const room = minimal ? attempt * 4 : attempt % 3 === 2 ? attempt - 2 : ROOM;
    const tree = grow(model, root, random, room, 2 * MOST_ELEMENTS);
    if (!tree) break;
    const issues = repair(workshop, tree);
    if (issues.length === 0) {
      if (minimal) prune(workshop, tree);
      return print(model, tree).xml;
    }
    if (!fewest || issues.length < fewest.length) fewest = issues;
  }
  // The lines are those of a document that nobody gets to see.
  throw fail(fewest?.map(({ code, message, path }) => ({ code, message, path })) ?? [tooLarge]);
}
