import type { Order } from '../../../src/lib/imap';
import { No } from '../base/errors';
import type { Storage } from '../storage';
import { SealedTable } from './sealed-table';
import type { Holder } from './tickets';
import type { Vault } from './vault';

const MOST_DEVICES = 30;
/** A list that no device has touched for this long is dropped. */
const LIFE_MS = 400 * 24 * 3600_000;

export interface Device {
  id: string;
  name: string;
  seenAt: number;
  /** Waits for the device. */
  order?: Order;
  obeyed?: { kind: Order['kind']; doneAt: number };
}

/** The devices from which each account has been used. */
export class Devices {
  readonly #table: SealedTable<Device[]>;

  constructor(storage: Storage, vault: Vault) {
    this.#table = new SealedTable(storage, vault, 'devices', LIFE_MS);
  }

  async list(account: string): Promise<Device[]> {
    return (await this.#table.get(account)) ?? [];
  }

  async find({ account, device }: Holder): Promise<Device | undefined> {
    return (await this.list(account)).find(({ id }) => id === device);
  }

  /** In a full list it takes the place of the longest unseen that has no order waiting and is not `spared`. */
  async enter({ account, device: id }: Holder, name: string, spared: string[]): Promise<void> {
    await this.#table.update(account, (devices = []) => {
      const others = devices.filter((other) => other.id !== id).sort((a, b) => b.seenAt - a.seenAt);
      if (others.length >= MOST_DEVICES) {
        const oldest = others.findLastIndex((other) => !other.order && !spared.includes(other.id));
        if (oldest < 0)
          throw new No('LIMIT', `An account may have ${MOST_DEVICES} devices; remove one from the list`);
        others.splice(oldest, 1);
      }
      return [
        { id, name, seenAt: Date.now(), order: devices.find((one) => one.id === id)?.order },
        ...others,
      ];
    });
  }

  /** Changes it in place, and gives it as it then is. */
  async edit({ account, device }: Holder, change: (device: Device) => unknown): Promise<Device | undefined> {
    const devices = await this.#table.update(account, (all) => {
      all?.filter(({ id }) => id === device).forEach(change);
      return all;
    });
    return devices?.find(({ id }) => id === device);
  }

  async remove({ account, device }: Holder, when: (device: Device) => boolean = () => true): Promise<void> {
    await this.#table.update(account, (devices) => {
      const kept = devices?.filter((other) => other.id !== device || !when(other));
      return kept?.length ? kept : undefined;
    });
  }
}
