import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import ts from 'typescript-eslint'

const core = 'src/{numeric,algebra,motion,shape,random,search,solve,earth,camera,chain,estimate,scene}/**'

export default defineConfig(
  { ignores: ['dist', 'coverage', '.cache', '.stryker-tmp', 'reports', 'docs/api', 'src/fast/**/kernels'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    files: ['src/**/*.ts', 'laws/**/*.ts'],
    extends: [ts.configs.strictTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    rules: {
      // With noUncheckedIndexedAccess, `array[i]!` is how a loop reads within bounds.
      '@typescript-eslint/no-non-null-assertion': 'off',
      'no-undef': 'off',
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^fp-ts($|/(?!lib/|HKT.js))', message: 'Only fp-ts/lib/Module.js loads everywhere.' }] },
      ],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: [core],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'ThrowStatement', message: 'The core never throws: return an Option or an Either.' },
        { selector: 'ClassDeclaration', message: 'Values in the core are plain data.' },
      ],
      'no-restricted-globals': ['error', 'Date', 'performance', 'process', 'console', 'crypto', 'window', 'document'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
)
