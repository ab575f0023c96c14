/** Takes the still of the inbox (`engine/stills.ts`), and takes it away again. */
import { version } from '$app/environment';
import { onChange } from '$lib/engine/client';
import { dropStill, keepStill } from '$lib/engine/stills';
import { privacy } from '../privacy.svelte';
import { urls } from '../urls';

const REST_MS = 400;
/** An app that does not start must not look as if it had. */
const LONGEST_SHOWING_MS = 10_000;
/** What would be untrue at the next start. */
const PASSING = '[role=status], [aria-live], dialog';

let lastStep = Promise.resolve();

/** In order, so that a still which is being taken cannot outlast the reason to drop it. */
function inTurn(step: () => Promise<void>): void {
  if ('caches' in window) lastStep = lastStep.then(step).catch(console.warn);
}

function markupOf(screen: Element): string {
  const copy = screen.cloneNode(true) as Element;
  const items = copy.querySelectorAll('li');
  screen.querySelectorAll('li').forEach((item, place) => {
    if (item.getBoundingClientRect().top > innerHeight) items[place]?.remove();
  });
  for (const element of copy.querySelectorAll(PASSING)) element.remove();
  return `<div class="still" dir="${document.dir}">${copy.outerHTML}</div>`;
}

async function stylesFor(markup: string, width: number): Promise<string> {
  const links = [...document.querySelectorAll<HTMLLinkElement>('link[rel=stylesheet]')];
  const sheets = await Promise.all(links.map(async ({ href }) => (await fetch(href)).text()));
  const used = sheets.filter((sheet) => sheet.match(/svelte-\w+/g)?.some((scope) => markup.includes(scope)));
  // Script chose the layout, so it is good for this width alone.
  return `${used.join('').replaceAll(':root', '.still')}
    .still { position: fixed; inset: 0; z-index: 1; background: var(--surface) }
    @media not (${width - 1}px < width < ${width + 1}px) { .still { display: none } }`;
}

function take(screen: Element): void {
  const [markup, width, paths] = [markupOf(screen), innerWidth, [urls.home, location.pathname]];
  inTurn(async () =>
    keepStill({ version, paths, html: `<style>${await stylesFor(markup, width)}</style>${markup}` }),
  );
}

/** `screen` gives the whole screen while it looks as it will at the next start. Call it while a component is set up. */
export function keepStillOf(screen: () => Element | null | undefined): void {
  $effect(() => {
    const shown = screen();
    if (!shown || !privacy.lock || privacy.discreet) return;
    const timer = setTimeout(take, REST_MS, shown);
    return () => clearTimeout(timer);
  });
}

/** For when it may show mail that has been removed. The inbox takes another. */
export const forgetStill = (): void => inTurn(dropStill);

/** Removes the still that this page came with once a screen is ready beneath it, and lets none outlast a lock or sign-out. */
export function watchStills(): void {
  onChange(['lock', 'accounts'], forgetStill);
  const still = document.getElementById('still');
  if (!still) return;
  const remove = (): void => (still.remove(), observer.disconnect());
  const observer = new MutationObserver(() => {
    if (document.querySelector('main:not(:has(ul[aria-busy=true]))')) remove();
  });
  observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['aria-busy'] });
  setTimeout(remove, LONGEST_SHOWING_MS);
}
