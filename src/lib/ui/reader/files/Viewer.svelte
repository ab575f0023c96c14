<!-- @component Shows a file over the whole window. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import FileX from '@lucide/svelte/icons/file-x';
  import Share from '@lucide/svelte/icons/share-2';
  import X from '@lucide/svelte/icons/x';
  import type { AccountId, LinkedFile } from '$lib/engine/types';
  import { t } from '$lib/text';
  import Button from '../../kit/Button.svelte';
  import EmptyState from '../../kit/EmptyState.svelte';
  import IconButton from '../../kit/IconButton.svelte';
  import Menu from '../../kit/Menu.svelte';
  import { modal } from '../../kit/modal.svelte';
  import TopBar from '../../kit/TopBar.svelte';
  import type { MenuItem } from '../../kit/types';
  import { saveFile } from '../../save-file';
  import { canShare, shareFile } from './handling';
  import HtmlPreview from './HtmlPreview.svelte';
  import ImagePreview from './ImagePreview.svelte';
  import type { Preview } from './kinds';
  import MessagePreview from './MessagePreview.svelte';
  import TextPreview from './TextPreview.svelte';

  interface Props {
    file: LinkedFile;
    account: AccountId;
    preview: Preview;
    onanswer: () => void;
  }

  let { file, account, preview, onanswer }: Props = $props();
  let failure = $state<string>();
  let commands = $state.raw<MenuItem[]>([]);

  const onfail = (why: string): void => void (failure = why);
</script>

{#snippet noPreview(why: string)}
  <EmptyState icon={FileX} title={t.reader.files.noPreview} message={why}>
    <Button variant="primary" onclick={() => saveFile(file)}>{t.reader.files.saveInstead}</Button>
  </EmptyState>
{/snippet}

<dialog class="whole" aria-label={file.name} onclose={() => onanswer()} {@attach modal}>
  <TopBar title={file.name}>
    {#snippet leading()}
      <IconButton icon={X} label={t.common.close} onclick={() => onanswer()} />
    {/snippet}
    {#if canShare(file)}
      <IconButton icon={Share} label={t.reader.files.share} onclick={() => shareFile(file)} />
    {/if}
    <IconButton icon={Download} label={t.common.save} onclick={() => saveFile(file)} />
    {#if commands.length > 0}<Menu items={commands} />{/if}
  </TopBar>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (so that the keyboard can scroll it) -->
  <div class="stage" tabindex="0">
    {#if failure}
      {@render noPreview(failure)}
    {:else if preview === 'image'}
      <ImagePreview {file} {onfail} />
    {:else if preview === 'pdf'}
      {#await import('./PdfPreview.svelte') then { default: PdfPreview }}
        <PdfPreview content={file.content} {onfail} />
      {:catch}
        {@render noPreview(t.reader.files.viewerUnavailable)}
      {/await}
    {:else if preview === 'html'}
      <HtmlPreview content={file.content} {account} />
    {:else if preview === 'message'}
      <MessagePreview content={file.content} {account} {onfail} oncommands={(items) => (commands = items)} />
    {:else}
      <TextPreview content={file.content} />
    {/if}
  </div>
</dialog>

<style>
  dialog[open] {
    display: flex;
    flex-direction: column;
    width: 100%;
    max-width: none;
    height: 100%;
    max-height: none;
    padding: 0;
    border: 0;
    background: var(--surface);
    color: inherit;
  }
  .stage {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow: auto;
  }
</style>
