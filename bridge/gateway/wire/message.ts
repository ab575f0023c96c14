import { bytesToText } from '../../../src/lib/imap';
import { announcedSize } from '../../../src/lib/imap/parse/framer';
import { DEFAULT_LIMITS } from '../../../src/lib/imap/parse/limits';
import { Tokenizer } from '../../../src/lib/imap/parse/tokenizer';
import { No } from '../base/errors';
import { HELD_BYTES, WHOLE_BYTES } from '../base/limits';
import type { Literal, Part } from './parts';
import type { Reader } from './reader';

const [LF, CR, PLUS] = [0x0a, 0x0d, 0x2b];
/** What holding a piece costs beside its bytes, so that a flood of tiny ones meets the limit too. */
const PIECE_BYTES = 64;

/** A stretch of the stream as it came: a line or some of one, or some of a literal. */
export interface Piece {
  bytes: Buffer;
  inLiteral?: boolean;
  /** The literal that follows this line. A client `waits` to be asked for it. */
  announces?: { size: number; waits: boolean };
}

/** The text up to a literal, and that literal. The last has none. */
export interface Segment {
  text: string;
  literal?: Literal;
}

export interface Source {
  reader: Reader;
  /** Tells a client to send the literal that it has announced. */
  askForLiteral?: () => Promise<void>;
  /** Whether a first line that ends like `{5}` ends in free text. */
  endsInText?: (line: Tokenizer) => boolean;
}

function lineEnd(bytes: Buffer): number {
  return bytes.length - (bytes.at(-1) !== LF ? 0 : bytes.at(-2) === CR ? 2 : 1);
}

function tokenize(bytes: Buffer, end: number): Tokenizer {
  // A plain view, since a Buffer's `slice` does not copy.
  const frame = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  return new Tokenizer(DEFAULT_LIMITS.nesting).reset(frame, 0, end);
}

function textBeforeLiteral(line: string): { text: string; binary: boolean } {
  const brace = line.lastIndexOf('{');
  const binary = line[brace - 1] === '~';
  return { text: line.slice(0, binary ? brace - 1 : brace), binary };
}

/** One command or response. Its beginning is held, and the rest is read only as it is asked for. */
export class Message {
  readonly #held: Piece[] = [];
  #heldBytes = 0;
  #complete = false;
  #ended = false;
  #literalLeft = 0;
  #senderWaits = false;

  constructor(private readonly source: Source) {}

  /** Whether all of it is held. */
  get complete(): boolean {
    return this.#complete;
  }

  /** What is held. */
  get bytes(): Buffer {
    return this.#held.length === 1
      ? this.#held[0]!.bytes
      : Buffer.concat(this.#held.map(({ bytes }) => bytes));
  }

  /** A fresh cursor at the start of what is held. */
  tokens(): Tokenizer {
    const { bytes } = this;
    return tokenize(bytes, this.#complete ? lineEnd(bytes) : bytes.length);
  }

  /** Reads on, but not into a literal that would take it past `limit`. */
  async fill(limit = HELD_BYTES): Promise<this> {
    while (!this.#ended && this.#heldBytes + this.#literalLeft < limit) {
      const piece = await this.#next();
      this.#held.push(piece);
      this.#heldBytes += piece.bytes.length + PIECE_BYTES;
      this.#complete = this.#ended;
    }
    return this;
  }

  /** Reads it to its end, or refuses. */
  async hold(limit = WHOLE_BYTES): Promise<this> {
    if (!(await this.fill(limit)).complete)
      throw new No('TOOBIG', `The gateway holds ${limit} bytes at most`);
    return this;
  }

  /** All of it from the start. What was not held can be read only once. */
  async *pieces(): AsyncGenerator<Piece, void> {
    yield* this.#held;
    while (!this.#ended) yield await this.#next();
  }

  /** Like `pieces`. What is left unread of a literal is skipped. */
  async *segments(): AsyncGenerator<Segment, void> {
    const pieces = this.pieces();
    let line: Buffer[] = [];
    let left = 0;
    async function* literalBytes(): AsyncGenerator<Buffer> {
      while (left > 0) {
        const { bytes } = (await pieces.next()).value!;
        left -= bytes.length;
        yield bytes;
      }
    }
    for await (const { bytes, inLiteral, announces } of pieces) {
      if (inLiteral) continue;
      if (line.push(bytes) * HELD_BYTES > WHOLE_BYTES) throw new No('TOOBIG', 'A line is too long');
      if (bytes.at(-1) !== LF) continue;
      const whole = Buffer.concat(line);
      const written = bytesToText(whole.subarray(0, lineEnd(whole)));
      line = [];
      if (!announces) {
        yield { text: written };
        return;
      }
      const { text, binary } = textBeforeLiteral(written);
      left = announces.size;
      yield { text, literal: { size: left, binary, bytes: literalBytes() } };
    }
  }

  /** What is held between two positions of the tokenizer, ready to be sent on. Neither may lie inside a literal. */
  parts(from: number, to = Infinity): Part[] {
    const { bytes } = this;
    const end = Math.min(to, lineEnd(bytes));
    const parts: Part[] = [];
    let at = 0;
    for (const { bytes: piece, announces } of this.#held) {
      at += piece.length;
      if (!announces || at <= from || at > end) continue;
      const { text, binary } = textBeforeLiteral(bytesToText(bytes.subarray(from, at)));
      from = at + announces.size;
      parts.push(text, { size: announces.size, binary, bytes: [bytes.subarray(at, from)] });
    }
    return [...parts, bytesToText(bytes.subarray(from, end))];
  }

  /** Passes over what has not been read. A literal that was never asked for will not come, nor anything behind it. */
  async skip(): Promise<void> {
    while (!this.#ended && !this.#senderWaits) await this.#next();
  }

  async #next(): Promise<Piece> {
    const { reader, askForLiteral, endsInText } = this.source;
    if (this.#senderWaits) await askForLiteral?.();
    this.#senderWaits = false;
    if (this.#literalLeft > 0) {
      const bytes = await reader.bytes(this.#literalLeft);
      this.#literalLeft -= bytes.length;
      return { bytes, inLiteral: true };
    }
    const bytes = await reader.line();
    if (bytes.at(-1) !== LF) return { bytes };
    const end = lineEnd(bytes);
    const size = announcedSize(bytes, 0, end);
    this.#ended = size < 0 || (this.#held.length === 0 && (endsInText?.(tokenize(bytes, end)) ?? false));
    if (this.#ended) return { bytes };
    this.#literalLeft = size;
    this.#senderWaits = askForLiteral !== undefined && bytes[end - 2] !== PLUS;
    return { bytes, announces: { size, waits: this.#senderWaits } };
  }
}
