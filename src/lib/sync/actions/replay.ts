import { commands, UidSet, type SearchCriteria } from '../../imap';
import { ProblemError } from '../../store/problem';
import type { Operation } from '../../store/records';
import { INBOX } from '../cache/account-cache';
import { FLAGGED, hasFlag, SEEN, withFlag } from '../cache/flags';
import { keepsFlag } from '../folders/allowances';
import { createPlanned, forgetIdlePlans } from '../folders/manage';
import type { Mail } from '../mail';
import { findUids } from '../mailbox/search';
import type { SelectedMailbox } from '../mailbox/selected-mailbox';
import { explain, isProblem } from '../session/problems';
import type { ServerConnection } from '../session/server-connection';
import type { Session } from '../session/session';
import { Batch } from './batch';
import { expunge } from './expunge';
import { isOptional, type Entry } from './journal';
import { ACTION, transfer } from './transfer';

/** How many times in a row a server may say "not now", with no progress between, before an action is given up. */
const MAX_DEFERRALS = 3;
/** Messages moved or expunged by one command: a tap waits for no more than this. */
const STEP = 500;

/** Carries out the journal, oldest entry first. Every step can be repeated, so a cut at any point is safe. */
export class Replay {
  readonly #deferrals = new WeakMap<Entry, { count: number; left: number }>();

  constructor(private readonly mail: Mail) {}

  async run(session: Session): Promise<void> {
    const { cache, journal, history } = this.mail;
    while (journal.due.length) {
      // Nothing leaves before it is on the disk.
      await cache.save();
      const [first] = journal.due;
      if (!first) return;
      const batch = new Batch(journal, first);
      if (history.anyUntraced({ ...batch.space, uids: batch.uids }))
        await cache.notify({ code: 'message-gone' });
      try {
        await this.#carryOut(session, batch);
      } catch (error) {
        if (!session.alive || isProblem(error, 'storage-full', 'storage-failed')) throw error;
        await this.#refused(batch, explain(error));
      }
      session.changed();
    }
  }

  async #refused(batch: Batch, error: ProblemError): Promise<void> {
    const [before, left] = [this.#deferrals.get(batch.first), batch.uids.size];
    const count = before?.left === left ? before.count : 0;
    if (isProblem(error, 'server-unavailable', 'message-gone') && count < MAX_DEFERRALS) {
      this.#deferrals.set(batch.first, { count: count + 1, left });
      // One message that has just been expunged fails a whole COPY or MOVE, and is passed over by the next (RFC 2180 §4.4).
      if (isProblem(error, 'message-gone')) return;
      throw error;
    }
    const rollBack = (): void => {
      batch.finish();
      forgetIdlePlans(this.mail);
    };
    const { operation } = batch;
    if (operation.kind === 'hide' || isOptional(operation)) rollBack();
    else await this.mail.cache.notify(error.problem, operation.kind, rollBack);
  }

  async #carryOut(session: Session, batch: Batch): Promise<void> {
    const { operation, space } = batch;
    const target = 'to' in operation ? this.mail.cache.folder(operation.to) : undefined;
    if ('to' in operation && !target) throw new ProblemError('folder-gone');
    if (operation.kind === 'move' && operation.to === space.folder) return batch.finish();
    // The entries are retargeted, and come round again.
    if (target?.planned) return createPlanned(session, target);

    if (operation.kind === 'flag' || operation.kind === 'leave-inbox') {
      return session.inFolder(space, ACTION, async (server, mailbox) => {
        if (operation.kind === 'leave-inbox') await this.#leaveInbox(session, batch);
        else await this.#storeFlag(server, mailbox, batch, await existing(server, batch), operation.flag);
        batch.finish();
      });
    }

