import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

const assemblyScript = ['**/*.as.ts'];

/** TypeScript's parser refuses a decorator on a function, so each is blanked out, leaving all else in its place. */
const withoutDecorators = {
  preprocess: (text) => [text.replace(/^ *@\w+(\(.*?\))?/gm, (decorator) => ' '.repeat(decorator.length))],
  postprocess: (messages) => messages.flat(),
};

export default defineConfig(
  globalIgnores(['dist', 'release', '.cache']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', 300],
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-warning-comments': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{electron,engine,renderer}/**/*.{ts,tsx}'],
    ignores: assemblyScript,
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  { files: ['renderer/**/*.{js,jsx,ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  {
    // AssemblyScript's `==` is strict, and its 64-bit integer literals are exact.
    files: assemblyScript,
    processor: withoutDecorators,
    rules: { eqeqeq: 'off', 'no-loss-of-precision': 'off' },
  },
);
