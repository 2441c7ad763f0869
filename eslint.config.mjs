import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

const ROOMS = ['core', 'table', 'analysis', 'engine', 'messages', 'extension', 'cli', 'webview'];

/** Files of a room may import that room and those named, and the platforms named. */
function room(folder, { rooms = [], platforms = [], also = [] }) {
  const closed = ROOMS.filter((name) => !folder.endsWith(name) && !rooms.includes(name));
  const patterns = [
    `^(\\.\\./)+(src/)?(${closed.join('|')})/`,
    ...['node:', 'vscode$'].filter((name) => !platforms.includes(name)).map((name) => `^${name}`),
    ...also,
  ];
  const message = 'See the table of rooms in docs/architecture.md.';
  return {
    files: [`${folder}/**`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: patterns.map((regex) => ({ regex, message })) },
      ],
    },
  };
}

export default defineConfig(
  globalIgnores(['dist', '.test-output', '.vscode-test', '**/*.generated.ts']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['{src,webview,scripts}/**/*.{ts,tsx}'],
    // AssemblyScript's number types all look alike to TypeScript, so typed rules misjudge its casts.
    ignores: ['src/core/kernel/assembly/**'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // The reader keeps an enum in a typed array, for speed.
      '@typescript-eslint/no-unsafe-enum-assignment': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  {
    files: ['**/*.mjs'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly' } },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  room('src/core', {}),
  room('src/table', { rooms: ['core'] }),
  room('src/analysis', { rooms: ['core', 'table'] }),
  room('src/engine', {
    rooms: ['core', 'table', 'analysis', 'messages'],
    platforms: ['node:'],
    also: ['/messages/(?!packing$)'],
  }),
  room('src/cli', { rooms: ['core', 'analysis', 'engine'], platforms: ['node:'] }),
  room('src/messages', { rooms: ['analysis', 'engine'], also: ['/engine/(?!protocol$)'] }),
  room('src/extension', {
    rooms: ['core', 'analysis', 'engine', 'messages'],
    platforms: ['node:', 'vscode$'],
    // An analysis in the extension host would stall the editor.
    also: [
      '/analysis/analyse$',
      '/engine/(?!(client|protocol|files|rows-file|write-file|protect-inputs)$)',
    ],
  }),
  room('webview', {
    rooms: ['core', 'table', 'analysis', 'engine', 'messages'],
    also: [
      '/engine/(?!protocol$)',
      '/analysis/(?!(options|option-text|remedy|result|request)$|export/|schema/)',
      '/table/(?!columns/factor$)',
    ],
  }),
);
