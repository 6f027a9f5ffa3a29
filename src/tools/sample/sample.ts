import { generate } from '../../generator/generate.js';
import { memo } from '../../model/collections.js';
import type { ElementDeclaration, Model } from '../../model/components.js';
import type { Issue } from '../../runtime/base/issue.js';
import { listOf, quote } from '../../runtime/base/wording.js';
import { SampleError, ToolError } from '../errors.js';
import { SAMPLE_OPTIONS } from '../option-tables.js';
import type { SampleOptions } from '../options.js';
import { checkModel, checkOptions, findRoot, labelledName } from '../shared/options.js';
import { topElementsOf } from '../shared/usage.js';
import { buildTree } from './build-tree.js';
import { minimumSizesOf } from './minimum-sizes.js';
import { printSample } from './print.js';
import { Random } from './random.js';
import { prune, repair } from './repair.js';
import { whyImpossible } from './why-impossible.js';

/** How many optional elements a sample usually has room for. */
const ROOM = 150;
const MOST_ELEMENTS = 100_000;
const ATTEMPTS = 30;
/** How many characters may be validated before the search is given up. */
const WORK_LIMIT = 20_000_000;

const validatorOf = memo(async (model: Model) => (await generate({ model, mode: 'eval' })).validateXml);

function rootOf(model: Model, name: string | undefined): ElementDeclaration {
  if (name !== undefined) return findRoot(model, name, model.elements, 'global element');
  const top = topElementsOf(model);
  const roots = top.length ? top : model.elements;
  const [first, second] = roots;
  if (!first) throw new ToolError('the schemas have no global element to start a document with');
  if (!second) return first;
  // A standard tends to give its document's element a namespace of its own.
  const counts = new Map<string, number>();
  const countIn = (namespace: string): number => counts.get(namespace) ?? 0;
  for (const { namespace } of model.elements) counts.set(namespace, countIn(namespace) + 1);
  const likeliest = roots.toSorted((a, b) => countIn(a.namespace) - countIn(b.namespace));
  const names = likeliest.map((root) =>
    quote(model.element(root.name) ? root.name : labelledName(model, root)),
  );
  throw new ToolError(`root: name the element to start with (--root), such as ${listOf(names)}`);
}

/** How many optional elements an attempt may add. */
function roomFor(attempt: number, minimal: boolean): number {
  // A reference may need an optional element to point to, so a minimal sample gets more room each time.
  if (minimal) return attempt * 4;
  // An assertion may need fewer elements, so every third attempt is a small one.
  return attempt % 3 === 2 ? attempt - 2 : ROOM;
}

/** Makes a valid document. Rejects with a `SampleError` where it finds none. */
export async function sample(model: Model, options: SampleOptions = {}): Promise<string> {
  checkModel(model);
  checkOptions(SAMPLE_OPTIONS, options);
  const { seed = 1, minimal = false } = options;
  const [sizes, random] = [minimumSizesOf(model), new Random(seed)];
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
  const validate = (xml: string): Issue[] => {
    work += xml.length;
    return validateXml(xml);
  };
  const context = { model, random, validate };
  let fewest: Issue[] | undefined;
  for (let attempt = 0; attempt < ATTEMPTS && work < WORK_LIMIT; attempt++) {
    const tree = buildTree(model, root, random, roomFor(attempt, minimal), 2 * MOST_ELEMENTS);
    if (!tree) break;
    const issues = repair(context, tree);
    if (issues.length === 0) {
      if (minimal) prune(context, tree);
      return printSample(model, tree).xml;
    }
    if (!fewest || issues.length < fewest.length) fewest = issues;
  }
  // The lines are those of a document that nobody gets to see.
  throw fail(fewest?.map(({ code, message, path }) => ({ code, message, path })) ?? [tooLarge]);
}
