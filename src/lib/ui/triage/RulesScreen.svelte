<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { engine } from '$lib/engine/client';
  import type { RuleView } from '$lib/engine/types';
  import { t } from '$lib/text';
  import { words } from '$lib/text/triage';
  import { compareText } from '$lib/text/format';
  import { colourOf } from '../actions/label-colours';
  import Label from '../actions/Label.svelte';
  import { knownLabels } from '../actions/labels';
  import { prompt } from '../kit/ask';
  import ColourPicker from '../kit/ColourPicker.svelte';
  import IconButton from '../kit/IconButton.svelte';
  import LinkRow from '../kit/LinkRow.svelte';
  import Screen from '../kit/Screen.svelte';
  import Section from '../kit/Section.svelte';
  import { toastError } from '../kit/toast.svelte';
  import { getMailbox, getMailboxes } from '../mailbox';
  import { removeRule } from './remove-rule';
  import { labelName } from '../actions/label-name';

  const mailbox = getMailbox();
  const mailboxes = getMailboxes();
  const account = $derived(mailbox.account.id);
  const rules = $derived(mailboxes.rulesOf(account));
  const blocked = $derived(
    rules.filter((rule) => rule.kind === 'block').sort((a, b) => compareText(a.sender, b.sender)),
  );
  const muted = $derived(rules.filter((rule) => rule.kind === 'mute'));

  const block = (): Promise<boolean> =>
    prompt({
      title: words.blocked.add,
      label: words.blocked.field,
      action: words.blocked.action,
      submit: (sender) => engine.rules.block(crypto.randomUUID(), account, sender),
    });
</script>

{#snippet remover(rule: RuleView, label: string, done: string)}
  <IconButton icon={X} {label} onclick={() => removeRule(account, rule, done)} />
{/snippet}

<Screen title={t.actions.rules}>
  <Section title={words.labels.title}>
    {#each knownLabels(rules) as keyword (keyword)}
      {@const name = labelName(keyword)}
      {@const colour = colourOf(keyword, rules)}
      {@const rule = rules.find((each) => each.kind === 'label' && each.keyword === keyword)}
      <div class="section-line label">
        <Label {keyword} {colour} />
        {#if rule}{@render remover(rule, words.labels.forget(name), words.labels.forgotten(name))}{/if}
      </div>
      <ColourPicker
        label={t.actions.labelColour(name)}
        value={colour}
        onchange={(next) => engine.rules.colourLabel(account, keyword, next).catch(toastError)}
      />
    {:else}
      <p class="section-line muted">{words.labels.none}</p>
    {/each}
  </Section>

  <Section title={words.blocked.title} hint={words.blocked.hint}>
    {#each blocked as rule (rule.id)}
      <div class="section-line">
        <span dir="ltr">{rule.sender}</span>
        {@render remover(rule, words.blocked.remove(rule.sender), t.reader.commands.unblocked(rule.sender))}
      </div>
    {/each}
    <LinkRow icon={Plus} label={words.blocked.add} onclick={block} />
  </Section>

  <Section title={words.muted.title} hint={words.muted.hint}>
    {#each muted as rule (rule.id)}
      {@const subject = rule.subject || t.common.noSubject}
      <div class="section-line">
        <bdi>{subject}</bdi>
        {@render remover(rule, words.muted.remove(subject), t.reader.commands.unmuted)}
      </div>
    {:else}
      <p class="section-line muted">{words.muted.none}</p>
    {/each}
  </Section>
</Screen>

<style>
  .section-line {
    min-height: var(--target);
  }
  p.section-line {
    padding: var(--space-2) var(--space-3);
    font-size: var(--text-sm);
  }
  .label {
    --text-xs: var(--text-sm);
  }
</style>
