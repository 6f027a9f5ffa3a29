// Validates a document against a schema that the user chooses. To try it, build the package, and run:
// npx esbuild examples/browser/page.js --bundle --format=esm --outdir=examples/browser --servedir=examples/browser
/* global document */
import { generate } from 'xsd-pastor';

// Bytes, not text, so that the encoding that a file declares is heeded.
const bytesOf = async (file) => new Uint8Array(await file.arrayBuffer());

async function report(schemaFiles, xmlFile) {
  // An include or an import finds another file by its `url`.
  const schema = await Promise.all(
    schemaFiles.map(async (file) => ({ text: await bytesOf(file), url: file.name })),
  );
  const { validateXml } = await generate({ schema, mode: 'eval' });
  const issues = validateXml(await bytesOf(xmlFile));
  const lines = issues.map(({ line, column, message }) => `${xmlFile.name}:${line}:${column}  ${message}`);
  return lines.join('\n') || `${xmlFile.name} is valid.`;
}

const form = document.querySelector('form');
const status = document.querySelector('pre');

form.addEventListener('submit', async (event) => {
  event.preventDefault();
  const { schemas, xml } = form.elements;
  status.textContent = '';
  // A faulty schema rejects with a SchemaError, whose message lists the faults with their places.
  status.textContent = await report([...schemas.files], xml.files[0]).catch((error) => error.message);
});
