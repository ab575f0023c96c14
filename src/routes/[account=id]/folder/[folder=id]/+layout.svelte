<script lang="ts">
  import FolderX from '@lucide/svelte/icons/folder-x';
  import { page } from '$app/state';
  import { onMount, type Snippet } from 'svelte';
  import { t } from '$lib/text';
  import NotFound from '$lib/ui/app/NotFound.svelte';
  import { preload } from '$lib/ui/app/preload';
  import { folderName } from '$lib/ui/folders/appearance';
  import PageTitle from '$lib/ui/kit/PageTitle.svelte';
  import Splitter from '$lib/ui/kit/Splitter.svelte';
  import ListPane from '$lib/ui/list/ListPane.svelte';
  import { getMailbox } from '$lib/ui/mailbox';
  import Searchable from '$lib/ui/search/Searchable.svelte';
  import { parseMessageParam } from '$lib/ui/urls';
  import { twoPanes } from '$lib/ui/viewport';

  let { children }: { children: Snippet } = $props();

  /** After the rows have been painted, and before anyone has chosen one. */
  const PRELOAD_AFTER_MS = 500;

  const mailbox = getMailbox();
  const folder = $derived(mailbox.folders.find(({ id }) => id === Number(page.params.folder)));
  const param = $derived(page.params.message ?? null);
  const open = $derived(parseMessageParam(mailbox.account.id, param));
  const title = $derived(folder && t.list.pageTitle(folderName(folder), folder.unread));

  onMount(() => {
    const timer = setTimeout(preload, PRELOAD_AFTER_MS, 'reader');
    return () => clearTimeout(timer);
  });
</script>

<PageTitle title={title ?? t.list.noFolder} />

{#if folder?.selectable}
  <div class={['split', { reading: open }]}>
    <div class="list">
      {#key folder.id}<Searchable {folder} {open}><ListPane {folder} {open} /></Searchable>{/key}
      {#if twoPanes.current}<Splitter name="list-width" label={t.list.listWidth} min={21} max={60} />{/if}
    </div>
    <div class="message">{@render children()}</div>
  </div>
{:else}
  <NotFound icon={FolderX} title={t.list.noFolder} message={t.list.noFolderHint} />
{/if}

<style>
  .split {
    display: flex;
    height: 100%;
  }
  .list {
    position: relative;
    flex: 0 0 min(var(--width, clamp(21rem, 40%, 28rem)), 100% - 22rem);
    min-width: 0;
  }
  .message {
    display: grid;
    flex: 1;
    min-width: 0;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    border-inline-start: 1px solid var(--border);
  }
  @media (width < 45rem) {
    .split {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
      isolation: isolate;
    }
    .split > div {
      grid-area: 1 / 1;
      border: 0;
    }
    /* The list keeps its layout under a message, and so its place. */
    .reading .list {
      z-index: -1;
      content-visibility: hidden;
    }
    /* This is inherited, so every row is styled and laid out again while the message waits. */
    @supports not (content-visibility: hidden) {
      .reading .list {
        visibility: hidden;
      }
    }
    .split:not(.reading) .message {
      display: none;
    }
  }
</style>
