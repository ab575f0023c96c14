import { Duplex } from 'node:stream';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { commands } from '$lib/imap';
import { gatewayLimits } from '../../../bridge/gateway/base/limits';
import type { Connection } from '../../../bridge/gateway/core/extension';
import { answersTo } from '../../../bridge/gateway/provider/searching';
import { boundedConnection } from '../../../bridge/gateway/provider/transport';
import { Upstream } from '../../../bridge/gateway/provider/upstream';
import { Watcher, type WatcherParts } from '../../../bridge/gateway/push/watcher';
import { Workspace } from '../../../bridge/gateway/sending/workspace';

const MIB = 1024 * 1024;
const HOUR = 3600_000;
const fetchAll = commands.uidFetch(1, [{ body: '' }]);

/** Answers each command with as many responses of a mebibyte as the next of `counts` says. */
function serverGiving(...counts: number[]) {
  const response = Buffer.from(`* 1 FETCH (UID 1 BODY[] {${MIB}}\r\n${'x'.repeat(MIB)})\r\n`);
  const server = new Duplex({
    read() {},
    write(bytes: Buffer, _, done) {
      for (let left = counts.shift() ?? 0; left > 0; left--) this.push(response);
      this.push(`${bytes.toString().split(' ')[0]} OK Done\r\n`);
      done();
    },
  });
  onTestFinished(() => void server.destroy());
  return server;
}

describe('an answer past the limit', () => {
  test.each([
    ['ask', (upstream: Upstream) => upstream.ask(fetchAll)],
    ['answersTo', (upstream: Upstream) => answersTo(upstream, ['UID FETCH 1 BODY[]'], 'FETCH')],
  ])('is refused by %s, and the connection goes on', async (_, run) => {
    const upstream = new Upstream(serverGiving(32, 31));
    await expect(run(upstream)).rejects.toMatchObject({ code: 'LIMIT' });
    await run(upstream);
  });

  test("ends a watcher's connection, though as much in several answers does not", async () => {
    const imap = boundedConnection(serverGiving(20, 20, 32), { expectGreeting: false });
    await imap.send(fetchAll);
    await imap.send(fetchAll);
    await expect(imap.send(fetchAll)).rejects.toThrow('closed');
  });
});

test('one client cannot take all the room for messages, and what it gives back is free again', async () => {
  const workspace = new Workspace({ ...gatewayLimits, messagesBytes: 100 });
  const holding = (clientAddress: string, size: number, meanwhile = async () => {}) =>
    workspace.use({ clientAddress } as Connection, async (keep) => {
      await keep({ size, bytes: [new Uint8Array(size)] });
      await meanwhile();
    });
  await holding('192.0.2.1', 50, async () => {
    await expect(holding('192.0.2.1', 1)).rejects.toMatchObject({ code: 'LIMIT' });
    await holding('192.0.2.2', 50, () =>
      expect(holding('192.0.2.3', 1)).rejects.toMatchObject({ code: 'LIMIT' }),
    );
  });
  await holding('192.0.2.1', 50);
});

test('a watcher that is stirred without end pauses between its rounds', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const get = vi.fn(async () => {
    await Promise.resolve();
    if (get.mock.calls.length < 100) watcher.stir();
  });
  const watcher = new Watcher({ watches: { get } } as unknown as WatcherParts, 'account', () => true);
  await vi.advanceTimersByTimeAsync(999);
  expect(get).toHaveBeenCalledTimes(4);
  await Promise.all([watcher.stop(), vi.runAllTimersAsync()]);
});

test('a watcher whose connection lasts signs in anew after six hours', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const subscriber = { events: 'NEW', address: {}, filter: { folders: [] }, cursors: [{ path: 'INBOX' }] };
  const watches = { get: async () => ({ secret: { password: 'secret' }, subscribers: [subscriber] }) };
  const signIn = vi.fn(async () => boundedConnection(serverGiving(), { expectGreeting: false }));
  const parts = { watches, signIn, pollMs: HOUR } as unknown as WatcherParts;
  const watcher = new Watcher(parts, 'account', () => true);
  await vi.advanceTimersByTimeAsync(5.5 * HOUR);
  expect(signIn).toHaveBeenCalledTimes(1);
  await vi.advanceTimersByTimeAsync(HOUR);
  expect(signIn).toHaveBeenCalledTimes(2);
  await Promise.all([watcher.stop(), vi.runAllTimersAsync()]);
});
