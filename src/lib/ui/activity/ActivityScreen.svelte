<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import { version } from '$app/environment';
  import { engine } from '$lib/engine/client';
  import { explain, t } from '$lib/text';
  import { formatList, formatSize } from '$lib/text/format';
  import Alert from '../kit/Alert.svelte';
  import Button from '../kit/Button.svelte';
  import Screen from '../kit/Screen.svelte';
  import Section from '../kit/Section.svelte';
  import { toast, toastError } from '../kit/toast.svelte';
  import { live } from '../live.svelte';
  import { getMailbox } from '../mailbox';
  import ProtocolLog from './ProtocolLog.svelte';

  const words = t.connection;
  const mailbox = getMailbox();
  const activity = live(['activity', 'connection'], () => engine.connection.activity(mailbox.account.id));
  const { phase, problem, waitingActions } = $derived(mailbox.status);

  function copyReport(): void {
    const { extensions = [], dropped = [], log = [] } = activity.value ?? {};
    // For the people who fix Zest, so not translated.
    const report = [
      `Zest ${version}`,
      navigator.userAgent,
      `Status: ${phase} ${problem?.code ?? ''}`,
      `Extensions: ${extensions.join(' ')}`,
      `Dropped: ${dropped.join(' ')}`,
      '',
      ...log,
    ];
    navigator.clipboard.writeText(report.join('\n')).then(() => toast({ message: words.copied }), toastError);
  }
</script>

<Screen title={words.activity}>
  {#snippet actions()}
    <Button variant="text" icon={Copy} terse onclick={copyReport}>{words.copy}</Button>
  {/snippet}
  {#if activity.problem}<Alert>{explain(activity.problem)}</Alert>{/if}
  {#if activity.value}
    {@const { tasks, today, extensions, dropped, log } = activity.value}
    <Section title={words.now} hint={problem && explain(problem)}>
      <div class="section-line">
        <b>{words.phases[phase]}</b>
        <Button variant="text" onclick={() => engine.mail.refresh(mailbox.account.id).catch(toastError)}>
          {t.folders.refresh}
        </Button>
      </div>
      {#if waitingActions > 0}<p class="section-line task">{words.waiting(waitingActions)}</p>{/if}
      {#each tasks as { kind, folder, running }, place (place)}
        <p class="section-line task">
          <span class="truncate">{words.tasks[kind]} <span class="muted">{folder}</span></span>
          <span class="muted">{running ? words.running : words.queued}</span>
        </p>
      {:else}
        {#if waitingActions === 0}<p class="section-line task muted">{words.idle}</p>{/if}
      {/each}
    </Section>

    <Section title={words.today}>
      <dl>
        <div>
          <dt class="muted">{words.received}</dt>
          <dd>{formatSize(today.received)}</dd>
        </div>
        <div>
          <dt class="muted">{words.sent}</dt>
          <dd>{formatSize(today.sent)}</dd>
        </div>
      </dl>
    </Section>

    <Section
      title={words.extensions}
      hint={dropped.length > 0 ? words.dropped(formatList(dropped)) : undefined}
    >
      <ul>
        {#each extensions as name (name)}
          <li class="extension">{name}</li>
        {:else}
          <li class="muted">{words.noExtensions}</li>
        {/each}
      </ul>
    </Section>

    <Section title={words.log} hint={words.logHint}><ProtocolLog lines={log} /></Section>
  {/if}
</Screen>

<style>
  .section-line {
    gap: var(--space-3);
  }
  .task {
    padding: 0 var(--space-3) var(--space-2);
    font-size: var(--text-sm);
  }
  dl,
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0.375rem;
    padding: var(--space-3);
    font-size: var(--text-sm);
    list-style: none;
  }
  dl div {
    flex: 1;
  }
  dd {
    font-size: var(--text-xl);
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }
  .extension {
    padding: 0.125rem var(--space-2);
    border: 1px solid var(--border);
    border-radius: var(--radius-sm);
    background: var(--surface);
    font: var(--text-xs) / 1.5 var(--font-mono);
  }
</style>
