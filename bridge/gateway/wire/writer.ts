import type { Writable } from 'node:stream';
import { HELD_BYTES } from '../base/limits';
import { Changes } from './turns';

/** Joins what is written in one turn of the event loop, so that a flight stays in one piece. Once the stream has gone, it drops all. */
export class Writer {
  readonly #changes = new Changes();
  #batch: Uint8Array[] = [];
  #batched = 0;

  constructor(private readonly stream: Writable) {
    for (const event of ['drain', 'close']) stream.on(event, () => this.#changes.announce());
  }

  /** Resolves when there is room for more. */
  async write(bytes: Uint8Array): Promise<void> {
    if (this.#batch.push(bytes) === 1) setImmediate(() => this.flush());
    this.#batched += bytes.length;
    if (this.#batched >= HELD_BYTES) this.flush();
    if (this.stream.writableNeedDrain) await this.#changes.until(() => !this.stream.writableNeedDrain);
  }

  flush(): void {
    if (this.#batched > 0 && this.stream.writable) this.stream.write(Buffer.concat(this.#batch));
    this.#batch = [];
    this.#batched = 0;
  }

  end(): void {
    this.flush();
    this.stream.end();
  }
}
