<script lang="ts">
  import { onMount, type Snippet } from 'svelte';
  import Insecure from '$lib/ui/app/Insecure.svelte';
  import { watchInstallation } from '$lib/ui/app/install.svelte';
  import { language } from '$lib/ui/app/language.svelte';
  import { update } from '$lib/ui/app/service-worker.svelte';
  import { watchStills } from '$lib/ui/app/still.svelte';
  import Announcer from '$lib/ui/kit/Announcer.svelte';
  import { keepFocus } from '$lib/ui/kit/focus';
  import Toasts from '$lib/ui/kit/Toasts.svelte';
  import LockGate from '$lib/ui/lock/LockGate.svelte';
  import { trackHistory } from '$lib/ui/navigation';
  import { followNotifications } from '$lib/ui/push/follow';
  import '$lib/ui/styles/base.css';

  let { children }: { children: Snippet } = $props();

  trackHistory();
  watchStills();
  onMount(() => {
    document.getElementById('splash')?.remove();
    keepFocus();
    watchInstallation();
    followNotifications();
    void update.watch();
  });
</script>

{#if isSecureContext}
  {#key language.inUse}
    <LockGate>{@render children()}</LockGate>
    <Toasts />
  {/key}
  <Announcer />
{:else}
  <Insecure />
{/if}
