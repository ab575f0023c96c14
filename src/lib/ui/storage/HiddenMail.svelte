<script lang="ts">
  import { engine } from '$lib/engine/client';
  import { words } from '$lib/text/triage';
  import Button from '../kit/Button.svelte';
  import Section from '../kit/Section.svelte';
  import { toastError } from '../kit/toast.svelte';
  import { live } from '../live.svelte';
  import { getMailboxes } from '../mailbox';

  const mailboxes = getMailboxes();
  const inEach = <T,>(ask: (account: number) => Promise<T>): Promise<T[]> =>
    Promise.all(mailboxes.all.map(({ account }) => ask(account.id)));
  const counts = live(['journal'], () => inEach((account) => engine.hidden.count(account)));
  const count = $derived(counts.value?.reduce((sum, each) => sum + each, 0) ?? 0);
  const showAll = (): Promise<unknown> =>
    inEach((account) => engine.hidden.showAll(account)).catch(toastError);
</script>

{#if count > 0}
  <Section title={words.hidden.title} hint={words.hidden.hint}>
    <p class="section-line">
      {words.hidden.count(count)}
      <Button variant="text" onclick={showAll}>{words.hidden.show}</Button>
    </p>
  </Section>
{/if}
