/** Keeps the whole app in one cache, so that it starts without a network and never mixes two releases. */
import { base, build, files, version } from '$service-worker';
import { NEEDS, noteNeed } from '$lib/engine/needs';
import { withStill } from './still';

const PREFIX = `zest-shell:${base}:`;
const CACHE = PREFIX + version;
const PAGE = `${base}/`;
/** The PDF viewer outweighs the rest of the app, so it is kept only once it has been used. */
const ON_DEMAND = /\/assets\/pdf\./;
/** A file that only some people need, such as a catalogue. Once they have used it, each release brings them its own. */
const OPTIONAL = /\/optional-([\w-]+)\./;
const USED_OFFLINE = ['html', 'calendar', 'accounts', 'pdf'];
/** The bridge's own addresses, which are not pages of the app even when they are opened as such. */
const BRIDGE_PATHS = ['config.json', 'healthz', 'image', 'licences.txt'].map((name) => PAGE + name);

/** A captive portal answers every request with its own page, which must never be kept as a part of the app. */
async function isGenuine(path: string, response: Response): Promise<boolean> {
  if (response.status !== 200 || response.redirected) return false;
  if (path !== PAGE) return !(response.headers.get('Content-Type') ?? 'text/html').startsWith('text/html');
  // Nor may the page of a release that has come out meanwhile.
  const page = await response.clone().text();
  return build.filter((file) => file.includes('/entry/')).every((file) => page.includes(file));
}

const releases = async (): Promise<string[]> =>
  (await caches.keys()).filter((name) => name.startsWith(PREFIX));

const optionalName = (path: string): string | undefined => OPTIONAL.exec(path)?.[1];

async function add(path: string, init?: RequestInit): Promise<void> {
  const response = await fetch(path, init);
  if (!(await isGenuine(path, response))) throw new Error(`The answer for ${path} is not that file.`);
  await (await caches.open(CACHE)).put(path, response);
}

async function optionalsIn(cacheNames: string[]): Promise<Set<string>> {
  const held = await Promise.all(cacheNames.map(async (name) => (await caches.open(name)).keys()));
  return new Set(held.flat().flatMap(({ url }) => optionalName(url) ?? []));
}

export async function precache(): Promise<void> {
  const earlier = await releases();
  // A release that noted no needs held all the code, and any of it may be needed for the mail that it stored.
  if (earlier.length > 0 && !(await caches.has(NEEDS))) await Promise.all(USED_OFFLINE.map(noteNeed));
  const used = await optionalsIn([NEEDS, ...earlier]);
  const cache = await caches.open(CACHE);
  const isNeeded = (path: string): boolean => {
    const name = optionalName(path);
    return name ? used.has(name) : !ON_DEMAND.test(path);
  };
  // A built file is named by its content, so one that an earlier release has need not be fetched again.
  const carryOver = async (path: string): Promise<void> => {
    const held = await caches.match(path, { ignoreVary: true });
    if (held) await cache.put(path, held);
    else if (isNeeded(path)) await add(path);
  };
  // The browser fetches and keeps the launcher's icons and pictures itself.
  const unnamed = [PAGE, ...files.filter((path) => !/\/(icons|screenshots)\/[^/]+$/.test(path))];
  await Promise.all([...unnamed.map((path) => add(path, { cache: 'no-cache' })), ...build.map(carryOver)]);
}

export async function keepOptional(name: string): Promise<void> {
  const path = build.find((file) => optionalName(file) === name);
  if (path && !(await caches.match(path, { cacheName: CACHE, ignoreVary: true }))) await add(path);
}

/** Fetches what the engine has noted and this release lacks. A failure is left for the next time. */
export async function keepNeeded(): Promise<void> {
  await optionalsIn([NEEDS])
    .then((names) => Promise.all([...names].map(keepOptional)))
    .catch(console.warn);
}

/** Spares the release before this one, which a tab that has not been reloaded may still be running. */
export async function dropOldReleases(): Promise<void> {
  const all = await releases();
  const older = all.slice(0, Math.max(0, all.indexOf(CACHE) - 1));
  await Promise.all(older.map((name) => caches.delete(name)));
}

/** Any release's copy will do, since the name stands for the content. */
async function builtFile(request: Request, path: string): Promise<Response> {
  const held = await caches.match(path, { ignoreVary: true });
  if (held) return held;
  const response = await fetch(request);
  if (build.includes(path) && (await isGenuine(path, response))) {
    const copy = response.clone();
    // A full disk is no reason to withhold the file.
    caches
      .open(CACHE)
      .then((cache) => cache.put(path, copy))
      .catch(console.warn);
  }
  return response;
}

/** Undefined for a request that is not for the app itself. */
export function fromShell(request: Request): Promise<Response> | undefined {
  const url = new URL(request.url);
  const { origin, pathname } = url;
  if (request.method !== 'GET' || origin !== location.origin || BRIDGE_PATHS.includes(pathname))
    return undefined;
  if (pathname.startsWith(`${base}/_app/immutable/`)) return builtFile(request, pathname);
  const kept = async (path: string): Promise<Response> =>
    (await caches.match(path, { cacheName: CACHE, ignoreVary: true })) ?? fetch(request);
  if (files.includes(pathname)) return kept(pathname);
  return request.mode === 'navigate' ? withStill(kept(PAGE), url) : undefined;
}
