/** Bytes for the server, or the word that all after it is compressed already. */
export type Message = Uint8Array<ArrayBuffer> | 'compressed';

export interface CarrierEvents {
  /** The bridge has been reached. `deflates` says that the way there compresses, with one context throughout. */
  opened(deflates?: boolean): void;
  received(bytes: Uint8Array): void;
  /** With one of the relay's close codes. Called at most once, and not after `close()`. */
  closed(code: number, reason: string): void;
}

/** One way to the relay. It takes messages from a queue that it is given, which another may take over until it opens. */
export interface Carrier {
  /** The queue has grown. */
  flush(): void;
  /** Bytes that it has taken from the queue and is known still to hold. */
  buffered(): number;
  close(): void;
}

/** RFC 6455 §7.4.1: the link ended without a word from the bridge. */
export const CUT = 1006;
