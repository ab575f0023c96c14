// Files that only some people need: the translations, and the stages of chunks.js that are named so.

const IMPORT = /\bimport\((?=["'`][./\w]*\/optional-)/g;

/** Chromium remembers a failed import for the life of the page or worker, so the next try goes to another address. */
const IMPORTER = `
var $retries;
function $import(path) {
  return import(path + ($retries?.[path] ?? '')).catch((error) => {
    $retries = { ...$retries, [path]: '?' + Date.now() };
    throw Object.assign(error, { name: 'NotFetched' });
  });
}`;

/**
 * Names these files so that the service worker knows them, and lets an import of one be tried again.
 * @returns {import('vite').Plugin}
 */
export function optionalFiles() {
  return {
    name: 'optional-files',
    applyToEnvironment: ({ config }) => config.consumer === 'client',
    outputOptions: ({ chunkFileNames, ...options }) => ({
      ...options,
      chunkFileNames(chunk) {
        const usual = typeof chunkFileNames === 'function' ? chunkFileNames(chunk) : String(chunkFileNames);
        const language = /lib[\\/]text[\\/](\w+)[\\/]index\.ts$/.exec(chunk.facadeModuleId ?? '')?.[1];
        const name = language ? `optional-${language}` : chunk.name;
        return name.startsWith('optional-') ? usual.replace('[hash]', `${name}.[hash]`) : usual;
      },
    }),
    generateBundle: {
      // After Vite has worked out what each import preloads.
      order: 'post',
      handler(_, bundle) {
        for (const file of Object.values(bundle)) {
          if (file.type !== 'chunk') continue;
          // Only a route that needs a network may fail for want of such a file.
          const leansOnOptional = file.imports.find((name) => name.includes('/optional-'));
          if (leansOnOptional && !file.isEntry)
            this.error(`${file.name} must import ${leansOnOptional} on demand.`);
          if (file.code.match(IMPORT)) file.code = file.code.replace(IMPORT, () => '$import(') + IMPORTER;
        }
      },
    },
  };
}
