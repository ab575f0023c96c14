import { EventEmitter } from 'node:events';
import * as webPush from 'web-push';
import type { DeviceEntry, DeviceReport, Order, Preferences, PushState } from '../../../src/lib/imap';
import { No } from '../base/errors';
import type { Connection, Services } from '../core/extension';
import type { Storage } from '../storage';
import { Devices } from './devices';
import { Roster } from './roster';
import { SealedTable } from './sealed-table';
import { Sender } from './sender';
import { signingIn } from './sign-in';
import { setPreferences, type SubscriptionParts } from './subscriptions';
import { type Holder, holderOf, ticketOf } from './tickets';
import type { Vault } from './vault';
import { isLockedDown, isServed, subscriberOf, Watches } from './watches';

const SEEN_PRECISION_MS = 3600_000;

export interface ServicesWithPush extends Services {
  push: Push;
}

/** Push with the app closed, and the list of devices: all that the gateway's commands and the web may ask of them. */
export class Push {
  /** Fires with a device's ticket when it is given an order through this copy, or that is taken back. */
  readonly orders = new EventEmitter().setMaxListeners(0);
  readonly watches: Watches;
  readonly #devices: Devices;
  readonly #roster: Roster;
  readonly #parts: SubscriptionParts;

  constructor(
    services: Services,
    private readonly vault: Vault,
    keys: webPush.VapidKeys,
  ) {
    const { storage, leases, guard, log } = services;
    const watches = (this.watches = new Watches(storage, vault));
    this.#devices = new Devices(storage, vault);
    this.#parts = {
      watches,
      sender: new Sender(guard, keys),
      signIn: signingIn(services),
      mostAccounts: guard.limits.watchedAccounts,
    };
    this.#roster = new Roster({ ...this.#parts, vault, log, pollMs: guard.limits.watchPollMs }, leases);
  }

  /** Made at the first start. Rejects with a StorageError if that was with another key file. */
  static keysIn(storage: Storage, vault: Vault): Promise<webPush.VapidKeys> {
    const keys = new SealedTable<webPush.VapidKeys>(storage, vault, 'keys');
    return keys.update('vapid', (stored) => stored ?? webPush.generateVAPIDKeys());
  }

  get publicKey(): string {
    return this.#parts.sender.publicKey;
  }

  ticketOf(holder: Holder): string {
    return ticketOf(this.vault, holder);
  }

  async provision(holder: Holder, name: string): Promise<void> {
    const subscribers = (await this.watches.get(holder.account))?.subscribers ?? [];
    await this.#devices.enter(
      holder,
      name,
      subscribers.map(({ device }) => device),
    );
  }

  /** What to tell a device that connects. Undefined for one that is not in the list. */
  async greet(holder: Holder): Promise<PushState | 'LOCK_DOWN' | undefined> {
    const device = await this.#devices.edit(holder, (known) => {
      if (Date.now() - known.seenAt > SEEN_PRECISION_MS) known.seenAt = Date.now();
    });
    if (!device || device.order) return device && 'LOCK_DOWN';
    const watch = await this.watches.get(holder.account);
    const subscriber = subscriberOf(watch, holder.device);
    if (!subscriber || isLockedDown(subscriber)) return 'OFF';
    return subscriber.stopped ? 'STOPPED' : 'ON';
  }

  /** A device that is being locked down may change nothing, least of all its own order. */
  async admit(holder: Holder): Promise<void> {
    const device = await this.#devices.find(holder);
    if (!device) throw new No('NONEXISTENT', 'This device is not in the list; send XPROVISION first');
    if (device.order) throw new No('NOPERM', 'This device is being locked down');
  }

  async set(connection: Connection, holder: Holder, preferences: Partial<Preferences>): Promise<void> {
    await setPreferences(this.#parts, connection, holder, preferences, () => this.admit(holder));
    // `lockDown` writes the two tables in the other order, so one of the two sees what the other has done.
    const order = (await this.#devices.find(holder))?.order;
    if (order) await this.#post(holder, order);
    this.#roster.review();
  }

  async list({ account, device }: Holder): Promise<DeviceEntry[]> {
    const [devices, watch] = await Promise.all([this.#devices.list(account), this.watches.get(account)]);
    const pushed = watch?.subscribers.filter(isServed) ?? [];
    return devices.map(({ id, name, seenAt, order, obeyed }) => ({
      id,
      name,
      seenAt,
      current: id === device,
      push: pushed.some((subscriber) => subscriber.device === id),
      order: order ? { kind: order.kind } : obeyed,
    }));
  }

  /** Ends push for the device, after a last one with the order. Without an order, takes back the one that waits. */
  async lockDown(holder: Holder, order: Order | undefined): Promise<void> {
    const { account, device } = holder;
    if (!(await this.#devices.edit(holder, (known) => Object.assign(known, { order, obeyed: undefined })))) {
      throw new No('NONEXISTENT', 'There is no such device');
    }
    if (order) await this.#post(holder, order);
    else await this.watches.unsubscribe(account, device, isLockedDown);
    this.orders.emit(this.ticketOf(holder));
    this.#roster.review();
  }

  async forget(holder: Holder): Promise<void> {
    await this.watches.unsubscribe(holder.account, holder.device);
    await this.#devices.remove(holder);
    this.#roster.review();
  }

  /** Answers `POST /device`; with nothing if the ticket is not one of this gateway's. */
  async hear({ ticket, obeyed, left }: DeviceReport): Promise<{ order?: Order } | undefined> {
    const holder = holderOf(this.vault, ticket);
    if (!holder) return undefined;
    const device = await this.#devices.edit(holder, (known) => {
      if (!known.order || known.order.id !== obeyed) return;
      known.obeyed = { kind: known.order.kind, doneAt: Date.now() };
      delete known.order;
    });
    // Its owner is still to see how an order ended.
    if (left && !device?.order && device?.obeyed?.kind !== 'wipe') await this.forget(holder);
    return { order: device?.order };
  }

  close(): Promise<void> {
    return this.#roster.close();
  }

  #post({ account, device }: Holder, order: Order): Promise<void> {
    return this.watches.editSubscriber(
      account,
      device,
      (one) => (one.notice = { event: 'LOCK_DOWN', order }),
    );
  }
}
