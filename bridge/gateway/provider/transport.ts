// For running the app's own IMAP and SMTP clients in the bridge.
import type { Duplex } from 'node:stream';
import { type ConnectionOptions, ImapConnection, type Timers, type Transport } from '../../../src/lib/imap';
import { Room } from './room';

export function streamTransport(stream: Duplex): Transport {
  let closedByUs = false;
  let cause = new Error('The server closed the connection.');
  stream.on('error', (error) => (cause = error));
  return {
    listen(listener) {
      // A copy, since a Buffer's slice() and toString() differ from those that a browser hands over.
      stream.on('data', (bytes: Buffer) => closedByUs || listener.received(new Uint8Array(bytes)));
      stream.on('close', () => closedByUs || listener.closed(cause));
    },
    send: (bytes) => void stream.write(bytes),
    unsent: () => stream.writableLength,
    close() {
      closedByUs = true;
      // Like a WebSocket, it sends what it has been given before it closes.
      stream.end(() => stream.destroy());
    },
  };
}

export const timers: Timers = {
  after(milliseconds, callback) {
    const timer = setTimeout(callback, milliseconds);
    return () => clearTimeout(timer);
  },
};

/** Hangs up on a server that says more to one flight of commands than there is room for. */
export function boundedConnection(stream: Duplex, options: ConnectionOptions): ImapConnection {
  const transport = streamTransport(stream);
  let room = new Room();
  const send: Transport['send'] = (bytes) => {
    room = new Room();
    transport.send(bytes);
  };
  const imap = new ImapConnection({ ...transport, send }, timers, options);
  const count = (bytes: number): void => void (room.takes(bytes) || imap.close());
  stream.prependListener('data', ({ length }: Buffer) => count(length));
  imap.onResponse(() => count(0));
  return imap;
}
