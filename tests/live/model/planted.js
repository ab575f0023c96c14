// Plausible bugs, for `npm run soak -- --planted` to show that the model check notices each. None is ever written to disk.

/** @type {Record<string, { file: string, swap: [right: string, wrong: string] }>} */
export const PLANTED = {
  'HIGHESTMODSEQ is stored before its changes': {
    file: 'sync/mailbox/selected-mailbox.ts',
    swap: [
      "if (code.name === 'HIGHESTMODSEQ' && this.state !== 'selecting') this.#latestModseq = code.value;",
      "if (code.name === 'HIGHESTMODSEQ' && this.index.known) { this.index.highestModseq = code.value; this.#cache.indexChanged(this.folder); }",
    ],
  },
  'an action skips the UIDVALIDITY check': {
    file: 'sync/session/session.ts',
    swap: ['(place.uidValidity ?? mailbox.index.uidValidity) !== mailbox.index.uidValidity', 'false'],
  },
  'the cache outlives a new UIDVALIDITY': {
    file: 'sync/mailbox/selected-mailbox.ts',
    swap: ['uidValidity !== this.index.uidValidity || uidsReused || !opened', '!opened'],
  },
  'a plain EXPUNGE': {
    file: 'sync/actions/expunge.ts',
    swap: ['commands.uidExpunge(uids)', 'commands.expunge()'],
  },
  'others’ marks are not put back after EXPUNGE': {
    file: 'sync/actions/expunge.ts',
    swap: ['await unlessRefused(mark(spared, true));', ''],
  },
  'a COPY is repeated after a cut': {
    file: 'sync/actions/transfer.ts',
    swap: ['const interrupted = batch.attempt;', 'const interrupted = undefined;'],
  },
  'an interrupted move is taken to have arrived': {
    file: 'sync/actions/transfer.ts',
    swap: ['UidSet.from(copies?.uids.keys() ?? [])', 'interrupted ? uids : UidSet.empty'],
  },
  'later actions do not follow a moved message': {
    file: 'sync/actions/transfer.ts',
    swap: ['.filter((other) => !batch.entries.includes(other))', '.slice(0, 0)'],
  },
  'the journal is not stored': {
    file: 'sync/actions/journal.ts',
    swap: ["else this.#cache.stage(put('journal', key, { ...entry, uids: entry.uids.toString() }));", ''],
  },
  'a refused action is dropped without a word': {
    file: 'sync/actions/replay.ts',
    swap: ['await this.mail.cache.notify(error.problem, operation.kind, rollBack);', 'rollBack();'],
  },
  'a send is retried after the final dot': {
    file: 'send/outbox/submission.ts',
    swap: ['!answer || (error instanceof SmtpRefusal && !error.leavesOutcomeOpen)', 'true'],
  },
  'the final dot leaves before that is stored': {
    file: 'send/outbox/submission.ts',
    swap: ["await dispatch.update({ state: 'leaving', route: 'smtp' });", ''],
  },
};

/**
 * A plugin for Vite that plants the bug of that name while the source is loaded.
 * @param {string} name
 */
export function plant(name) {
  const { file, swap } = PLANTED[name];
  return {
    name: 'plant',
    enforce: /** @type {const} */ ('pre'),
    transform(/** @type {string} */ source, /** @type {string} */ path) {
      return path.endsWith(`/src/lib/${file}`) ? source.replace(...swap) : undefined;
    },
  };
}
