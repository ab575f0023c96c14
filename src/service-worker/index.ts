import { followLanguage } from './language';
import { notifyOfMail } from './push';
import { receiveShare } from './share';
import { sendInBackground } from './sending';
import { dropOldReleases, fromShell, keepNeeded, precache } from './shell';

declare const self: ServiceWorkerGlobalScope;

self.addEventListener('install', (event) => event.waitUntil(precache()));

self.addEventListener('activate', (event) => {
  const claimed = self.clients.claim();
  event.waitUntil(Promise.all([dropOldReleases(), claimed]));
  // Not waited for, since no request is answered until then.
  void claimed.then(keepNeeded);
});

self.addEventListener('fetch', (event) => {
  const response = fromShell(event.request) ?? receiveShare(event.request);
  if (response) event.respondWith(response);
});

// workbox-window sends this once the person has accepted an update.
self.addEventListener('message', (event) => {
  if ((event.data as { type?: string } | null)?.type === 'SKIP_WAITING') void self.skipWaiting();
});

followLanguage();
sendInBackground();
notifyOfMail();
