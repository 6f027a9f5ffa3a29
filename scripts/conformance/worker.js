// Judges one test group at a time, and answers with its failures.
import { readFileSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { generate } from 'xsd-pastor';

const brief = (text) => text.replace(/\s+/g, ' ').slice(0, 200);

function judgeDocument(module, { file, valid }) {
  const bytes = readFileSync(file);
  const [issue] = module.validateXml(bytes);
  if (valid !== !issue) return issue ? `rejected: ${issue.message}` : 'accepted, but is invalid';
  let root;
  try {
    root = module.parseXml(bytes);
  } catch (error) {
    if (error.name !== 'XmlError') throw error;
  }
  if (valid !== !!root) return 'parseXml and validateXml disagree';
  if (!root) return undefined;
  const json = JSON.stringify(root);
  const written = root.toXml();
  const restored = module.parseJson(json).toXml();
  if (restored === written) return undefined;
  // Only a QName's prefix may differ after JSON, and that is no part of its value.
  const [direct, indirect] = [written, restored].map((xml) =>
    JSON.stringify(module.parseXml(xml), (key, value) => (key === '$xml' ? undefined : value)),
  );
  return direct === indirect ? undefined : 'is another document after a trip through JSON';
}

async function judge({ name, entries, valid, documents }) {
  let module;
  try {
    module = await generate({ schema: entries, mode: 'eval', xsdVersion: workerData.version });
  } catch (error) {
    if (!valid && error.name === 'SchemaError') return [];
    const failure = brief(`${error.name}: ${error.issues?.[0].message ?? error.message}`);
    return [[name, failure], ...documents.map((document) => [document.name, 'its schema was refused'])];
  }
  if (!valid) return [[name, 'accepted, but is invalid']];
  return documents.flatMap((document) => {
    try {
      const failure = judgeDocument(module, document);
      return failure ? [[document.name, brief(failure)]] : [];
    } catch (error) {
      return [[document.name, brief(`${error.name}: ${error.message}`)]];
    }
  });
}

parentPort.on('message', async (group) => parentPort.postMessage(await judge(group)));
