import type { AccountId } from '$lib/engine/types';
import { t } from '$lib/text';
import { announce } from '../kit/announce.svelte';
import type { Mailboxes } from '../mailbox';

/** Announces the mail that comes into any inbox. Call it while a component is set up. */
export function announceArrivals(mailboxes: Mailboxes): void {
  const counts: Partial<Record<AccountId, { inbox: number; all: number }>> = {};

  $effect(() => {
    const growth = { inbox: 0, all: 0 };
    for (const { account, folders, status } of mailboxes.all) {
      const now = {
        inbox: folders.find(({ id }) => id === account.inbox)?.total ?? 0,
        all: folders.reduce((sum, { total }) => sum + total, 0),
      };
      // What the first check finds has not just arrived.
      if (!counts[account.id] && status.phase !== 'up-to-date') continue;
      const before = counts[account.id] ?? now;
      growth.inbox += Math.max(0, now.inbox - before.inbox);
      growth.all += now.all - before.all;
      counts[account.id] = now;
    }
    // Nor has what left another folder, as when a move is undone.
    const arrived = Math.min(growth.inbox, growth.all);
    if (arrived > 0) announce(t.list.arrived(arrived));
  });
}
