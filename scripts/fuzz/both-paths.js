// Holds the element loop against the general path. The fuzzer and a test both use this.
import assert from 'node:assert/strict';
import { inspect } from 'node:util';

/** Its extension has no hook `ignores`, so a run that has it never enters the loop. */
export const withoutLoop = { name: 'withoutLoop', createExtension: () => ({}) };

/** Shows classes and the order of keys. */
const IN_FULL = {
  depth: Infinity,
  customInspect: false,
  maxArrayLength: null,
  maxStringLength: null,
  compact: true,
  breakLength: Infinity,
};

async function outcomeOf(work) {
  const results = [];
  try {
    const result = await work();
    if (result[Symbol.asyncIterator]) for await (const record of result) results.push(record);
    else results.push(result);
  } catch (error) {
    if (error?.name !== 'XmlError') throw error;
    results.push(error.issues);
  }
  return inspect(results, IN_FULL);
}

/** `work` takes options, and gives objects, issues or a stream of records. */
export async function checkCall(work, options = {}) {
  const plugins = [...(options.plugins ?? []), withoutLoop];
  // The general path goes first, since the loop only takes the transitions that a document has taken before.
  const expected = await outcomeOf(() => work({ ...options, plugins }));
  assert.equal(
    await outcomeOf(() => work(options)),
    expected,
    'the element loop and the general path differ',
  );
}

/** For each object in a root, the number of the element that `preserve` has noted for it. */
function originsOf(root) {
  const objects = [root];
  for (const object of objects)
    objects.push(
      ...Object.values(object).filter(
        (each) => each && typeof each === 'object' && !ArrayBuffer.isView(each),
      ),
    );
  return objects.map((object) => object[Symbol.for('xsd-pastor.origin')]?.index);
}

/** `chunks` are those of `input`, and `classes` those to stream. */
export async function checkBothPaths(module, input, chunks, classes, options = {}) {
  const lenient = { ...options, lenient: true };
  await checkCall((own) => module.validateXml(input, own), options);
  await checkCall((own) => module.parseXml(input, own), options);
  await checkCall((own) => module.parseXml(input, own), lenient);
  await checkCall((own) => originsOf(module.parseXml(input, own)), { ...lenient, preserve: true });
  await checkCall((own) => module.streamXml(chunks, classes, own), lenient);
}
