import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

// What each folder of src/ may import besides itself. docs/architecture.md gives the reasons.
const mayImport = {
  values: [],
  db: ['values'],
  files: ['values'],
  security: ['values', 'db'],
  accounting: ['values', 'db', 'files', 'security'],
  payments: ['values', 'db', 'files', 'security', 'accounting'],
  'open-items': ['values', 'db', 'security', 'accounting'],
  cards: ['values', 'db', 'security', 'accounting', 'payments', 'open-items'],
  tables: ['values', 'db', 'security', 'accounting', 'payments'],
  payroll: ['values', 'db', 'files', 'security', 'accounting', 'payments', 'tables'],
  imports: [
    'values',
    'db',
    'files',
    'security',
    'accounting',
    'payments',
    'open-items',
    'cards',
    'tables',
    'payroll',
  ],
  inquiries: ['values', 'db', 'security', 'accounting', 'payments'],
  reports: [
    'values',
    'db',
    'files',
    'security',
    'accounting',
    'payments',
    'tables',
    'payroll',
    'inquiries',
  ],
  cycle: [
    'values',
    'db',
    'security',
    'accounting',
    'payments',
    'open-items',
    'payroll',
    'inquiries',
    'reports',
  ],
  setup: [
    'values',
    'db',
    'files',
    'security',
    'accounting',
    'payments',
    'open-items',
    'cards',
    'payroll',
    'cycle',
  ],
  forms: ['values'],
  terminal: ['values', 'forms'],
  'screen-tools': ['values', 'forms'],
  handlers: [
    'values',
    'forms',
    'security',
    'accounting',
    'payments',
    'open-items',
    'cards',
    'tables',
    'payroll',
    'inquiries',
    'reports',
  ],
};
const packageHomes = {
  pg: 'db',
  knex: 'db',
  pdfkit: 'reports',
  blessed: 'terminal',
  ssh2: 'terminal',
};

const importRules = Object.entries(mayImport).map(([folder, allowed]) => ({
  files: [`src/${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        paths: Object.entries(packageHomes)
          .filter(([, home]) => home !== folder)
          .map(([name, home]) => ({ name, message: `Only src/${home} uses ${name}.` })),
        patterns: [
          {
            regex: `(^|/)(${[...Object.keys(mayImport), 'cli']
              .filter((other) => other !== folder && !allowed.includes(other))
              .join('|')})/`,
            message: `src/${folder} may import only: ${allowed.join(', ') || 'itself'}.`,
          },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'build'] },
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  { files: ['test/**', '*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['src/**', 'bench/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  importRules,
  {
    files: ['src/handlers/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { property: 'query', message: 'Handlers hold no SQL: call the domain.' },
        { property: 'transaction', message: 'Handlers hold no SQL: call the domain.' },
      ],
    },
  },
);
