/** What only a device with several accounts needs. It is loaded on demand, so the service worker must not import it. */
import { ALL_ACCOUNTS } from '../store/records';
import type { EngineContext } from './context';
import type { Core } from './core';
import { once } from './once';
import type { Unified } from './unified/unified';

export function carryHandovers(context: EngineContext): void {
  const start = once(async () => (await import('../send/handover/handovers')).runHandovers(context));
  const startIfNeeded = (): void => {
    if (context.syncs().some(({ mail }) => mail.journal.handovers.length > 0)) start().catch(() => {});
  };
  context.store.onChange((table) => table === 'journal' && startIfNeeded());
  context.eachAccount((_account, link) => link.on('ready', startIfNeeded));
  startIfNeeded();
}

/** The same API, answering for `ALL_ACCOUNTS` too. */
export function withUnifiedFolders(context: EngineContext, api: Core['api']): Core['api'] {
  const { mail, folders, connection } = api;
  context.eachAccount(() => void (context.syncs().length > 1 && context.keepCode?.('accounts')));
  let loaded: Unified | undefined;
  const unified = once(
    async () => (loaded = new (await import('./unified/unified')).Unified({ context, api })),
  );
  const isAll = ({ account }: { account: number }): boolean => account === ALL_ACCOUNTS;
  /** Calls that open a folder take effect in their order, though the first may wait for the code. */
  let lastOpened: unknown;

  return {
    ...api,
    folders: {
      ...folders,
      list: async (account) => (isAll({ account }) ? (await unified()).folders() : folders.list(account)),
    },
    connection: {
      ...connection,
      status: async (account) =>
        isAll({ account }) ? (await unified()).status() : connection.status(account),
    },
    mail: {
      ...mail,
      async open(folder) {
        lastOpened = folder;
        if (loaded) loaded.opened = undefined;
        if (!isAll(folder)) return mail.open(folder);
        const all = await unified();
        if (lastOpened === folder) all.open(folder.folder);
      },
      async rows(folder, start, count, options) {
        if (!isAll(folder)) return mail.rows(folder, start, count, options);
        return (await unified())
          .list(folder.folder)
          .rows({ start: Math.max(0, Math.floor(start)), count }, options);
      },
      async range(folder, start, count) {
        if (!isAll(folder)) return mail.range(folder, start, count);
        return (await unified()).list(folder.folder).range({ start, count });
      },
      async position(folder, message, options) {
        if (!isAll(folder)) return mail.position(folder, message, options);
        return (await unified()).list(folder.folder).position(message, options);
      },
      async act(id, selection, action) {
        if (!('allOf' in selection && isAll(selection.allOf))) return mail.act(id, selection, action);
        await (await unified()).actOnAll(id, selection.allOf.folder, selection.except ?? [], action);
      },
      async refresh(account) {
        const accounts = isAll({ account })
          ? context.syncs().map((sync) => sync.mail.cache.account)
          : [account];
        await Promise.all(accounts.map((each) => mail.refresh(each)));
      },
    },
  };
}
