// Left alone, the bundler cuts the app into some 200 files. Each costs a request, and small files compress badly.
// A file whose name begins with `optional-` is left out of the first download (src/service-worker/shell.ts).

/**
 * In the order in which a person needs them. Each takes the modules that match and all that those import statically,
 * unless an earlier one has.
 */
const stages = {
  start: /@sveltejs\/kit\/src\/runtime\/|src\/routes\/(sign-in\/)?\+/,
  // With the small things that show beside or before it, which must not bring the later stages with them.
  list: /src\/routes\/\[account=id\]\/(folder\/\[folder=id\]\/)?\+|src\/lib\/ui\/(.*Watch\.svelte|app\/([Ii]nstall|FirstSteps)|lock\/LockScreen)/,
  // The dialogs about servers, certificates and OAuth. Each needs a server's answer.
  'optional-servers': /src\/(routes\/signed-in|lib\/ui\/sign-in)\//,
  reader: /src\/routes\/.*\[message\]\/|src\/lib\/ui\/reader\/(?!files\/[Pp]df)/,
  'optional-pdf': /src\/lib\/ui\/reader\//,
  rest: /src\/(routes|lib\/ui)\/(?!push\/(DeviceRow|LockDialog)|outbox\/(transfer\.ts|ImportReport))/,
  // What that leaves: the rows of other devices, import and export.
  'optional-online': /src\/lib\/ui\//,
};

/** The same for the worker. */
const workerStages = {
  engine: /src\/lib\/(engine\/worker|search\/searches|triage\/\w+|send\/writing\/address-book)\.ts/,
  'optional-html': /src\/lib\/mime\/html-text\.ts/,
  'optional-calendar': /src\/lib\/mime\/(calendar|build\/calendar-reply)\.ts/,
  'optional-accounts': /src\/lib\/(engine\/unified|send\/handover)\//,
  'optional-stored': /src\/lib\/send\/stored\//,
};

/** @param {Record<string, RegExp>} patterns */
const groupsOf = (patterns) =>
  Object.entries(patterns).map(([name, pattern], order, all) => ({
    name,
    /** @param {string} id */
    test: (id) => pattern.test(id.replaceAll('\\', '/')),
    priority: all.length - order,
  }));

/** @returns {import('vite').Plugin} */
export function chunksByStage() {
  return {
    name: 'chunks-by-stage',
    applyToEnvironment: ({ config }) => config.consumer === 'client',
    outputOptions: (options) => ({ ...options, codeSplitting: { groups: groupsOf(stages) } }),
  };
}

/** @returns {import('vite').Plugin} */
export function workerChunks() {
  return {
    name: 'worker-chunks',
    // Vite leaves a worker's comments in. The licences among them are in licences.txt.
    outputOptions: (options) => ({
      ...options,
      comments: false,
      codeSplitting: { groups: groupsOf(workerStages) },
    }),
  };
}
