import type { Backend } from '../store/backend';
import { Store } from '../store/store';
import { CHANGES_CHANNEL, type Announcement } from './channels';
import type { Platform } from './context';
import { deviceName } from './push/device-name';
import { openAhead, relayTransport } from './relay-transport';
import type { Topic } from './types';

/** Changes come in bursts, and each announcement makes pages ask again. So this much time passes between two. */
const GATHERING_TIME = 10;

const changes = new BroadcastChannel(CHANGES_CHANNEL);
const gathered = new Set<Topic>();
let announcedAt = -Infinity;

export function broadcast(announcement: Announcement): void {
  changes.postMessage(announcement);
}

function announceGathered(): void {
  broadcast([...gathered]);
  gathered.clear();
  announcedAt = performance.now();
}

function announce(topic: Topic): void {
  if (!gathered.size)
    setTimeout(announceGathered, Math.max(0, announcedAt + GATHERING_TIME - performance.now()));
  gathered.add(topic);
}

/** The engine's surroundings in a worker of either kind. `base` is the address of the app, ending in a slash. */
export function browserPlatform(base: string, backend: Backend): Platform {
  return {
    store: new Store(backend),
    timers: {
      after(milliseconds, callback) {
        const timer = setTimeout(callback, milliseconds);
        return () => clearTimeout(timer);
      },
    },
    now: () => Date.now(),
    connect: (target) => relayTransport(base, target),
    openAhead: (target) => openAhead(base, target),
    fetch: (path, init) => fetch(new URL(path, base), init),
    saveData: () => (navigator as { connection?: { saveData?: boolean } }).connection?.saveData ?? false,
    deviceName: deviceName(navigator.userAgent),
    announce,
  };
}
