// Tests of the package as users get it. They need npm's registry, Git, Chromium, Node 24, Deno and Bun, so
// `npm test` leaves them out.
export default {
  rootDir: '../..',
  roots: ['<rootDir>/test/package'],
  testMatch: ['<rootDir>/test/package/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': '<rootDir>/test/support/transform.cjs' },
  moduleNameMapper: { '^\\./(support|chromium)\\.js$': './$1.ts' },
  globalSetup: '<rootDir>/test/package/install.js',
  globalTeardown: '<rootDir>/test/package/uninstall.js',
  maxWorkers: 2,
  testTimeout: 180_000,
};
