import { Duplex, PassThrough } from 'node:stream';
import { constants, createDeflateRaw, createInflateRaw } from 'node:zlib';
import { Refusal } from '../../guard/refusal';
import { ClientCommand } from '../wire/command';
import type { Message } from '../wire/message';
import { encodeResponse, type Part } from '../wire/parts';
import { Reader } from '../wire/reader';
import { Turns } from '../wire/turns';
import { Writer } from '../wire/writer';

/** The gateway's end of a client's link. */
export class Client {
  /** What the relay takes for the mail server. */
  readonly stream: Duplex;
  /** Resolves when the client has sent its last byte, which may not have been read yet. */
  readonly left: Promise<void>;
  compressed = false;

  readonly #output = new PassThrough();
  readonly #reader: Reader;
  #writer = new Writer(this.#output);
  /** Nothing may come between the pieces of a response. */
  readonly #speaking = new Turns();

  constructor(readonly address: string) {
    const [input, output] = [new PassThrough(), this.#output];
    this.#reader = new Reader(input);
    this.stream = new Duplex({
      write: (bytes: Buffer, _, done) => void input.write(bytes, () => done()),
      final(done) {
        input.end();
        done();
      },
      read: () => void output.resume(),
      destroy(error, done) {
        input.destroy();
        output.destroy();
        done(error);
      },
    });
    output.on('data', (bytes: Buffer) => this.stream.push(bytes) || output.pause());
    output.on('end', () => this.stream.push(null));
    this.left = new Promise((resolve) => this.stream.once('finish', resolve).once('close', resolve));
  }

  read(): Promise<ClientCommand> {
    return ClientCommand.read({ reader: this.#reader, askForLiteral: () => this.say(['+ OK']) });
  }

  say(parts: Iterable<Part> | AsyncIterable<Part>): Promise<void> {
    return this.#speak(async () => {
      for await (const bytes of encodeResponse(parts)) await this.#writer.write(bytes);
    });
  }

  pass(response: Message): Promise<void> {
    return this.#speak(async () => {
      if (response.complete) return this.#writer.write(response.bytes);
      for await (const { bytes } of response.pieces()) await this.#writer.write(bytes);
    });
  }

  /** RFC 4978 §3: both directions are compressed from the byte after `consent`. */
  compress(consent: string): Promise<void> {
    this.compressed = true;
    // The stream has no last block: it ends wherever the link does.
    this.#reader.through(createInflateRaw({ finishFlush: constants.Z_SYNC_FLUSH }));
    return this.#speak(async () => {
      await this.#writer.write(Buffer.from(`${consent}\r\n`));
      this.#writer.flush();
      const deflate = createDeflateRaw({
        flush: constants.Z_SYNC_FLUSH,
        finishFlush: constants.Z_SYNC_FLUSH,
      });
      deflate.pipe(this.#output);
      this.#writer = new Writer(deflate);
      if (this.#output.destroyed) deflate.destroy();
      else this.#output.once('close', () => deflate.destroy());
    });
  }

  /** Closes once all that was said has been taken. */
  end(): void {
    void this.#speaking.take(() => this.#writer.end());
  }

  /** Breaks the link, and discards what is said from now on. */
  drop(): void {
    this.stream.on('error', () => {}).destroy(new Refusal('left', 'the device came back on another link'));
  }

  /** Half a response cannot be taken back, so a failure ends the link. */
  #speak(write: () => Promise<void>): Promise<void> {
    return this.#speaking.take(() =>
      write().catch((error: unknown) => {
        this.#writer.end();
        throw error;
      }),
    );
  }
}
