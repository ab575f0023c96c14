/** A byte stream to a server. It may still be connecting: bytes sent meanwhile wait, in order. */
export interface Transport {
  /** Called once, before any `send`. */
  listen(listener: TransportListener): void;
  /** One call is one flight: the transport keeps it in one piece where it can. */
  send(bytes: Uint8Array): void;
  /** Bytes given to `send` that have not left yet. While this falls, the link is slow rather than silent. */
  unsent(): number;
  /** The stream is compressed from here on, so a layer beneath need not try again. */
  compressionStarted?(): void;
  /** Whether a layer beneath compresses the stream, as soon as that is known. */
  compresses?(): Promise<boolean>;
  close(): void;
}

export interface TransportListener {
  received(bytes: Uint8Array): void;
  /** Called at most once, and not after `close()`. */
  closed(cause: Error): void;
}

/** Time is handed in, so that the protocol code runs anywhere and under a fake clock. */
export interface Timers {
  /** Returns the function that cancels it. */
  after(milliseconds: number, callback: () => void): () => void;
}
