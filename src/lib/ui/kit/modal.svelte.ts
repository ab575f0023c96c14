import { SvelteSet } from 'svelte/reactivity';
import { isIdle } from './focus';

/** The `returnValue` of a dialog that the browser's Back has closed. */
export const WENT_BACK = 'back';

/** The topmost is last. */
const open = new SvelteSet<HTMLDialogElement>();

/** An attachment that opens a `dialog`, and closes it on Back or a tap outside. */
export function modal(dialog: HTMLDialogElement): () => void {
  const opener = document.activeElement;
  const wentBack = (): void => dialog.close(WENT_BACK);
  // The backdrop reports as the dialog itself. A drag that began inside, to select text, is not a tap outside.
  let pressedOutside = false;
  dialog.addEventListener('pointerdown', (event) => (pressedOutside = event.target === dialog));
  dialog.addEventListener('click', (event) => pressedOutside && event.target === dialog && dialog.close());
  addEventListener('popstate', wentBack);
  dialog.showModal();
  open.add(dialog);

  return () => {
    removeEventListener('popstate', wentBack);
    open.delete(dialog);
    if (opener instanceof HTMLElement && isIdle()) opener.focus({ preventScroll: true });
  };
}

/** An attachment that keeps an only child inside the topmost modal, since all else is inert while one is open. */
export function inTopModal(element: HTMLElement): (() => void) | undefined {
  const [home, top] = [element.parentElement, [...open].at(-1)];
  top?.append(element);
  return top && (() => home?.append(element));
}
