import { commands, MAX_UID, UidSet } from '../../imap';
import { DELETED, withFlag } from '../cache/flags';
import { findUids } from '../mailbox/search';
import type { SelectedMailbox } from '../mailbox/selected-mailbox';
import { unlessRefused } from '../session/problems';
import type { ServerConnection } from '../session/server-connection';
import type { Batch } from './batch';

const EVERY_UID = UidSet.range(1, MAX_UID);

/** Removes these messages for good, and no others: not even those that another client has marked \Deleted. */
export async function expunge(
  server: ServerConnection,
  mailbox: SelectedMailbox,
  batch: Batch,
  uids: UidSet,
): Promise<void> {
  const { imap, cache } = server;
  const mark = async (marked: UidSet, on: boolean): Promise<void> => {
    const stores = server
      .split(marked)
      .map((chunk) => commands.uidStore(chunk, on ? 'add' : 'remove', [DELETED]));
    await Promise.all(stores.map((store) => imap.send(store, { collect: false })));
    const { index } = mailbox;
    if (!on)
      for (const slot of index.slotsIn(marked))
        mailbox.setFlags(slot, withFlag(index.flagsAt(slot), DELETED, false));
  };

  // One whose mark was off at a cut shows in the list, and may have been deleted from there since.
  const unmarked = batch.entries.flatMap((entry) => UidSet.parse(entry.spared ?? '').ranges);
  let spared = UidSet.from(unmarked).subtract(uids);
  try {
    if (server.offers('UIDPLUS')) {
      await mark(uids, true);
      await imap.send(commands.uidExpunge(uids), { collect: false });
    } else {
      // RFC 4315 §2.1. The search comes last, to leave another client the least time to mark more.
      const [, marked] = await Promise.all([
        mark(uids, true),
        findUids(server, EVERY_UID, { deleted: true }),
      ]);
      spared = spared.union(marked.subtract(uids));
      batch.note({ spared: spared.toString() }, uids);
      await cache.save({ durable: true });
      await mark(spared, false);
      await imap.send(commands.expunge(), { collect: false });
    }
  } catch (error) {
    // The mark would hide them from the list.
    await unlessRefused(mark(uids, false));
    throw error;
  } finally {
    await unlessRefused(mark(spared, true));
  }
  expectGone(mailbox, uids);
}

/** A server that has not reported them gone is asked afresh. */
export function expectGone(mailbox: SelectedMailbox, uids: UidSet): void {
  if (!mailbox.index.slotsIn(uids).next().done) mailbox.lose();
}
