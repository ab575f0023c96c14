import type { Carrier, CarrierEvents, Message } from './carrier';

/** A socket sends all that it was given even after `close()`, so an upload that may be cancelled waits outside it. */
const MOST_BUFFERED = 256 * 1024;
const DRAIN_POLL = 20;

export function overWebSocket(
  base: string,
  target: string,
  queue: Message[],
  events: CarrierEvents,
): Carrier {
  const url = new URL(`relay?${new URLSearchParams({ target })}`, base);
  url.protocol = url.protocol.replace('http', 'ws');
  const socket = new WebSocket(url);
  socket.binaryType = 'arraybuffer';
  let poll: ReturnType<typeof setTimeout> | undefined;

  function flush(): void {
    clearTimeout(poll);
    if (socket.readyState !== WebSocket.OPEN) return;
    while (queue.length > 0 && socket.bufferedAmount < MOST_BUFFERED) {
      const message = queue.shift()!;
      socket.send(message === 'compressed' ? JSON.stringify({ compress: false }) : message);
    }
    if (queue.length > 0) poll = setTimeout(flush, DRAIN_POLL);
  }

  // A close follows each error.
  socket.onerror = () => {};
  socket.onopen = () => {
    events.opened(/^permessage-deflate(?!.*no_context_takeover)/.test(socket.extensions));
    flush();
  };
  socket.onmessage = ({ data }: MessageEvent<unknown>) => {
    if (data instanceof ArrayBuffer) events.received(new Uint8Array(data));
  };
  socket.onclose = ({ code, reason }) => events.closed(code, reason);

  return {
    flush,
    buffered: () => socket.bufferedAmount,
    close() {
      socket.onopen = socket.onmessage = socket.onclose = null;
      socket.close();
    },
  };
}
