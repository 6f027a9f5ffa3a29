// What must hold for any input. Each check throws if it does not.
import assert from 'node:assert/strict';
import { SaxesParser } from 'saxes';
import { XmlObject } from 'xsd-pastor/runtime';
import { checkBothPaths } from './both-paths.js';
import { checkBothWriters } from './both-writers.js';
import { chunksOf } from './mutate.js';

const lenient = { lenient: true };
/** saxes reads no DTD, and trims namespaces. */
const BEYOND_SAXES = /<!DOCTYPE|xmlns[^=]*="(\s|&#|\x85)/;

/** The result, or the issues of an error of this name. Any other error is a finding. */
export async function attempt(name, work) {
  try {
    return { value: await work(), issues: [] };
  } catch (error) {
    if (error?.name !== name || !error.issues?.length) throw error;
    return { issues: error.issues };
  }
}

/** The names of the elements and attributes, by another parser. Undefined where that cannot read it. */
function outlineOf(text) {
  if (typeof text !== 'string' || BEYOND_SAXES.test(text)) return undefined;
  const outline = [];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ uri, local, attributes }) => {
    const names = Object.values(attributes)
      .filter(({ name, prefix }) => name !== 'xmlns' && prefix !== 'xmlns')
      .map((attribute) => `${attribute.uri}|${attribute.local}`);
    outline.push(`<${uri}|${local} ${names.sort().join(' ')}`);
  });
  parser.on('closetag', () => outline.push('>'));
  parser.write(text).close();
  return outline;
}

const fieldsOf = (root) =>
  JSON.parse(JSON.stringify(root), (key, value) => (key === '$xml' ? undefined : value));
const sizeOf = (root) => JSON.stringify(root).length;

function checkRoundTrip(module, root, options) {
  const written = root.toXml(options);
  const again = module.parseXml(written, options);
  assert.deepEqual(fieldsOf(again), fieldsOf(root), 'writing and reading changed the fields');
  const fromJson = module.parseJson(JSON.stringify(root), options);
  assert.equal(sizeOf(fromJson), sizeOf(root), 'JSON changed the details');
  assert.deepEqual(outlineOf(fromJson.toXml(options)), outlineOf(written), 'JSON changed the document');
  return written;
}

async function drain(records) {
  for await (const record of records) assert(record instanceof XmlObject, 'a record is no object');
}

/** Returns whether the document is valid. */
export async function checkDocument(module, input, random) {
  const issues = module.validateXml(input);
  const isValid = issues.length === 0;
  const strict = await attempt('XmlError', () => module.parseXml(input));
  assert.deepEqual(strict.issues, issues, 'parseXml and validateXml differ');
  assert.deepEqual(
    await module.validateXmlStream(chunksOf(input, random)),
    issues,
    'chunks changed the issues',
  );
  const classes = Object.values(module).filter(
    (value) => value.prototype instanceof XmlObject && random.oneIn(3),
  );
  const streamed = await attempt('XmlError', () => drain(module.streamXml(chunksOf(input, random), classes)));
  assert.deepEqual(streamed.issues, issues, 'streamXml and validateXml differ');
  await checkBothPaths(module, input, chunksOf(input, random), classes);

  const options = isValid ? {} : lenient;
  const root = strict.value ?? (await attempt('XmlError', () => module.parseXml(input, lenient))).value;
  if (root === undefined) {
    assert.match(issues.at(-1).code, /^(syntax|limit|cvc-elt\.1)$/, 'lenient reading gave up');
    return false;
  }
  assert.equal(root.validate().length === 0, isValid, 'validate() has another verdict');
  const written = checkRoundTrip(module, root, options);
  if (outlineOf(input)) assert.deepEqual(outlineOf(written), outlineOf(input), 'something was lost or moved');
  if (typeof input === 'string') {
    const preserved = module.parseXml(input, { ...options, preserve: true }).toXml(options);
    assert.equal(preserved.replace(/^\uFEFF/, ''), input.replace(/^\uFEFF/, ''), 'preserve changed the text');
  }
  const edited = await checkBothWriters(root, random);
  if (edited) assert.deepEqual(module.validateXml(edited), [], 'what was written after edits is not valid');
  return isValid;
}

/** Returns whether the JSON is valid. */
export async function checkJson(module, text) {
  const { value: root } = await attempt('XmlError', () => module.parseJson(text));
  if (root) {
    const written = root.toXml();
    outlineOf(written);
    assert.deepEqual(module.validateXml(written), [], 'what was written is not valid');
    return true;
  }
  const { value: kept } = await attempt('XmlError', () => module.parseJson(text, lenient));
  if (kept === undefined) return false;
  assert.notEqual(kept.validate().length, 0, 'validate() has another verdict');
  await attempt('XmlError', () => JSON.stringify(kept));
  outlineOf((await attempt('XmlError', () => kept.toXml(lenient))).value);
  return false;
}
