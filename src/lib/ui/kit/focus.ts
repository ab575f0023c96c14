/** Where the focus waits when its control has gone. Left to the browser, a screen reader would start again from the top. */

const PARKED = 'data-parked';

/** Whether the focus on this element is nobody's choice, so that a screen may move it. */
export const isIdle = (element: EventTarget | null = document.activeElement): boolean =>
  element === document.body || (element instanceof Element && element.hasAttribute(PARKED));

/** Lends the focus to something that is no control. It fails on what is hidden, or has no box. */
function park(element: HTMLElement): boolean {
  if (element === document.activeElement) return true;
  // To find that out by trying, the browser would lay out a hidden list.
  if (element.checkVisibility?.() === false) return false;
  const lent = [PARKED, ...(element.hasAttribute('tabindex') ? [] : ['tabindex'])];
  const release = (): void => lent.forEach((name) => element.removeAttribute(name));
  element.toggleAttribute(PARKED, true);
  if (lent.includes('tabindex')) element.tabIndex = -1;
  element.addEventListener('blur', release, { once: true });
  element.focus({ preventScroll: true });
  // A screen may have passed it on at once.
  const taken = element === document.activeElement || !isIdle();
  if (!taken) release();
  return taken;
}

/** Puts an idle focus on the title of the screen. */
export function focusScreen(): void {
  const main = document.querySelector('main');
  if (main && isIdle()) [...main.querySelectorAll('h1'), main].some(park);
}

/** From now on, when the focused element is removed, the focus goes to the nearest thing that held it. */
export function keepFocus(): void {
  let holders: HTMLElement[] = [];

  const observer = new MutationObserver(() => {
    if (holders[0]?.isConnected || document.activeElement !== document.body) return;
    observer.disconnect();
    if (!holders.filter((holder) => holder.matches('main *, dialog *')).some(park)) focusScreen();
  });

  document.addEventListener(
    'focusin',
    (event) => {
      observer.disconnect();
      holders = event.composedPath().filter((holder) => holder instanceof HTMLElement);
      for (const holder of holders.slice(1)) observer.observe(holder, { childList: true });
    },
    { capture: true },
  );
}
