// node stream.js MODULE CORPUS read|write BYTES: streams camt.053 in a process of its own, and prints its peak memory.
import { pathToFileURL } from 'node:url';
import { streamed, writeXmlStream } from 'xsd-pastor/runtime';
import { families, partsOf } from './documents.js';

const [file, corpus, direction, size] = process.argv.slice(2);
const { Document, parseXml, streamXml } = await import(pathToFileURL(file));
const { head, makeRecord, tail } = partsOf(corpus, families.camt);
const records = Array.from({ length: 40 }, (_, number) => makeRecord(number)).join('');
let bytes = 0;
let count = 0;

async function* chunks() {
  yield Buffer.from(head);
  for (; bytes < size; bytes += records.length) yield Buffer.from(records);
  yield Buffer.from(tail);
}

const document = parseXml(head + records + tail);
const [statement] = document.bkToCstmrStmt.stmt;
const entries = statement.ntry;
const Entry = entries[0].constructor;
const start = performance.now();
if (direction === 'read') {
  for await (const entry of streamXml(chunks(), Entry)) count += entry.amt ? 1 : 0;
} else {
  function* newEntries() {
    while (bytes < size) yield Entry.with(entries[count % entries.length], { ntryRef: `${count++}` });
  }
  statement.ntry = streamed(newEntries());
  for await (const chunk of writeXmlStream(Document.of(document), { encoding: 'utf-8', indent: 2 }))
    bytes += chunk.length;
}
const seconds = (performance.now() - start) / 1000;
console.log(
  JSON.stringify({ count, speed: bytes / 1e6 / seconds, resident: process.resourceUsage().maxRSS / 1000 }),
);
