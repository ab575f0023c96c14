<!-- @component A handle for dragging through a long list by touch, since a phone's scroll bar cannot be held. -->
<script lang="ts">
  import Grip from '@lucide/svelte/icons/chevrons-up-down';
  import { t } from '$lib/text';
  import { formatMonth } from '$lib/text/format';
  import { clamp } from './geometry';
  import type { Listing } from './listing.svelte';

  let { listing }: { listing: Listing } = $props();

  const { scroller } = $derived(listing);
  const index = $derived(Math.floor(scroller.position));
  const row = $derived(listing.at(index));
  let height = $state(0);
  /** Where on the screen the finger would be for the top of the list. */
  let origin = $state<number>();
  const travel = $derived(scroller.viewHeight - height);
  const y = $derived((travel * scroller.position) / scroller.lastPosition);

  function grab(event: PointerEvent & { currentTarget: HTMLElement }): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    origin = event.clientY - y;
  }

  function drag({ clientY }: PointerEvent): void {
    if (origin !== undefined)
      scroller.dragTo(clamp((clientY - origin) / travel, 0, 1) * scroller.lastPosition);
  }
</script>

<div
  class={['scrubber', { shown: scroller.moving || origin !== undefined }]}
  aria-hidden="true"
  title={t.list.drag}
  style:translate="0 {y}px"
  bind:offsetHeight={height}
  onpointerdown={grab}
  onpointermove={drag}
  onlostpointercapture={() => (origin = undefined)}
>
  {#if origin !== undefined}
    <p>
      {#if row}<b>{formatMonth(row.receivedAt)}</b>{/if}
      {t.list.place(index + 1, scroller.total)}
    </p>
  {/if}
  <span><Grip /></span>
</div>

<style>
  .scrubber {
    position: absolute;
    inset-block-start: 0;
    inset-inline-end: 0;
    display: flex;
    align-items: center;
    justify-content: end;
    width: var(--target);
    height: 56px;
    visibility: hidden;
    opacity: 0;
    touch-action: none;
    will-change: translate;
    transition:
      opacity 0.3s 1.7s,
      visibility 0s 2s;
  }
  /* Those who ask for less motion need the delay too: it is their time to take hold. */
  @media (prefers-reduced-motion: reduce) {
    .scrubber:not(.shown) {
      transition:
        opacity 0s 2s,
        visibility 0s 2s !important;
    }
  }
  @media (pointer: fine) {
    .scrubber {
      display: none;
    }
  }
  .shown {
    visibility: visible;
    opacity: 1;
    transition: none;
  }
  span,
  p {
    background: var(--inverse);
    box-shadow: var(--shadow);
    color: var(--on-inverse);
  }
  span {
    display: grid;
    place-items: center;
    width: 30px;
    height: 48px;
    border-start-start-radius: var(--radius-full);
    border-end-start-radius: var(--radius-full);
  }
  p {
    position: absolute;
    inset-inline-end: 64px;
    display: flex;
    flex-wrap: wrap;
    column-gap: var(--space-2);
    width: max-content;
    max-width: calc(100vw - 80px);
    padding: var(--space-2) var(--space-4);
    border-radius: var(--radius-full);
    font-size: var(--text-sm);
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
</style>
