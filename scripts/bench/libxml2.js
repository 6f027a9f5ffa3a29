// The peer for reading: libxml2, which builds a tree and validates it, as WebAssembly and as native code.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ParseOption, XmlDocument, xmlRegisterInputProvider, XsdValidator } from 'libxml2-wasm';
import { fsInputProviders } from 'libxml2-wasm/lib/nodejs.mjs';
import { median } from './measure.js';

let currentLocations = {};
const local = (name) => currentLocations[name] ?? name;
// Once, since libxml2 has room for only a few providers.
xmlRegisterInputProvider({
  ...fsInputProviders,
  match: (name) => fsInputProviders.match(local(name)),
  open: (name) => fsInputProviders.open(local(name)),
});

/** A function that reads a document with libxml2-wasm, and throws if it is not valid. */
export function libxml2For(schema, locations, text = readFileSync(schema)) {
  currentLocations = locations;
  const validator = XsdValidator.fromDoc(XmlDocument.fromBuffer(text, { url: schema }));
  return (bytes) => {
    const document = XmlDocument.fromBuffer(bytes, { option: ParseOption.XML_PARSE_NONET });
    try {
      validator.validate(document);
    } finally {
      document.dispose();
    }
  };
}

/** The second is where Debian's package python3-lxml is found, if another Python comes first in the path. */
const python = ['python3', '/usr/bin/python3'].find(
  (command) => spawnSync(command, ['-c', 'import lxml']).status === 0,
);

/** The median milliseconds that native libxml2 takes, in a process of its own. Undefined where lxml is not installed. */
export function timeNativeLibxml2(schema, locations, bytes, rounds) {
  if (python === undefined) return undefined;
  const script = fileURLToPath(new URL('libxml2.py', import.meta.url));
  const job = JSON.stringify({ schema, locations, rounds, isCpuTime: process.argv.includes('--cpu') });
  const { status, stdout, stderr } = spawnSync(python, [script, job], { input: bytes, encoding: 'utf8' });
  if (status !== 0) throw new Error(`native libxml2 failed: ${stderr}`);
  return median(JSON.parse(stdout));
}
