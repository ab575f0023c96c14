<!-- @component One folder's list, with its bars. It is made anew for another folder. -->
<script lang="ts">
  import MenuIcon from '@lucide/svelte/icons/menu';
  import Pencil from '@lucide/svelte/icons/pencil';
  import { untrack } from 'svelte';
  import { engine } from '$lib/engine/client';
  import type { FolderView, MessageRef } from '$lib/engine/types';
  import { t } from '$lib/text';
  import { messageCommands } from '../actions/commands';
  import { drawer } from '../app/drawer';
  import { keepStillOf } from '../app/still.svelte';
  import ConnectionStatus from '../connection/ConnectionStatus.svelte';
  import Notices from '../connection/Notices.svelte';
  import ActionBar from '../kit/ActionBar.svelte';
  import Button from '../kit/Button.svelte';
  import IconButton from '../kit/IconButton.svelte';
  import { toastError } from '../kit/toast.svelte';
  import { getMailbox, getMailboxes } from '../mailbox';
  import { goUp } from '../navigation';
  import DeviceDraftsNote from '../outbox/DeviceDraftsNote.svelte';
  import { covers } from '../rows';
  import { urls } from '../urls';
  import { threePanes, twoPanes } from '../viewport';
  import Keyboard from './Keyboard.svelte';
  import ListHeader from './ListHeader.svelte';
  import { Listing } from './listing.svelte';
  import ListState from './ListState.svelte';
  import MessageList from './MessageList.svelte';
  import { Picks } from './picks.svelte';
  import PullToRefresh from './PullToRefresh.svelte';
  import SelectionActions from './SelectionActions.svelte';

  let { folder, open }: { folder: FolderView; open?: MessageRef } = $props();

  const { account } = getMailbox();
  const mailboxes = getMailboxes();
  const listing = untrack(() => new Listing({ account: account.id, folder: folder.id }, folder.total));
  const picks = new Picks(listing);
  const selecting = $derived(picks.count > 0);
  const inSight = $derived(twoPanes.current || !open);
  const commands = $derived(messageCommands(picks.target, { folder, onremoved }));
  const atTop = $derived(listing.scroller.position === 0);
  const opensAtStart = $derived(folder.id === account.inbox && (!!folder.members || !mailboxes.several));
  let pane = $state<HTMLElement>();

  const close = (): void => goUp(urls.folder(listing.folder));

  function onremoved(): void {
    if (open && covers(picks.target.selection, open)) close();
    picks.clear();
  }

  // With several tabs, the open folder is that of the one last looked at.
  const claim = (): void => void engine.mail.open(listing.folder).catch(toastError);
  claim();

  keepStillOf(() =>
    opensAtStart && atTop && !open && !selecting && listing.page ? pane?.closest('.panes') : null,
  );

  // Android's Back ends a selection before it leaves the folder.
  $effect(() => {
    if (!selecting || !window.CloseWatcher) return;
    const watcher = new window.CloseWatcher();
    watcher.addEventListener('close', () => picks.clear());
    return () => watcher.destroy();
  });
</script>

<svelte:document onvisibilitychange={() => document.hidden || claim()} />

{#snippet actions()}<SelectionActions {commands} />{/snippet}

<div class="pane" bind:this={pane}>
  <ListHeader {folder} {picks} actions={threePanes.current ? actions : undefined} />
  <Notices />
  {#if folder.role === 'drafts'}<DeviceDraftsNote />{/if}
  <PullToRefresh {atTop}>
    <MessageList {listing} {picks} {folder} {open} dated onclose={close} />
    <ListState {listing} {folder} />
  </PullToRefresh>
  {#if threePanes.current}
    <footer><ConnectionStatus /></footer>
  {:else}
    <ActionBar>
      {#if selecting}
        {@render actions()}
      {:else}
        <IconButton
          icon={MenuIcon}
          label={t.folders.title}
          aria-haspopup="dialog"
          onclick={() => drawer.open()}
        />
      {/if}
      {#if inSight}<div class={selecting ? 'visually-hidden' : 'status'}>
          <ConnectionStatus unseen={selecting} />
        </div>{/if}
      {#if !selecting}
        <Button variant="primary" icon={Pencil} href={urls.compose(account.id)}>
          <span class="label">{t.list.compose}</span>
        </Button>
      {/if}
    </ActionBar>
  {/if}
</div>
<Keyboard {listing} {picks} {folder} {open} {pane} {commands} onclose={close} />

<style>
  .pane {
    container-type: inline-size;
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .status {
    flex: 1;
    min-width: 0;
  }
  /* Large text on a small screen leaves room for the icon alone. */
  @container (width < 19rem) {
    .label {
      position: absolute;
      clip-path: inset(50%);
      font-size: 0;
    }
  }
  footer {
    padding: 0 var(--space-2) var(--safe-bottom);
    border-top: 1px solid var(--border);
  }
  @media (pointer: fine) {
    footer {
      --target: 32px;
    }
  }
</style>