    if (target && batch.attempt) return transfer(session, batch, UidSet.parse(batch.attempt.uids), target);
    const steps = await session.inFolder(space, ACTION, async (server) => {
      if (operation.kind !== 'copy' && server.cache.folder(space.folder)?.readOnly)
        throw new ProblemError('no-permission');
      return server.split(await existing(server, batch), STEP);
    });
    for (const step of steps) {
      // Less may be left than was planned, after an undo.
      const uids = step.intersect(batch.uids);
      if (uids.isEmpty) continue;
      if (target) await transfer(session, batch, uids, target);
      else {
        await session.inFolder(space, ACTION, (server, mailbox) => expunge(server, mailbox, batch, uids));
        batch.done(uids);
      }
    }
    batch.finish();
  }

  /** However often the flag was set and cleared, each message gets one command: for the last. */
  async #storeFlag(
    server: ServerConnection,
    mailbox: SelectedMailbox,
    batch: Batch,
    uids: UidSet,
    flag: string,
  ): Promise<void> {
    const { cache, history } = this.mail;
    const { index } = mailbox;
    if (!keepsFlag(cache.folder(mailbox.folder)!, flag)) throw new ProblemError('no-permission');

    const outcome = { on: UidSet.empty, off: UidSet.empty };
    for (const entry of batch.entries) {
      const on = entry.operation.kind === 'flag' && entry.operation.on;
      const [same, opposite] = on ? (['on', 'off'] as const) : (['off', 'on'] as const);
      const own = entry.uids.intersect(uids);
      const slots = [...index.slotsIn(own)].filter((slot) => hasFlag(index.flagsAt(slot), flag) === on);
      const already = UidSet.from(slots.map((slot) => index.uidAt(slot)))
        .subtract(outcome[opposite])
        .union(outcome[same]);
      history.reversibleBy(
        entry.actionId,
        { ...entry, uids: own.subtract(already) },
        { kind: 'flag', flag, on: !on },
      );
      outcome[same] = outcome[same].union(own);
      outcome[opposite] = outcome[opposite].subtract(own);
    }

    const store = async (chunk: UidSet, on: boolean): Promise<void> => {
      await server.imap.send(commands.uidStore(chunk, on ? 'add' : 'remove', [flag]), { collect: false });
      const slots = [...index.slotsIn(chunk)];
      for (const slot of slots) mailbox.setFlags(slot, withFlag(index.flagsAt(slot), flag, on));
      if (flag === SEEN && slots.length < chunk.size) mailbox.needs.add('recount');
    };
    await Promise.all([
      ...server.split(outcome.on).map((chunk) => store(chunk, true)),
      ...server.split(outcome.off).map((chunk) => store(chunk, false)),
    ]);
  }

  async #leaveInbox({ server, stale }: Session, batch: Batch): Promise<void> {
    // Only those that had the label may get it back from an undo.
    const uids = (await findUids(server, batch.uids, { gmailRaw: 'in:inbox' })).intersect(batch.uids);
    for (const entry of batch.entries) {
      this.mail.history.reversibleBy(
        entry.actionId,
        { ...entry, uids: entry.uids.intersect(uids) },
        { kind: 'copy', to: INBOX },
      );
    }
    const store = (chunk: UidSet): Promise<unknown> =>
      server.imap.send(commands.uidStore(chunk, 'remove', ['\\Inbox'], { gmailLabels: true }));
    await Promise.all(server.split(uids).map(store));
    stale.counts.add(INBOX);
  }
}

/** Of a span, the messages that exist and that the operation would change, which is what an undo must know. */
function existing(server: ServerConnection, { first, uids, operation }: Batch): Promise<UidSet> {
  return first.span ? findUids(server, uids, changedBy(operation)) : Promise.resolve(uids);
}

function changedBy(operation: Operation): SearchCriteria {
  if (operation.kind !== 'flag') return {};
  const { flag, on } = operation;
  if (flag === SEEN) return { seen: !on };
  if (flag === FLAGGED) return { flagged: !on };
  return on ? { not: { keyword: flag } } : { keyword: flag };
}
