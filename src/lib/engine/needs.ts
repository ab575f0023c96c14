/**
 * Code that only some mail or some people need is left out of the first download. The engine notes each need while it
 * has a network, and the service worker then keeps that file, in this release and the later ones.
 */

/** Each is the name of a file in bridge/launch/chunks.js. */
export const OPTIONAL_CODE = ['html', 'calendar', 'accounts'] as const;
export type OptionalCode = (typeof OPTIONAL_CODE)[number];

/** A cache, since the service worker can read one while the store is locked. Its entries are empty. */
export const NEEDS = 'zest-needs';

export async function noteNeed(name: OptionalCode): Promise<void> {
  await (await caches.open(NEEDS)).put(`/optional-${name}.js`, new Response());
}
