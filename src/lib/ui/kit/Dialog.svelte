<!-- @component A modal, open while it is mounted: a bottom sheet on a phone, a card elsewhere. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { modal } from './modal.svelte';

  interface Props {
    title: string;
    /** The id of the words that are to be read out with the title. */
    describedBy?: string;
    /** Escape, Back, or a tap outside. */
    onclose: () => void;
    /** Enter in a field, or a `type="submit"` button. */
    onsubmit?: () => void;
    /** The focus starts on the title, where a first field would raise a phone's keyboard or is not the point. */
    browsing?: boolean;
    wide?: boolean;
    children?: Snippet;
    actions?: Snippet;
  }

  let { title, describedBy, onclose, onsubmit, browsing, wide, children, actions }: Props = $props();
  const id = $props.id();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit?.();
  }
</script>

<dialog class={{ wide }} aria-labelledby={id} aria-describedby={describedBy} {onclose} {@attach modal}>
  <form onsubmit={submit}>
    <!-- svelte-ignore a11y_autofocus, a11y_no_noninteractive_tabindex -->
    <h2 {id} tabindex={browsing ? -1 : undefined} autofocus={browsing}>{title}</h2>
    <div class="body">{@render children?.()}</div>
    {#if actions}<div class="actions">{@render actions()}</div>{/if}
  </form>
</dialog>

<style>
  dialog {
    width: var(--dialog-width, 26rem);
    max-width: 100%;
    max-height: none;
    padding: 0;
    border: 0;
    border-radius: var(--radius-lg);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: inherit;
    animation: rise var(--quick);
  }
  .wide {
    --dialog-width: 44rem;
  }
  dialog::backdrop {
    background: var(--scrim);
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: min(85dvh, 40rem);
    padding-block: var(--space-5) calc(var(--space-3) + var(--safe-bottom));
  }
  form > * {
    padding-inline: var(--space-5);
    overflow-wrap: anywhere;
  }
  h2 {
    outline: 0;
    font-size: var(--text-lg);
  }
  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
    padding-block: var(--space-3);
    overflow-y: auto;
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: var(--space-2);
    padding-block: var(--space-2);
  }
  @media (width < 45rem) {
    dialog {
      width: 100%;
      margin-bottom: 0;
      border-radius: var(--radius-lg) var(--radius-lg) 0 0;
    }
  }
  @keyframes rise {
    from {
      opacity: 0;
      translate: 0 1rem;
    }
  }
</style>
