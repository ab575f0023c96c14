import type { Page } from '@playwright/test';

/** The markup of the still that waits for the next start, or nothing. */
export const stillText = (page: Page) =>
  page.evaluate(async () => (await caches.match('/still'))?.text() ?? '');
