// node run-programs.js FILE...: runs each module in its own folder, and prints as JSON what each logged or threw.
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { format, inspect } from 'node:util';

const logs = {};
for (const file of process.argv.slice(2)) {
  logs[file] = [];
  console.log = (...values) => logs[file].push(format(...values).trimEnd());
  process.chdir(dirname(file));
  await import(pathToFileURL(file)).catch((error) => logs[file].push(inspect(error)));
}
process.stdout.write(JSON.stringify(logs));
