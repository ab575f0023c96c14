<!-- @component Keeps every account current, and draws the screens of one of them once that has loaded. -->
<script lang="ts">
  import { goto } from '$app/navigation';
  import { page } from '$app/state';
  import type { Snippet } from 'svelte';
  import { ALL_ACCOUNTS } from '$lib/engine/client';
  import type { AccountId } from '$lib/engine/types';
  import InAccount from '../accounts/InAccount.svelte';
  import { liveMailboxes } from '../accounts/mailboxes.svelte';
  import { announceArrivals } from '../app/arrivals.svelte';
  import { noteMailHeld } from '../app/eviction';
  import Failure from '../app/Failure.svelte';
  import { setMailboxes } from '../mailbox';
  import { privacy } from '../privacy.svelte';
  import { urls } from '../urls';
  import Panes from './Panes.svelte';

  let { id, children }: { id: AccountId; children: Snippet } = $props();

  /** The screens that can be about all accounts. On any other, the first account stands in. */
  const UNIFIED = /^\/[^/]+\/(folder\/|settings|outbox|drafts|storage)/;

  const mailboxes = liveMailboxes();
  setMailboxes(mailboxes);
  announceArrivals(mailboxes);
  const standsIn = $derived(id === ALL_ACCOUNTS && !UNIFIED.test(page.route.id ?? ''));
  const shown = $derived(standsIn ? (mailboxes.all[0]?.account.id ?? id) : id);

  const holdsMail = $derived(mailboxes.all.length > 0 && !privacy.sharedComputer);

  $effect(() => {
    if (holdsMail) noteMailHeld(true);
  });

  $effect(() => {
    if (mailboxes.lacks(id)) void goto(urls.home, { replaceState: true });
  });
</script>

<InAccount id={shown}><Panes>{@render children()}</Panes></InAccount>
{#if mailboxes.problem && !mailboxes.of(id)}
  <main><Failure problem={mailboxes.problem} level={1} /></main>
{/if}
