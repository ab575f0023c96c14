import { noteNeed, type OptionalCode } from './needs';
import { once } from './once';

/** Mail is not held up longer than this. The file goes on loading. */
const PATIENCE = 5000;

/** Noted first: at a first visit, there may be no service worker yet to see the file pass. */
const keeping = (name: OptionalCode, load: () => Promise<unknown>): (() => Promise<unknown>) =>
  once(() => noteNeed(name).then(load, load));

const keepers = {
  html: keeping('html', () => import('../mime/html-text')),
  calendar: keeping('calendar', () => import('../mime/calendar')),
  accounts: keeping('accounts', () => import('./unified/unified')),
};

/** For a tab's worker. After a failure, the next need tries again. */
export function keepCode(name: OptionalCode): Promise<void> {
  return new Promise((over) => {
    const timer = setTimeout(over, PATIENCE);
    const end = (): void => over(clearTimeout(timer));
    keepers[name]().then(end, end);
  });
}
