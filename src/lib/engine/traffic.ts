import type { Transport } from '../imap/transport';
import type { TrafficRecord } from '../store/records';
import { put } from '../store/store';
import type { Platform } from './context';

const SAVE_DELAY = 2000;

/** Counts today's mail traffic as it passes to and from the WebSocket, whose own compression it cannot see. */
export class Traffic {
  #record: TrafficRecord | undefined;
  #cancelSave: (() => void) | undefined;

  constructor(private readonly platform: Platform) {}

  async load(): Promise<void> {
    this.#record = await this.platform.store.get('traffic', ['today']);
  }

  get today(): TrafficRecord {
    const now = new Date(this.platform.now());
    const day = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
    if (this.#record?.day !== day) this.#record = { day, sent: 0, received: 0 };
    return this.#record;
  }

  counted(transport: Transport): Transport {
    return {
      listen: (listener) =>
        transport.listen({
          received: (bytes) => listener.received(this.#count('received', bytes)),
          closed: (cause) => listener.closed(cause),
        }),
      send: (bytes) => transport.send(this.#count('sent', bytes)),
      unsent: () => transport.unsent(),
      compressionStarted: () => transport.compressionStarted?.(),
      compresses: async () => (await transport.compresses?.()) ?? false,
      close: () => transport.close(),
    };
  }

  /** A count is not worth an error. */
  async save(): Promise<void> {
    if (!this.#cancelSave) return;
    this.#cancelSave();
    this.#cancelSave = undefined;
    await this.platform.store.commit([put('traffic', ['today'], { ...this.today })]).catch(() => {});
  }

  #count(direction: 'sent' | 'received', bytes: Uint8Array): Uint8Array {
    this.today[direction] += bytes.length;
    this.#cancelSave ??= this.platform.timers.after(SAVE_DELAY, () => void this.save());
    return bytes;
  }
}
