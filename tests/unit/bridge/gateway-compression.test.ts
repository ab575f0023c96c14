import { constants, createInflateRaw, deflateRawSync, type InflateRaw } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { ConnectionLost } from '$lib/imap';
import { Client } from '../../../bridge/gateway/core/client';

vi.mock('node:zlib', { spy: true });

const flight = deflateRawSync('a NOOP\r\nb LOGOUT\r\n', { finishFlush: constants.Z_SYNC_FLUSH });

/** A client that has sent these bytes and left, all before the gateway reads any. */
async function leftAfter(bytes: Uint8Array) {
  const client = new Client('192.0.2.1');
  await client.compress('c OK Done');
  const inflater: InflateRaw = vi.mocked(createInflateRaw).mock.results.at(-1)!.value;
  client.stream.end(bytes);
  // Polled, since listening for its end would also catch an error that nobody else does.
  await expect.poll(() => inflater.destroyed || inflater.writableFinished).toBe(true);
  return client;
}

test('the last commands of a compressed link are read after it has ended', async () => {
  const client = await leftAfter(flight);
  expect([(await client.read()).name, (await client.read()).name]).toEqual(['NOOP', 'LOGOUT']);
  await expect(client.read()).rejects.toThrow(ConnectionLost);
});

test('bytes that cannot be inflated end the link, and no more', async () => {
  const client = await leftAfter(Buffer.from([0xff, 0xff]));
  await expect(client.read()).rejects.toThrow(ConnectionLost);
});
