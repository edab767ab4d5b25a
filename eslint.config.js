import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import ts from 'typescript-eslint'

const frontEnds = {
  regex: '^(electron|vue|pinia)$|/(electron|renderer)/',
  message: 'core serves every front end, so it imports none of them.',
}
const nodeOnly = {
  regex: '^node:|^(better-sqlite3|tinypool)$|^\\.\\./(\\.\\./)?(jobs|project|lab|cli)/',
  allowTypeImports: true,
  message: 'The window runs this folder too, so it uses no Node API.',
}
const serviceOnly = {
  regex: '^node:|^(electron|better-sqlite3|tinypool)$|/core/(jobs|project|lab|cli)/',
  allowTypeImports: true,
  message: 'The window reaches these through the lab service.',
}
const forbid = (...patterns) => ({
  '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
})

export default ts.config(
  { ignores: ['dist', 'out', 'release', '**/*.generated.ts'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/recommended'],
  prettier,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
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
  { files: ['core/**'], rules: forbid(frontEnds) },
  {
    files: ['core/{lattice,study,kernel,simulation,experiments,analysis,plots}/**'],
    rules: {
      ...forbid(frontEnds, nodeOnly),
      'no-restricted-globals': ['error', 'process', 'Buffer'],
    },
  },
  { files: ['renderer/**'], rules: forbid(serviceOnly) },
)
