<!-- @component The folders, at the side or in a drawer, and the screen beside them. -->
<script lang="ts">
  import { afterNavigate } from '$app/navigation';
  import { page } from '$app/state';
  import { onMount, type Snippet } from 'svelte';
  import { t } from '$lib/text';
  import { drawer } from '../app/drawer';
  import ConnectionStatus from '../connection/ConnectionStatus.svelte';
  import { focusScreen } from '../kit/focus';
  import { modal, WENT_BACK } from '../kit/modal.svelte';
  import Splitter from '../kit/Splitter.svelte';
  import { threePanes, twoPanes } from '../viewport';
  import FolderPane from './FolderPane.svelte';

  let { children }: { children: Snippet } = $props();

  /** A list that is in sight shows the connection itself. */
  const showsList = $derived(page.params.folder && (twoPanes.current || !page.params.message));

  /** The link to this very page would leave it in the history twice. */
  function closeIfHere(event: MouseEvent): void {
    if ((event.target as Element).closest('a')?.href !== location.href) return;
    event.preventDefault();
    drawer.close();
  }

  onMount(focusScreen);
  afterNavigate(({ type, from, to }) => {
    if (type === 'popstate' && from?.url?.href === to?.url.href) drawer.returnFocus();
    focusScreen();
  });
</script>

<div class="panes">
  {#if threePanes.current}
    <aside>
      <FolderPane />
      <Splitter name="folder-width" label={t.list.folderWidth} min={12} max={24} />
    </aside>
  {:else if drawer.isOpen}
    <dialog
      aria-label={t.folders.title}
      data-sveltekit-replacestate
      onclick={closeIfHere}
      onclose={({ currentTarget }) => currentTarget.returnValue === WENT_BACK || drawer.close()}
      {@attach modal}
    >
      <FolderPane />
    </dialog>
  {/if}
  <main>{@render children()}</main>
  {#if !showsList}<ConnectionStatus unseen />{/if}
</div>

<style>
  .panes {
    display: flex;
    height: 100%;
    padding: 0 env(safe-area-inset-right) 0 env(safe-area-inset-left);
    overflow: clip;
  }
  aside {
    position: relative;
    flex: 0 0 var(--width, 16rem);
    min-width: 0;
    border-inline-end: 1px solid var(--border);
  }
  main {
    flex: 1;
    min-width: 0;
  }
  dialog {
    width: min(19.5rem, 86%);
    max-width: none;
    height: 100%;
    max-height: none;
    margin: 0;
    padding: 0;
    padding-inline-start: max(env(safe-area-inset-left), env(safe-area-inset-right));
    border: 0;
    border-start-end-radius: var(--radius-lg);
    border-end-end-radius: var(--radius-lg);
    background: var(--surface-sunken);
    color: inherit;
    animation: enter var(--quick);
  }
  dialog::backdrop {
    background: var(--scrim);
  }
  @keyframes enter {
    from {
      translate: calc(-100% * var(--forward));
    }
  }
</style>
