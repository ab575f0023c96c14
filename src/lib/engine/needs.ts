/**
 * Code that only some mail or some people need is left out of the first download. The engine notes each need while it
 * has a network, and the service worker then keeps that file, in this release and the later ones.
 */

/** Each is the name of a file in bridge/launch/chunks.js. */
export type OptionalCode = 'html' | 'calendar' | 'accounts';

/** A cache, since the service worker can read one while the store is locked. Its entries are empty. */
export const NEEDS = 'zest-needs';

export async function noteNeed(name: string): Promise<void> {
  await (await caches.open(NEEDS)).put(`/optional-${name}.js`, new Response());
}
