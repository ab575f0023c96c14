import { pipeline, type Readable, type Transform } from 'node:stream';
import { lost } from '../base/errors';
import { HELD_BYTES } from '../base/limits';

const LF = 0x0a;
/** More than the announcement of a literal takes, so that a long line is never cut inside one. */
const LINE_TAIL = 64;
/** The relay shares the thread, so a long pipeline is served in turns of about this length. */
const TURN_MS = 10;

/** Takes from a stream no more than is asked for. Rejects with ConnectionLost at its end. */
export class Reader {
  #chunks: AsyncIterator<Buffer>;
  #unread: Buffer = Buffer.alloc(0);
  #turnEnds = 0;

  constructor(stream: Readable) {
    this.#chunks = stream.iterator({ destroyOnReturn: false }) as AsyncIterator<Buffer>;
  }

  /** Whether all that has been taken from the stream has been read. */
  get drained(): boolean {
    return this.#unread.length === 0;
  }

  /** A line with its end, or the next stretch of one that is too long to hold. */
  async line(): Promise<Buffer> {
    if (performance.now() > this.#turnEnds) await this.#giveWay();
    for (let searched = 0; ; await this.#more()) {
      const end = this.#unread.indexOf(LF, searched);
      if (end >= 0 && end < HELD_BYTES + LINE_TAIL) return this.#take(end + 1);
      searched = this.#unread.length;
      if (searched >= HELD_BYTES + LINE_TAIL) return this.#take(HELD_BYTES);
    }
  }

  /** At least one byte. */
  async bytes(most: number): Promise<Buffer> {
    if (this.#unread.length === 0) await this.#more();
    return this.#take(most);
  }

  /** Everything from here on passes through `transform`. */
  through(transform: Transform): void {
    const [unread, chunks] = [this.#take(Infinity), this.#chunks];
    async function* rest(): AsyncGenerator<Buffer> {
      if (unread.length > 0) yield unread;
      yield* { [Symbol.asyncIterator]: () => chunks };
    }
    // An error while nobody is reading would otherwise end the process. The next read meets it.
    transform.on('error', () => {});
    this.#chunks = pipeline(rest, transform, () => {})[Symbol.asyncIterator]() as AsyncIterator<Buffer>;
  }

  async #giveWay(): Promise<void> {
    await new Promise(setImmediate);
    this.#turnEnds = performance.now() + TURN_MS;
  }

  async #more(): Promise<void> {
    const next = await this.#chunks.next().catch(() => undefined);
    if (!next || next.done) throw lost();
    this.#unread = this.#unread.length > 0 ? Buffer.concat([this.#unread, next.value]) : next.value;
    this.#turnEnds = performance.now() + TURN_MS;
  }

  #take(count: number): Buffer {
    const taken = this.#unread.subarray(0, count);
    // An empty view would keep a resting connection's last chunk alive.
    this.#unread = count < this.#unread.length ? this.#unread.subarray(count) : Buffer.alloc(0);
    return taken;
  }
}
