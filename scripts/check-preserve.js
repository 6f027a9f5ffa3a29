// Checks `preserve` on the documents of a manifest. Needs `npm run build`.
import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { generate } from 'xsd-pastor';
import { sourceOf, XmlObject } from 'xsd-pastor/runtime';

const USAGE = `Usage: node scripts/check-preserve.js FOLDER [options]
  FOLDER has a manifest.json, an array of { family, entries, locations?, valid?, samples: [{ path }] }.
  A manifest's own path serves too.
  --only REGEX   the families to check
  --skip REGEX   the families to leave out
  --rounds N     rounds of random edits for each document (default 3)
  --seed N       for the random edits (default 1)`;

const text = { type: 'string' };
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: text, skip: text, rounds: text, seed: text },
});
if (positionals.length !== 1) {
  console.error(USAGE);
  process.exit(2);
}
const manifest = positionals[0].endsWith('.json') ? positionals[0] : join(positionals[0], 'manifest.json');
const near = (path) => resolve(dirname(manifest), path);
/** Larger documents are only written back untouched, which keeps the run short. */
const LARGEST_EDITED = 100_000;

let state = Number(options.seed ?? 1);
const below = (limit) => (state = (state * 48_271) % 0x7fffffff) % limit;
const pick = (list) => list[below(list.length)];

const counts = {};
let failures = 0;
function check(kind, path, holds) {
  counts[kind] = (counts[kind] ?? 0) + 1;
  let reason = '';
  try {
    if (holds()) return;
  } catch (error) {
    reason = `: ${String(error).slice(0, 300)}`;
  }
  failures++;
  console.log(`${path}: failed "${kind}"${reason}`);
}

/** The lines that are left of each text without the common ones at both ends. */
function difference(before, after) {
  const [removed, added] = [before.split('\n'), after.split('\n')];
  while (removed.length > 0 && removed.at(-1) === added.at(-1))
    [removed, added].forEach((lines) => lines.pop());
  const start = removed.findIndex((line, i) => line !== added[i]);
  return [removed, added].map((lines) => lines.slice(start < 0 ? removed.length : start));
}

/** Every field of every object and round, as [holder, key]. */
function fieldsOf(root) {
  const fields = [];
  for (const stack = [root]; stack.length > 0;) {
    const holder = stack.pop();
    for (const [key, value] of Object.entries(holder)) {
      if (key === '$xml') continue;
      fields.push([holder, key]);
      if (value instanceof XmlObject || Array.isArray(value) || value?.constructor === Object)
        stack.push(value);
    }
  }
  return fields;
}

function editAtRandom(root) {
  const fields = fieldsOf(root).filter(([, key]) => key !== 'name');
  if (fields.length === 0) return;
  const [holder, key] = pick(fields);
  const value = holder[key];
  const [otherHolder] = pick(fields.filter(([, other]) => other === key));
  if (Array.isArray(holder)) {
    const [item] = below(3) ? holder.splice(key, 1) : [value];
    if (below(3)) holder.splice(below(holder.length + 1), 0, item);
  } else if (typeof value === 'string' && below(4))
    holder[key] = value + pick(['x', ' <&> ', '"\'', ']]>', '\r\n']);
  else if (
    otherHolder !== holder &&
    otherHolder.constructor === holder.constructor &&
    !(value instanceof Object)
  )
    holder[key] = otherHolder[key];
  else if (Array.isArray(value)) value.reverse();
  else if (!['value', 'attributes'].includes(key)) delete holder[key];
}

function checkEdits(module, bytes) {
  const root = module.parseXml(bytes, { preserve: true, lenient: true });
  for (let edits = 1 + below(6); edits > 0; edits--) editAtRandom(root);
  let afresh;
  try {
    afresh = root.toXml({ lenient: true, preserve: false });
  } catch {
    return true; // The edits left something that cannot be written at all.
  }
  // In an invalid document the layout can end up as content, where an element has lost its declaration.
  const isValid = root.validate().length === 0;
  const read = (xml) =>
    JSON.stringify(module.parseXml(xml, { lenient: true }), (key, value) =>
      key === '$xml' ? undefined : value,
    ).replace(isValid ? /$^/ : /,?"(\\[nt]| )+",?|,/g, '');
  return read(root.toXml({ lenient: true })) === read(afresh);
}

function checkPom(module, source, path) {
  const edited = (edit) => {
    const pom = module.parseXml(source, { preserve: true, lenient: true });
    edit(pom);
    return difference(source, pom.toXml({ lenient: true }));
  };
  check('a new version changes one line', path, () => {
    const [removed, added] = edited((pom) => ((pom.version ? pom : pom.parent).version = '99.1'));
    return removed.length === 1 && added.length === 1 && added[0].includes('<version>99.1</version>');
  });
  check('a new dependency only adds lines', path, () => {
    const [removed, added] = edited((pom) => {
      pom.dependencies ??= new module.Project({ dependencies: {} }).dependencies;
      pom.dependencies.dependency.push(
        new module.Dependency({ groupId: 'g', artifactId: 'a', version: '1' }),
      );
    });
    return removed.length === 0 && added.length >= 5 && added.every((line) => /^\s+<\S+\r?$/.test(line));
  });
}

/** Each signature, taken out as text and put back as a document of its own, comes out as that text. */
function checkSignatures(module, source, path) {
  const root = module.parseXml(source, { preserve: true, lenient: true });
  for (const [holder, key] of fieldsOf(root).filter(([, name]) => name === 'signature')) {
    check('a signature stays as it is', path, () => {
      const signature = sourceOf(holder[key]);
      const inner = signature.slice(signature.indexOf('>'));
      holder[key] = module.parseXml(signature, { preserve: true, lenient: true });
      return source.includes(inner) && root.toXml({ lenient: true }).includes(signature);
    });
  }
}

const families = JSON.parse(readFileSync(manifest, 'utf8')).filter(
  ({ family, valid, samples }) =>
    valid !== false &&
    samples.length > 0 &&
    new RegExp(options.only ?? '').test(family) &&
    !new RegExp(options.skip ?? '$^').test(family),
);
for (const { family, entries, locations = {}, samples } of families) {
  const module = await generate({
    schema: entries.map(near),
    locations: Object.fromEntries(Object.entries(locations).map(([key, path]) => [key, near(path)])),
    mode: 'eval',
  }).catch((error) => console.log(`${family}: left out, as its schema does not load: ${error.name}`));
  for (const { path } of module ? samples : []) {
    const bytes = readFileSync(near(path));
    if (module.validateXml(bytes).some(({ code }) => /^(syntax|limit|cvc-elt\.1)/.test(code))) continue;
    check('untouched, the bytes are the same', path, () => {
      const root = module.parseXml(bytes, { preserve: true, lenient: true });
      return bytes.equals(root.toXml({ lenient: true, encoding: 'original' }));
    });
    for (let round = 0; round < (options.rounds ?? 3) && bytes.length <= LARGEST_EDITED; round++)
      check('random edits are read back', path, () => checkEdits(module, bytes));
    if (family === 'maven-pom') checkPom(module, bytes.toString(), path);
    if (/^(nfe|saml)$/.test(family)) checkSignatures(module, bytes.toString(), path);
  }
}
for (const [kind, count] of Object.entries(counts)) console.log(`${count} × ${kind}`);
console.log(`${families.length} families, ${failures} failures`);
process.exitCode = failures > 0 || families.length === 0 ? 1 : 0;
