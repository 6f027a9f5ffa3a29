export default {
  roots: ['<rootDir>/test', '<rootDir>/src', '<rootDir>/templates'],
  globalSetup: '<rootDir>/test/support/without-proxies.js',
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: ['<rootDir>/test/package/'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': '<rootDir>/test/support/transform.cjs' },
  moduleNameMapper: {
    '^xsd-pastor$': '<rootDir>/src/index.ts',
    '^xsd-pastor/syntax$': '<rootDir>/src/syntax.ts',
    '^xsd-pastor/tools$': '<rootDir>/src/tools/index.ts',
    '^xsd-pastor/node$': '<rootDir>/src/node.ts',
    '^xsd-pastor/runtime$': '<rootDir>/src/runtime/index.ts',
    '^xsd-pastor/soap$': '<rootDir>/src/runtime/soap/index.ts',
    '^xsd-pastor/codegen/v1/soap$': '<rootDir>/src/runtime/soap/codegen-v1.ts',
    '^xsd-pastor/codegen/v1$': '<rootDir>/src/runtime/codegen-v1.ts',
    '^xsd-pastor/codegen/v1/xpath$': '<rootDir>/src/runtime/xpath/index.ts',
    '^xsd-pastor/codegen/v1/schematron$': '<rootDir>/src/runtime/schematron/index.ts',
    '^(\\.\\.?/.*)\\.js$': '$1',
  },
  // Only what runs inside jest is counted, so the command, which the tests start as a process, is left out.
  collectCoverageFrom: ['src/**/*.ts', 'templates/**/*.ts', '!src/cli/**'],
  coverageProvider: 'v8',
  coverageReporters: ['text-summary', 'html'],
  testTimeout: 120_000,
  // On a busy machine, jest's half second is little for a worker to end in. One that leaks a handle is still reported.
  workerGracefulExitTimeout: 5000,
  maxWorkers: '100%',
};
