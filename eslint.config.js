import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** From the bottom up. A folder may import those of earlier rows, and not its neighbour in a row. */
const RUNTIME_LAYERS = [
  ['base'],
  ['xml'],
  ['pattern'],
  ['datatypes', 'content'],
  ['meta'],
  ['validate'],
  ['binding'],
  ['read', 'write'],
  ['features'],
  ['api'],
  ['xpath', 'soap'],
  ['schematron'],
];
const PACKAGE_LAYERS = [
  ['runtime'],
  ['options', 'system'],
  ['schema'],
  ['model', 'schematron'],
  ['generator', 'node'],
  ['tools', 'config'],
  ['cli'],
];
const ENTRIES = '(index|codegen-v1)\\.js';

const upwards = (names) => ({
  regex: `^(\\.\\./)+(src/)?(${names.join('|')})(/|$)`,
  message: 'Imports go only downwards. See docs/architecture.md.',
});
const noPackages = { regex: '^[^.]', message: 'This folder has no dependencies and uses no Node API.' };

function forbid(files, ...patterns) {
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

/** Each folder of these layers, with the folders that it may not import. */
function withFoldersAbove(layers) {
  return layers.flatMap((row, index) =>
    row.map((folder) => [
      folder,
      layers
        .slice(index)
        .flat()
        .filter((other) => other !== folder),
    ]),
  );
}

const outsideRuntime = [...PACKAGE_LAYERS.slice(1).flat(), 'templates'];
const layerRules = [
  ...withFoldersAbove(PACKAGE_LAYERS)
    .filter(([, above]) => above.length > 0)
    .map(([folder, above]) =>
      forbid(
        `src/${folder}/**/*.ts`,
        upwards(['schema', 'model'].includes(folder) ? [...above, 'templates'] : above),
      ),
    ),
  forbid('src/*.ts', { ...upwards(['cli']), regex: '^\\./cli/' }),
  forbid('templates/**/*.ts', upwards(PACKAGE_LAYERS.flat()), noPackages),
  forbid('src/runtime/*.ts', upwards(outsideRuntime), noPackages),
  ...withFoldersAbove(RUNTIME_LAYERS).map(([folder, above]) =>
    forbid(`src/runtime/${folder}/**/*.ts`, upwards([...above, ENTRIES, ...outsideRuntime]), noPackages),
  ),
];

export default defineConfig(
  { ignores: ['dist', 'coverage', '.scratch', 'test/fixtures'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.ts', 'templates/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  layerRules,
  {
    files: ['src/runtime/**/*.ts'],
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-globals': ['error', 'Buffer', 'process', 'require', 'globalThis'],
    },
  },
);
