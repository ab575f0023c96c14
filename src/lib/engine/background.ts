/** The service worker's entry to the engine. Nothing that it imports may reach an `import()`. */
import * as codec from '../store/lock/codec';
import { DeviceLock } from '../store/lock/device-lock';
import { Fetcher } from '../sync/content/fetcher';
import { Preferences } from '../sync/content/preferences';
import { prefetch } from '../sync/content/prefetch';
import { Shelf } from '../sync/content/shelf';
import { ProblemError, problemOf } from '../store/problem';
import { remoteEngine } from './calls';
import { startCore } from './core';
import { noteNeed } from './needs';
import { Peer } from './peer';
import { createPush } from './push';
import { sealThrough } from './push/orders';
import { createSending } from './sending';
import { dropStill } from './stills';
import type { EngineApi } from './types';

/** Does some work with the engine of an open page, or with one of its own if no page answers, as `leads` tells. */
export async function withEngine<T>(
  base: string,
  work: (engine: Omit<EngineApi, 'reading'>, leads: () => boolean) => Promise<T>,
): Promise<T> {
  let leading = false;
  const peer = new Peer(base, async (platform) => {
    // The key never leaves the open tabs.
    if (await platform.store.get('lock', ['lock'])) {
      await platform.store.close();
      throw new ProblemError('locked');
    }
    const { context, api, ...controls } = await startCore(platform);
    leading = true;
    const shelf = new Shelf(context.store, new Preferences(context.store));
    context.store.whenFull((store) => shelf.makeRoom(store));
    const fetcher = new Fetcher({ ...context, keepCode: (name) => noteNeed(name).catch(() => {}) }, shelf);
    const push = createPush(context, (ref) => prefetch(context, shelf, fetcher, ref));
    return { ...controls, api: { ...api, push, sending: createSending(context) } };
  });
  try {
    return await work(
      remoteEngine((call) => peer.call(call)),
      () => leading,
    );
  } finally {
    peer.leave();
  }
}

/** Encrypts the store under `passcode`, unless it has one. The engine of an open page does it, if there is one. */
export async function sealStore(base: string, passcode: string): Promise<void> {
  await dropStill();
  const peer = new Peer(base, async ({ store }) => {
    try {
      const lock = await DeviceLock.of(store, () => Promise.resolve(codec));
      if (!lock.record) await lock.turnOn(passcode);
      await lock.migrate(() => {});
    } finally {
      await store.close();
    }
    throw new ProblemError('locked');
  });
  try {
    await sealThrough(remoteEngine((call) => peer.call(call)).lock, passcode);
  } catch (error) {
    if (problemOf(error).code !== 'locked') throw error;
  } finally {
    peer.leave();
  }
}
