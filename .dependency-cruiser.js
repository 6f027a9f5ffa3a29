// The second half of `npm run lint`. eslint.config.js holds the directions between layers; this finds cycles.
export default {
  forbidden: [
    {
      name: 'no-cycle-across-folders',
      comment: 'An import cycle must stay in one folder, type imports included. See docs/architecture.md.',
      severity: 'error',
      from: { path: '^(.+)/[^/]+$' },
      to: { circular: true, pathNot: '^$1/[^/]+$' },
    },
  ],
  options: { includeOnly: '^(src|templates)/', tsPreCompilationDeps: true },
};
