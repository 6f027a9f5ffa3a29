// Strips types for jest. Type checking is the job of `npm run typecheck`.
const { transformSync } = require('esbuild');

module.exports = {
  process(source, sourcefile) {
    const { code, map } = transformSync(source, {
      loader: 'ts',
      target: 'es2022',
      sourcemap: true,
      sourcefile,
    });
    return { code, map };
  },
};
