import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Forbids `folder` to import the layers above it, and anything that `others` describes. */
function layer(folder, above, ...others) {
  const upwards = { regex: `^(\\.\\./)+(src/)?(${above.join('|')})/`, message: 'See docs/architecture.md.' };
  return {
    files: [`${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [upwards, ...others] }] },
  };
}

const packages = { regex: '^[^.]', message: 'This folder has no dependencies and uses no Node API.' };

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
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  layer('src/runtime', ['schema', 'model', 'generator', 'tools', 'cli', 'templates'], packages),
  layer('src/runtime/xpath', ['schema', 'model', 'generator', 'tools', 'cli', 'templates'], {
    regex: '^(?!fontoxpath$)[^.]',
    message: 'This folder depends only on fontoxpath, and uses no Node API.',
  }),
  layer('src/schema', ['model', 'generator', 'tools', 'cli', 'templates']),
  layer('src/model', ['generator', 'tools', 'cli', 'templates']),
  layer('src/generator', ['tools', 'cli']),
  layer('src/tools', ['cli']),
  layer('templates', ['runtime', 'schema', 'model', 'generator', 'tools', 'cli'], packages),
  {
    files: ['src/runtime/**/*.ts'],
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-globals': ['error', 'Buffer', 'process', 'require', 'globalThis'],
    },
  },
);
