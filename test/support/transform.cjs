// Strips types for jest. Type checking is the job of `npm run typecheck`.
const { join } = require('node:path');
const { transformSync } = require('esbuild');

/** Compiled as tsconfig.json says. Tests and generated code get the standard class fields, as users' code does. */
const SOURCE = join(__dirname, '../../src');

module.exports = {
  process(source, sourcefile) {
    const { code, map } = transformSync(source, {
      loader: 'ts',
      target: 'es2022',
      tsconfigRaw: { compilerOptions: { useDefineForClassFields: !sourcefile.startsWith(SOURCE) } },
      sourcemap: true,
      sourcefile,
    });
    return { code, map };
  },
};
