import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'
import imports from './tools/lint/imports.js'

/** The window runs these folders of core too. */
const PORTABLE =
  'lattice|layouts|study|kernel|simulation|statics|samples|experiments|analysis|plots|search|notebook'
const NODE_ONLY = '^node:|^(better-sqlite3|tinypool)$|^core/(jobs|project|lab|cli)/'

/** From the bottom up. A folder of the window imports only from those before it. */
const RENDERER_LAYERS = [
  'ui',
  'services',
  'lattice',
  'cluster',
  'experiments',
  'plots',
  'editor',
  'live',
  'runs',
  'measurements',
  'fits',
  'samples',
  'manual',
  'app',
]

/** `from` and `to` are patterns for a path from the project's root, or for a package's name. */
const boundaries = [
  {
    from: '^core/',
    to: '^(electron|vue|pinia)$|^(electron|renderer)/',
    message: 'core serves every front end, so it imports none of them.',
  },
  {
    from: `^core/(${PORTABLE})/`,
    to: NODE_ONLY,
    allowTypes: true,
    message: 'The window runs this folder too, so it uses no Node API.',
  },
  {
    from: '^renderer/',
    to: `${NODE_ONLY}|^electron$`,
    allowTypes: true,
    message: 'The window reaches these through the lab service.',
  },
  {
    from: '^core/experiments/',
    to: '^core/kernel/layout',
    message: "Experiments ask core/simulation, which alone knows the kernel's memory map.",
  },
  {
    from: '^core/designs/',
    to: '^core/measurements/',
    message: 'Designs know nothing of measurements. What both need belongs below them.',
  },
  ...RENDERER_LAYERS.map((folder, level) => ({
    from: `^renderer/${folder}/`,
    to: `^renderer/(?!(${RENDERER_LAYERS.slice(0, level + 1).join('|')})/)`,
    message: `renderer/${folder} imports only from the folders before it in RENDERER_LAYERS.`,
  })),
]

export default ts.config(
  { ignores: ['dist', 'out', 'release', '**/*.generated.ts'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/recommended'],
  prettier,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    plugins: { imports },
    rules: {
      'imports/no-circles': 'error',
      'imports/boundaries': ['error', ...boundaries],
      eqeqeq: ['error', 'smart'],
      'vue/no-v-html': 'error',
      'vue/require-default-prop': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{core,electron,renderer,tools}/**/*.{ts,vue}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['{core,electron}/**'],
    ignores: ['core/files.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Identifier[name=/^(rm|rmdir|unlink|rename)Sync$/]',
          message: 'Use core/files.ts, which tolerates a file that another program holds.',
        },
      ],
    },
  },
  {
    files: [`core/@(${PORTABLE})/**`],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer'] },
  },
)
