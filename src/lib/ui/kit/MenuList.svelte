<!-- @component A list of commands, open while it is mounted: a bottom sheet on a phone, a drop-down elsewhere. -->
<script lang="ts">
  import { rightToLeft } from '../direction';
  import { modal } from './modal.svelte';
  import type { MenuItem } from './types';

  interface Props {
    items: MenuItem[];
    label: string;
    /** Names what the commands are for on a phone, where the sheet may cover it. */
    heading?: string;
    /** It ends below a button, and starts at a point. */
    anchor: DOMRect;
    onanswer: () => void;
  }

  let { items, label, heading, anchor, onanswer }: Props = $props();
  let dialog = $state<HTMLDialogElement>();

  function choose(item: MenuItem): void {
    dialog?.close();
    item.run();
  }

  function closeIfOutside(event: MouseEvent): void {
    event.preventDefault();
    if (event.target === dialog) dialog?.close();
  }

  function moveFocus(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const enabled = [...event.currentTarget.querySelectorAll<HTMLElement>('button:enabled')];
    const at = enabled.findIndex((button) => button === document.activeElement);
    const to = { ArrowDown: (at + 1) % enabled.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    enabled.at(to)?.focus();
  }
</script>

<dialog
  bind:this={dialog}
  class={{ pointed: anchor.width === 0 }}
  aria-label={label}
  style:--x="{rightToLeft() ? innerWidth - anchor.left : anchor.right}px"
  style:--y="{anchor.bottom}px"
  style:--items={items.length}
  style:--lines={items.filter(({ startsGroup }) => startsGroup).length}
  onclose={() => onanswer()}
  oncontextmenu={closeIfOutside}
  {@attach modal}
  {@attach (menu) => menu.querySelector<HTMLElement>('button:enabled')?.focus()}
>
  {#if heading}<h2 class="truncate" dir="auto">{heading}</h2>{/if}
  <div role="menu" aria-label={label} tabindex="-1" onkeydown={moveFocus}>
    {#each items as item, place (item.label)}
      {#if item.startsGroup && place > 0}<hr />{/if}
      <button
        type="button"
        role="menuitem"
        class={['option', { danger: item.danger }]}
        disabled={item.disabled}
        onclick={() => choose(item)}
      >
        <item.icon />{item.label}
      </button>
    {/each}
  </div>
</dialog>

<style>
  dialog {
    --width: 16.5rem;
    --edge: calc(var(--x) - var(--width));
    inset-block: max(8px, min(var(--y), 100dvh - var(--items) * var(--target) - var(--lines) * 10px - 24px))
      auto;
    inset-inline: max(8px, var(--edge)) auto;
    width: var(--width);
    max-width: 100%;
    max-height: calc(100dvh - 16px);
    margin: 0;
    padding: 0;
    border: 0;
    border-radius: var(--radius);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: var(--text);
    font: 0.9375rem / 1.2 var(--font);
  }
  .pointed {
    --edge: min(var(--x), 100vw - var(--width) - 8px);
  }
  dialog::backdrop {
    background: none;
  }
  div {
    padding: var(--space-2);
  }
  h2 {
    display: none;
  }
  hr {
    margin: var(--space-1) var(--space-3);
    border: 0;
    border-top: 1px solid var(--border);
  }
  .danger {
    color: var(--danger);
  }
  button:not(.danger) :global(svg) {
    color: var(--text-muted);
  }
  @media (pointer: fine) {
    dialog {
      --target: 2.25rem;
    }
  }
  @media (width < 45rem) {
    dialog {
      inset: auto 0 0;
      max-height: 88dvh;
      width: 100%;
      border-radius: var(--radius-lg) var(--radius-lg) 0 0;
      font-size: var(--text-md);
      animation: rise var(--quick);
    }
    dialog::backdrop {
      background: var(--scrim);
    }
    h2 {
      display: block;
      padding: var(--space-5) var(--space-5) 0;
      font-size: var(--text-lg);
    }
    div {
      --target: 48px;
      padding: var(--space-3) var(--space-3) calc(var(--space-3) + var(--safe-bottom));
    }
  }
  @keyframes rise {
    from {
      translate: 0 100%;
    }
  }
</style>
