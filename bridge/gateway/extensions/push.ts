import { randomUUID } from 'node:crypto';
import { type Order, PUSH_CAPABILITY, PUSH_LIMITS, type Tokenizer, UidSet } from '../../../src/lib/imap';
import { decodeMailboxName } from '../../../src/lib/imap/mailbox-name';
import { bad, expectEnd, nstring } from '../../../src/lib/imap/parse/command';
import { oneLine } from '../../../src/lib/mime/words';
import { No } from '../base/errors';
import type { Connection, Extension, Hooks } from '../core/extension';
import type { ServicesWithPush } from '../push';
import { CHOICES, isPreference, readPreferenceName, readPreferences } from '../push/preferences';
import { preferencesOf } from '../push/subscriptions';
import type { Holder } from '../push/tickets';
import { subscriberOf } from '../push/watches';
import { keyOf } from '../storage';
import type { ClientCommand } from '../wire/command';

/** Undefined for CANCEL. */
function readOrder(verb: string, args: Tokenizer): Order | undefined {
  if (verb === 'WIPE') return { id: randomUUID(), kind: 'wipe' };
  if (verb !== 'LOCK') return verb === 'CANCEL' ? undefined : bad('Expected LOCK, WIPE, CANCEL or FORGET');
  const passcode = args.astring();
  const { shortest, longest } = PUSH_LIMITS.passcode;
  if ([...passcode].length < shortest || passcode.length > longest)
    bad(`A passcode has ${shortest} to ${longest} characters`);
  return { id: randomUUID(), kind: 'lock', passcode };
}

function attach({ push, guard, log }: ServicesWithPush, connection: Connection): Hooks {
  const report = ({ message }: Error): void => log.warn({ reason: message }, 'cannot look up a device');
  /** Whether this device is told of changes, as well as of new mail. */
  let followsChanges = false;

  /** Every command acts for the account that the provider has verified, and none can name another. */
  async function holder(): Promise<Holder> {
    if (!connection.device) throw new No('CANNOT', 'Send XDEVICE first');
    // Anyone can make demo accounts without end.
    if (connection.target.security === 'demo' && !guard.site.local && !guard.token) {
      throw new No('CANNOT', 'A public demo has no push');
    }
    return {
      account: keyOf((await connection.account()).key),
      device: keyOf(connection.device).slice(0, 16),
    };
  }

  async function admitted(): Promise<Holder> {
    const asker = await holder();
    await push.admit(asker);
    return asker;
  }

  async function learnEvents(): Promise<void> {
    const { account, device } = await holder();
    followsChanges = subscriberOf(await push.watches.get(account), device)?.events === 'ALL';
  }

  async function greet(): Promise<void> {
    const state = await push.greet(await holder());
    if (state === 'ON') await learnEvents();
    if (state) await connection.say(`* OK [${PUSH_CAPABILITY} ${state}] Push`);
  }

  async function listenForOrders(): Promise<void> {
    const ticket = push.ticketOf(await holder());
    const tell = (): void => void greet().catch(report);
    if (connection.signal.aborted) return;
    push.orders.on(ticket, tell);
    connection.signal.addEventListener('abort', () => push.orders.off(ticket, tell));
    await greet();
  }

  /** A device need not be told of what it did itself. */
  async function noteOwnChange(command: ClientCommand): Promise<undefined> {
    if (!followsChanges || !connection.selected) return;
    const path = decodeMailboxName(connection.selected.mailbox, connection.provider.utf8);
    const args = command.args();
    const set = args.word();
    const concernsUnread = command.name !== 'UID STORE' || /\+FLAGS.*\\(Seen|Deleted)/i.test(args.rest());
    if (!concernsUnread || !/^[\d:,]+$/.test(set)) return;
    const [uids, { account, device }] = [UidSet.parse(set), await holder()];
    await push.watches
      .editSubscriber(account, device, ({ cursors }) => {
        for (const cursor of cursors)
          if (cursor.path === path) cursor.unread = cursor.unread.filter((uid) => !uids.has(uid));
      })
      .catch(report);
  }

  return {
    // Not awaited: the storage must not slow a reconnect down, or fail it.
    device: () => void listenForOrders().catch((error: Error) => error instanceof No || report(error)),
    commands: {
      'UID STORE': noteOwnChange,
      'UID MOVE': noteOwnChange,

      XPROVISION(command) {
        const args = command.args();
        const name = args.atEnd() ? '' : oneLine(args.astring().slice(0, PUSH_LIMITS.nameLength));
        expectEnd(args);
        return {
          async run() {
            const asker = await holder();
            await push.provision(asker, name);
            for (const [preference, values] of Object.entries(CHOICES)) {
              await connection.say(`* XPROVISION XPIMAPPREF ${preference} (${values.join(' ')})`);
            }
            await connection.say(`* XPROVISION PIMAP_VAPID_KEY (${push.publicKey})`);
            await connection.say(`* XPROVISION PIMAP_TICKET (${push.ticketOf(asker)})`);
            await greet();
          },
        };
      },

      XSETPIMAPPREF(command) {
        if (!isPreference(command.args().keyword())) return undefined;
        const preferences = readPreferences(command.args());
        return {
          async run() {
            await push.set(connection, await admitted(), preferences);
            await learnEvents();
          },
        };
      },

      XGETPIMAPPREFS(command) {
        const args = command.args();
        const names = args.list(readPreferenceName);
        expectEnd(args);
        return {
          async answer() {
            const { account, device } = await holder();
            const values = preferencesOf(subscriberOf(await push.watches.get(account), device));
            const pairs = [...new Set(names)].map((name) => `${name} ${nstring(values[name])}`);
            await connection.say(`* XGETPIMAPPREFS (${pairs.join(' ')})`);
          },
        };
      },

      XDEVICES(command) {
        expectEnd(command.args());
        return {
          async answer() {
            for (const entry of await push.list(await holder())) {
              await connection.say(`* XDEVICES ${nstring(JSON.stringify(entry))}`);
            }
          },
        };
      },

      XLOCKDOWN(command) {
        const args = command.args();
        const [device, verb] = [args.astring(), args.keyword()];
        const order = verb === 'FORGET' ? undefined : readOrder(verb, args);
        expectEnd(args);
        return {
          async answer() {
            const lost = { ...(await admitted()), device };
            await (verb === 'FORGET' ? push.forget(lost) : push.lockDown(lost, order));
          },
        };
      },
    },
  };
}

/** P-IMAP's out-of-band mode and LOCK_DOWN. docs/protocols.md has the grammar. */
export const push = (services: ServicesWithPush): Extension => ({
  adds: () => [PUSH_CAPABILITY, 'XPIMAPPREF'],
  attach: (connection) => attach(services, connection),
});
