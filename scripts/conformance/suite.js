// Reads the index of the W3C XML Schema Test Suite, with a parser that is not the one under test.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { SaxesParser } from 'saxes';

function readTree(file) {
  const open = [{ children: [] }];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ local, attributes }) => {
    const values = Object.values(attributes).map(({ local: name, value }) => [name, value]);
    const node = { ...Object.fromEntries(values), kind: local, children: [] };
    open.at(-1).children.push(node);
    open.push(node);
  });
  parser.on('closetag', () => open.pop());
  parser.write(readFileSync(file, 'utf8')).close();
  return open[0].children[0];
}

const childrenOf = (node, kind) => node.children.filter((child) => child.kind === kind);
const names = (node, version) => node.version?.split(/\s+/).includes(version);
const appliesTo = (node, version) => node.version === undefined || names(node, version);

/** True or false for a test that counts, else undefined. */
function expectation(test, version) {
  const status = childrenOf(test, 'current')[0]?.status;
  if (!appliesTo(test, version) || (status !== 'accepted' && status !== 'stable')) return undefined;
  const all = childrenOf(test, 'expected');
  const expected = all.find((node) => names(node, version)) ?? all.find((node) => node.version === undefined);
  return { valid: true, invalid: false }[expected?.validity];
}

/** The groups that count for an XSD version: `{ name, entries, valid, documents: [{ name, file, valid }] }`. */
export function readSuite(folder, version) {
  const index = join(folder, 'suite.xml');
  if (!existsSync(index)) throw new Error(`${folder} is no checkout of the suite: it has no suite.xml`);
  return childrenOf(readTree(index), 'testSetRef').flatMap(({ href }) => {
    const file = resolve(folder, href);
    // Introspection tests the suite's own index files.
    if (href.startsWith('common/introspection')) return [];
    const set = readTree(file);
    const setName = relative(folder, file)
      .replaceAll(sep, '/')
      .replace(/\.\w+$/, '');
    const filesOf = (test, kind) => childrenOf(test, kind).map((node) => resolve(dirname(file), node.href));
    return childrenOf(set, 'testGroup').flatMap((group) => {
      const [schemaTest] = childrenOf(group, 'schemaTest');
      const valid =
        schemaTest && appliesTo(set, version) && appliesTo(group, version)
          ? expectation(schemaTest, version)
          : undefined;
      if (valid === undefined) return [];
      const name = `${setName}/${group.name}`;
      const documents = (valid ? childrenOf(group, 'instanceTest') : [])
        .map((test) => ({
          name: `${name}/${test.name}`,
          file: filesOf(test, 'instanceDocument')[0],
          valid: expectation(test, version),
        }))
        .filter((document) => document.valid !== undefined);
      return [{ name, entries: filesOf(schemaTest, 'schemaDocument'), valid, documents }];
    });
  });
}
