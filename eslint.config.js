import js from '@eslint/js'
import regexp from 'eslint-plugin-regexp'
import { defineConfig } from 'eslint/config'
import typescript from 'typescript-eslint'
import noImportCircle from './.ci/no-import-circle.js'

// Imports point inward: a folder of src/ may use only the folders before it.
const LAYERS = [
  'language',
  'errors',
  'options',
  'on-demand',
  'file-types',
  'input',
  'rules',
  'messages',
  'spec',
  'results',
  'engine',
  'form',
  'schema',
  'view',
  'live',
  'phone',
  'args',
  'http',
]
const FRAMEWORKS = ['fastify', 'fastify-plugin', '@fastify/*', 'express', 'express-*', 'multer']

const forbid = (files, group) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group }] }] },
})
const outerLayers = (index) =>
  LAYERS.slice(index + 1).flatMap((layer) => [`../${layer}/*`, `../../${layer}/*`])

export default defineConfig(
  // The programs of the set-ups are compiled by their tests, against the packed package.
  { ignores: ['**/dist', '**/node_modules', 'test/setups/programs'] },
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: {
      globals: Object.fromEntries(Object.getOwnPropertyNames(globalThis).map((name) => [name, 'readonly'])),
    },
  },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.strictTypeChecked, regexp.configs.recommended],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // `return done()` is how both frameworks' callbacks are written.
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/no-invalid-void-type': ['error', { allowAsThisParameter: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      'regexp/no-super-linear-backtracking': ['error', { report: 'potential' }],
      'regexp/no-super-linear-move': ['error', { report: 'potential' }],
      // Kana and full-width ranges are this library's daily business.
      'regexp/no-obscure-range': 'off',
      // The exports have no place for a pattern's flags.
      'regexp/use-ignore-case': 'off',
    },
  },
  // The benchmark's peers are not part of the root install, so their types may be absent.
  { files: ['bench/**'], extends: [typescript.configs.disableTypeChecked] },
  {
    files: ['src/**'],
    plugins: { formvet: { rules: { 'no-import-circle': noImportCircle } } },
    rules: { 'formvet/no-import-circle': 'error' },
  },
  LAYERS.slice(0, -1).map((layer, index) =>
    forbid(
      [`src/${layer}/**`],
      [...outerLayers(index), ...FRAMEWORKS, ...(layer === 'args' ? [] : ['node:*'])],
    ),
  ),
  // All else runs in browsers and workers too.
  {
    files: ['src/**'],
    ignores: ['src/http/**', 'src/args/**', 'src/**/*.node.ts'],
    rules: { 'no-restricted-globals': ['error', 'Buffer', 'process', 'require', 'setImmediate'] },
  },
  forbid(['src/http/*.ts'], [...FRAMEWORKS, './fastify/*', './express/*']),
  forbid(['src/http/fastify/**'], ['express', 'express-*', 'multer']),
  forbid(['src/http/express/**'], ['fastify', 'fastify-plugin', '@fastify/*']),
)
