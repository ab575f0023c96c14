import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';
import svelteConfig from './svelte.config.js';

/** Which of our folders each folder may import; docs/architecture.md says why. */
const layers = {
  'src/lib/imap': [],
  'src/lib/smtp': ['imap'],
  'src/lib/mime': [],
  'src/lib/text': [],
  'src/lib/news': ['imap', 'mime'],
  'src/lib/store': ['mime', 'news'],
  'src/lib/sync': ['imap', 'mime', 'store'],
  'src/lib/send': ['imap', 'smtp', 'mime', 'store', 'sync', 'text'],
  'src/lib/search': ['imap', 'mime', 'store', 'sync'],
  'src/lib/triage': ['imap', 'mime', 'store', 'sync'],
  'src/lib/accounts': ['imap', 'smtp', 'store'],
  'src/lib/engine': [
    'imap',
    'smtp',
    'mime',
    'store',
    'sync',
    'send',
    'search',
    'triage',
    'news',
    'accounts',
    'text',
  ],
  'src/lib/ui': ['engine', 'text'],
  'src/routes': ['engine', 'text', 'ui'],
  'src/service-worker': ['engine', 'text'],
  'bridge/guard': [],
  'bridge/relay': ['guard'],
  'bridge/web': ['guard'],
  'bridge/http-binding': ['guard', 'relay', 'web'],
  'bridge/gateway': ['guard', 'imap', 'smtp', 'mime', 'news'],
  'bridge/demo': ['imap', 'mime'],
};

/** Inside these, a folder may import those before it. `.` stands for the files that lie beside the folders. */
const orders = {
  'src/lib/ui':
    `. kit styles accounts app folders lock sign-in actions triage outbox connection list search contacts
    reader compose activity push storage settings frame`.split(/\s+/),
  'bridge/gateway': `base wire storage provider trust core fetch listing threads sending sessions push
    extensions .`.split(/\s+/),
};

/** The place of `path`, which starts inside the layer. A folder that is not listed comes last. */
function rankIn(order, path) {
  const folder = path.split('/')[0];
  if (order.includes(folder)) return order.indexOf(folder);
  return path.includes('/') ? Infinity : order.indexOf('.');
}

const nameOf = (folder) => folder.split('/').at(-1);

/** Resolves each import, so that a subfolder that shares a layer's name is not mistaken for it. */
const importsPointOneWay = {
  create(context) {
    const root = new URL('.', import.meta.url);
    const importer = new URL(context.filename, root);
    const layerOf = (url) => Object.keys(layers).find((folder) => `${url}/`.startsWith(`${root}${folder}/`));
    const own = layerOf(importer);
    const rankOf = (url) => rankIn(orders[own], url.href.slice(`${root}${own}/`.length));
    const check = ({ source }) => {
      const path = source?.value?.replace(/^\$lib/, `${root}src/lib`);
      if (!own || !path || !/^(\.|file:)/.test(path)) return;
      const imported = new URL(path, importer);
      const target = layerOf(imported);
      if (target && target !== own && !layers[own].includes(nameOf(target))) {
        context.report({ node: source, message: `${own} may not import ${target}.` });
      } else if (target === own && orders[own] && rankOf(imported) > rankOf(importer)) {
        context.report({ node: source, message: 'That comes later in `orders` (eslint.config.js).' });
      }
    };
    return {
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check,
    };
  },
};

export default defineConfig(
  globalIgnores(['.svelte-kit', 'dist', 'test-results', 'playwright-report']),
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    plugins: { zest: { rules: { 'imports-point-one-way': importsPointOneWay } } },
    rules: {
      'zest/imports-point-one-way': 'error',
      eqeqeq: 'error',
      // src/lib/ui/urls.ts makes every path, and resolves it there.
      'svelte/no-navigation-without-resolve': 'off',
    },
  },
  {
    files: ['src/**/*.ts', 'bridge/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**'],
    rules: {
      // The DOM's types have no versions, so `lib` in tsconfig.json cannot rule these out.
      'no-restricted-properties': [
        'error',
        ...['URL.canParse', 'URL.parse', 'AbortSignal.any', 'ReadableStream.from'].map((name) => {
          const [object, property] = name.split('.');
          return { object, property, message: 'Safari 16.4 lacks it.' };
        }),
      ],
    },
  },
  {
    // French sets its punctuation off with spaces that do not break.
    files: ['src/lib/text/fr/*.ts'],
    rules: { 'no-irregular-whitespace': ['error', { skipTemplates: true }] },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser, svelteConfig } },
  },
);
