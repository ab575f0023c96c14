/**
 * A still is the inbox as it was last drawn. It waits in a cache, and the service worker puts it into the page, so
 * that a slow phone shows mail a second before the app has started. It is not encrypted.
 */
const CACHE = 'zest-still';
const KEY = '/still';

export interface Still {
  /** Of the release that drew it. */
  version: string;
  /** The addresses that lead to this screen. */
  paths: string[];
  /** With its own styles. */
  html: string;
}

export async function keepStill(still: Still): Promise<void> {
  await (await caches.open(CACHE)).put(KEY, new Response(JSON.stringify(still)));
}

export async function findStill(): Promise<Still | undefined> {
  return (await caches.match(KEY, { cacheName: CACHE }))?.json() as Promise<Still> | undefined;
}

export async function dropStill(): Promise<void> {
  // A deleted cache keeps its files for as long as any page has it open, but a deleted entry does not.
  if (await caches.has(CACHE)) await (await caches.open(CACHE)).delete(KEY);
}
