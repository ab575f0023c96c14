/** A service worker cannot import a catalogue, so pages hand it the words of its notifications, and it keeps them. */
import { base } from '$service-worker';
import type { WorkerMessage } from '$lib/engine/push/browser';
import { translate, type Translation } from '$lib/text/catalogue';
import { keepNeeded, keepOptional } from './shell';

declare const self: ServiceWorkerGlobalScope;

const CACHE = `zest-language:${base}`;
const KEY = `${base}/language`;

export function followLanguage(): void {
  self.addEventListener('message', (event) => {
    const message = event.data as WorkerMessage | null;
    // Every start of the app sends it, which makes it the time to fetch what is still missing.
    if (message?.type === 'LANGUAGE') event.waitUntil(remember(message).catch(console.warn).then(keepNeeded));
  });
}

async function remember({ locale, words }: Translation): Promise<void> {
  if (locale.language === 'en') return void (await caches.delete(CACHE));
  await (await caches.open(CACHE)).put(KEY, new Response(JSON.stringify({ locale, words })));
  // At the first visit, the page fetched its catalogue before there was a service worker to see it.
  await keepOptional(locale.language);
}

/** Comes before a notification is worded. */
export async function recallLanguage(): Promise<void> {
  const kept = await caches
    .match(KEY, { cacheName: CACHE })
    .then((response) => response?.json() as Promise<Translation> | undefined)
    .catch(() => undefined);
  translate(kept ?? { locale: { language: 'en' }, words: {} });
}
