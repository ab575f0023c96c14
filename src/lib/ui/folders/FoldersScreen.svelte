<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { FolderView } from '$lib/engine/types';
  import { t } from '$lib/text';
  import IconButton from '../kit/IconButton.svelte';
  import Menu from '../kit/Menu.svelte';
  import Screen from '../kit/Screen.svelte';
  import Section from '../kit/Section.svelte';
  import { getMailbox } from '../mailbox';
  import { folderIcon, folderName, matchesFilter } from './appearance';
  import { createFolder, managementCommands } from './management';
  import { FEW_FOLDERS } from './tree';

  const words = t.folders;
  const mailbox = getMailbox();
  let filter = $state('');
  const shown = $derived(
    mailbox.folders.filter((folder) => !folder.wakesAt && matchesFilter(folder, filter)),
  );

  function describe(folder: FolderView): string {
    if (!folder.selectable) return words.holdsOnlyFolders;
    const role = folder.role && words.roles[folder.role];
    const facts = [
      words.messages(folder.total),
      role && role !== folderName(folder) && words.usedAs(role),
      folder.favourite && words.favourited,
      !folder.subscribed && !role && words.unsubscribed,
      !folder.may.remove && !folder.may.flag && words.readOnly,
    ];
    return facts.filter(Boolean).join(' · ');
  }
</script>

<Screen title={words.manage}>
  {#snippet actions()}
    <IconButton icon={Plus} label={words.create} onclick={() => createFolder(mailbox.account.id)} />
  {/snippet}
  {#if mailbox.folders.length > FEW_FOLDERS || filter}
    <input
      class="input"
      aria-label={words.filter}
      placeholder={words.filter}
      autocomplete="off"
      bind:value={filter}
    />
  {/if}
  <Section title={words.all} hint={words.manageHint}>
    <ul>
      {#each shown as folder (folder.id)}
        {@const Glyph = folderIcon(folder)}
        {@const name = filter && folder.depth > 0 ? folder.path : folderName(folder)}
        <li style:--depth={filter ? 0 : folder.depth}>
          <Glyph class="muted" />
          <p>
            <span class="truncate" dir="auto">{name}</span> <small class="muted">{describe(folder)}</small>
          </p>
          <Menu
            heading={name}
            label={words.optionsOf(name)}
            items={managementCommands(mailbox.account.id, folder)}
          />
        </li>
      {:else}
        <li class="muted">{words.noMatch}</li>
      {/each}
    </ul>
  </Section>
</Screen>

<style>
  ul {
    padding: 0;
  }
  li {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    min-height: 3.25rem;
    padding-inline-start: calc(var(--space-3) + min(var(--depth, 0), 5) * var(--space-5));
  }
  p {
    display: grid;
    flex: 1;
    line-height: 1.3;
  }
</style>
