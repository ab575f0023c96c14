import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig, type Plugin } from 'vite';
import { chunksByStage, workerChunks } from './bridge/launch/chunks.js';
import { compileHints } from './bridge/launch/compile-hints.js';
import { iconsAsMarkup } from './bridge/launch/icons.js';
import { notices } from './bridge/launch/notices.js';
import { optionalFiles } from './bridge/launch/optional.js';

const { forPages, forWorkers } = notices();

/** WebKit runs a worker's entry a second time when a chunk imports from it. Vite has no setting against that. */
const bareEntry: Plugin = {
  name: 'bare-entry',
  options: (options) => ({ ...options, preserveEntrySignatures: 'strict' }),
};

export default defineConfig({
  plugins: [iconsAsMarkup(), sveltekit(), chunksByStage(), compileHints(), optionalFiles(), forPages],
  worker: { format: 'es', plugins: () => [forWorkers, bareEntry, workerChunks(), optionalFiles()] },
  // Its default is compiled down to ES5.
  resolve: { alias: { 'workbox-window': 'workbox-window/build/workbox-window.prod.mjs' } },
  // Or the first page of `npm run dev` reloads as the worker's packages come to light.
  optimizeDeps: { entries: ['src/lib/engine/worker.ts'] },
});
