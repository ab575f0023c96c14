<script lang="ts">
  import { engine } from '$lib/engine/client';
  import { explain, t } from '$lib/text';
  import { deviceWords as words } from '$lib/text/push';
  import Alert from '../kit/Alert.svelte';
  import Button from '../kit/Button.svelte';
  import Progress from '../kit/Progress.svelte';
  import Screen from '../kit/Screen.svelte';
  import Section from '../kit/Section.svelte';
  import { live } from '../live.svelte';
  import { getMailbox } from '../mailbox';

  /** While an order waits, its giver is watching for the outcome. */
  const LOOK_AGAIN_MS = 2000;

  const mailbox = getMailbox();
  const id = $derived(mailbox.account.id);
  const online = $derived(mailbox.status.phase !== 'offline');
  let looks = $state(0);
  const lookAgain = (): void => void (looks += 1);
  const devices = live([], async () => {
    void [looks, online];
    const [list, row] = await Promise.all([engine.push.devices(id), import('./DeviceRow.svelte')]);
    return { list, DeviceRow: row.default };
  });

  $effect(() => {
    if (!devices.value?.list.some(({ order }) => order && !order.doneAt)) return;
    const timer = setTimeout(lookAgain, LOOK_AGAIN_MS);
    return () => clearTimeout(timer);
  });
</script>

<Screen title={t.settings.devices}>
  {#if devices.problem}
    <Alert>
      {explain(devices.problem)}
      {#snippet actions()}<Button onclick={lookAgain}>{t.common.retry}</Button>{/snippet}
    </Alert>
  {:else if !devices.value}
    <Progress label={t.settings.devices} />
  {/if}
  {#if devices.value}
    {@const { list, DeviceRow } = devices.value}
    <Section title={words.section(mailbox.account.address)} hint={words.hint}>
      <ul>
        {#each list as device (device.id)}
          <DeviceRow account={id} {device} onordered={lookAgain} />
        {/each}
      </ul>
    </Section>
  {/if}
</Screen>

<style>
  ul {
    margin: 0;
    padding: 0;
  }
</style>
