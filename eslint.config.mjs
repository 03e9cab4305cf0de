import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

const BELOW_STATION = [
  'evaluation',
  'matching',
  'methods',
  'quality',
  'devices',
  'formats',
  'registry',
  'output',
  'signal',
]

/** What each folder of src-main may import from the others. Imports point down this table. */
const MAY_IMPORT = {
  hosts: ['station', ...BELOW_STATION],
  station: BELOW_STATION,
  evaluation: ['matching', 'methods', 'quality', 'formats', 'signal'],
  matching: ['methods', 'quality', 'signal'],
  methods: ['signal'],
  quality: ['signal'],
  devices: ['formats', 'signal'],
  formats: ['output', 'signal'],
  registry: ['output', 'signal'],
  output: [],
  signal: [],
}

const forbid = (files, regex, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
})

const layers = Object.entries(MAY_IMPORT).map(([layer, allowed]) => {
  const others = Object.keys(MAY_IMPORT).filter((other) => other !== layer && !allowed.includes(other))
  const banned = ['^@renderer/', 'src-renderer/']
  if (others.length > 0) banned.push(`^(@main/|(\\.\\./)+)(${others.join('|')})/`)
  if (layer !== 'hosts') banned.push('^electron$')
  return forbid([`src-main/${layer}/**`], banned.join('|'), `${layer} may import: ${allowed.join(', ')} src-shared.`)
})

export default defineConfig(
  { ignores: ['out', 'dist', 'coverage', 'test-results', 'src-main/signal/kernels/compiled', '.*/'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/recommended'],
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', '@typescript-eslint/consistent-type-imports': 'error' },
  },
  {
    files: ['src-*/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src-main/**/*.ts', 'src-shared/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  {
    files: ['src-renderer/**'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
    rules: { 'vue/no-v-html': 'error', 'vue/require-default-prop': 'off' },
  },
  layers,
  forbid(['src-kernels/**'], '^[^.]|src-', 'Kernels import only each other.'),
  forbid(['src-shared/**'], '^(node:|electron$|@main/|@renderer/)|src-(main|renderer)/', 'src-shared stands alone.'),
  forbid(['src-renderer/**'], '^(node:|electron$|@main/)|src-main/', 'The renderer knows only src-shared.'),
  prettier,
)
