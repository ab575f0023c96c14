/** What a page or the service worker can do to this device's copy without an engine, and so also while it is locked. */
import { eraseIndexedDb } from '../store/indexeddb';
import { KEY_CHANNEL } from './channels';
import { silenceDevice } from './push/browser';
import { dropShares } from './shares';
import { dropStill } from './stills';

/** Makes every tab forget the key. Without a passcode nothing happens. */
export function engageLock(): void {
  const channel = new BroadcastChannel(KEY_CHANNEL);
  channel.postMessage(null);
  channel.close();
}

/** Removes every account with its mail, drafts and outbox, and the passcode. Open tabs go to the sign-in screen. */
export async function eraseDevice(): Promise<void> {
  // Last, since a page that is locked reloads, and this may be running in it.
  await Promise.all([eraseIndexedDb(), dropShares(), dropStill(), silenceDevice()]).finally(engageLock);
}
