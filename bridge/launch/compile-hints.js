/** The stages of chunks.js that a person waits for. */
const AWAITED = ['start', 'list', 'reader'];

/**
 * V8 compiles a function when it is first called, on the page's thread. A comment on a file's first line has it compile
 * them all on another thread, as the file loads: https://v8.dev/blog/explicit-compile-hints
 * @returns {import('vite').Plugin}
 */
export function compileHints() {
  return {
    name: 'compile-hints',
    applyToEnvironment: ({ config }) => config.consumer === 'client',
    generateBundle: {
      // Vite puts a line of its own above any banner.
      order: 'post',
      handler(_options, bundle) {
        for (const file of Object.values(bundle)) {
          if (file.type === 'chunk' && AWAITED.includes(file.name))
            file.code = `//# allFunctionsCalledOnLoad\n${file.code}`;
        }
      },
    },
  };
}
