<script lang="ts">
  import { goto } from '$app/navigation';
  import { page } from '$app/state';
  import { onMount } from 'svelte';
  import { ALL_ACCOUNTS, engine } from '$lib/engine/client';
  import Failure from '$lib/ui/app/Failure.svelte';
  import { preload } from '$lib/ui/app/preload';
  import { live } from '$lib/ui/live.svelte';
  import { urls } from '$lib/ui/urls';

  const accounts = live([], () => engine.accounts.list());

  /** Moving the focus or the scroll would lay the screen out in the task that builds it, which is long already. */
  const leaveFor = (url: string): Promise<void> =>
    goto(url, { replaceState: true, keepFocus: true, noScroll: true });

  onMount(() => preload('list'));

  // A first visit need not wait for the engine to download, only to hear that there is no account.
  onMount(async () => {
    const stored = await indexedDB.databases?.().catch(() => undefined);
    if (stored?.length === 0 && !accounts.value && !accounts.problem) await leaveFor(urls.signIn);
  });

  $effect(() => {
    if (!accounts.value) return;
    const [first, second] = accounts.value;
    const start = first
      ? urls.folder({ account: second ? ALL_ACCOUNTS : first.id, folder: first.inbox })
      : urls.signIn;
    // The manifest's shortcuts, which cannot name an account.
    const screen = (['contacts', 'outbox'] as const).find((name) => page.url.searchParams.has(name));
    const shortcut = first && screen && urls[screen](second && screen === 'outbox' ? ALL_ACCOUNTS : first.id);
    void leaveFor(shortcut ?? start);
  });
</script>

{#if accounts.problem}<main><Failure problem={accounts.problem} level={1} /></main>{/if}
