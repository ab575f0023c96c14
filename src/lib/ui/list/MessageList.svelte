<!-- @component Draws the few rows in view of a list of any length. -->
<script lang="ts">
  import { goto } from '$app/navigation';
  import type { FolderView, MessageRef, Row } from '$lib/engine/types';
  import { t } from '$lib/text';
  import { messageCommands, targetOf, type Target } from '../actions/commands';
  import { startDrag } from '../actions/drag';
  import { ask } from '../kit/ask';
  import { toastError } from '../kit/toast.svelte';
  import { covers, standsFor } from '../rows';
  import { finePointer, threePanes, twoPanes } from '../viewport';
  import DayHeading from './DayHeading.svelte';
  import { ringAround } from './geometry';
  import Gestures from './Gestures.svelte';
  import type { Listing } from './listing.svelte';
  import MessageRow from './MessageRow.svelte';
  import { trackNeighbours } from './neighbours.svelte';
  import { pacedRows } from './pacing.svelte';
  import type { Picks } from './picks.svelte';
  import PinnedHeading from './PinnedHeading.svelte';
  import Placeholder from './Placeholder.svelte';
  import Scrubber from './Scrubber.svelte';
  import { swipeCommand, type Side, type SwipeCommand } from './swipes.svelte';

  interface Props {
    listing: Listing;
    picks: Picks;
    folder: FolderView;
    open?: MessageRef;
    /** The rows are in order of arrival, under headings that say when. */
    dated?: boolean;
    onclose: () => void;
  }

  let { listing, picks, folder, open, dated = false, onclose }: Props = $props();

  /** A list of this many screens is quicker to drag through than to fling. */
  const LONG = 8;

  const { scroller } = $derived(listing);
  const indexes = $derived(
    Array.from(
      { length: Math.min(listing.count, scroller.total - listing.start) },
      (_, i) => listing.start + i,
    ),
  );
  const tabStop = $derived(indexes.find((index) => index === listing.cursor) ?? Math.ceil(scroller.position));

  const rowAt = pacedRows(() => listing);
  const drawn = $derived(indexes.filter(rowAt));
  const near = $derived(ringAround(scroller.position, scroller.inView, scroller.total));
  const topOf = (index: number): number => scroller.layout.topOf(index) + scroller.shift;

  trackNeighbours(
    () => listing,
    () => folder,
    () => open,
  );

  function swipeCommands(row: Row): Partial<Record<Side, SwipeCommand>> | undefined {
    if (picks.count > 0) return undefined;
    const onremoved = standsFor(row, open) ? onclose : undefined;
    const commands = messageCommands(targetOf([row]), {
      ...listing.about(row, folder),
      onremoved,
    });
    return { right: swipeCommand('right', commands), left: swipeCommand('left', commands) };
  }

  /** What a drag or a menu from this row is about. A ticked row takes the others along. */
  function grasp(row: Row): { target: Target; label: string; onremoved: () => void } {
    const ticked = picks.has(row);
    const target = ticked ? picks.target : targetOf([row]);
    const onremoved = (): void => {
      if (open && covers(target.selection, open)) onclose();
      if (ticked) picks.clear();
    };
    const label =
      ticked && picks.count > 1 ? t.list.selected(picks.count) : row.heading.subject || t.common.noSubject;
    return { target, label, onremoved };
  }

  function drag(event: DragEvent, row: Row): void {
    const {
      target: { selection },
      label,
      onremoved,
    } = grasp(row);
    const from = listing.about(row, folder).folder;
    startDrag(
      event,
      { selection, account: row.ref.account, from, list: folder.members ?? from.id, onremoved },
      label,
    );
  }

  /** With a message open, the next takes its place in the history, so that Back is always the list. */
  const show = (href: string): void =>
    void goto(href, { replaceState: !!open, keepFocus: twoPanes.current, noScroll: true });

  /** A finger's hold never gets here. With Shift, a right click is the browser's. */
  async function showMenu(event: MouseEvent): Promise<void> {
    const item = (event.target as Element).closest('[aria-posinset]');
    const row = item && rowAt(Number(item.getAttribute('aria-posinset')) - 1);
    if (!row || (event.shiftKey && event.button === 2)) return;
    event.preventDefault();
    const { target, label, onremoved } = grasp(row);
    const commands = messageCommands(target, {
      folder: picks.has(row) ? folder : listing.about(row, folder).folder,
      onremoved,
    });
    const anchor = new DOMRect(event.clientX, event.clientY);
    await ask((await import('./RowMenu.svelte')).default, { commands, label, item, anchor });
  }

  /** Shift and Control add to the open message, which looks selected already. */
  function pick(event: MouseEvent, row: Row, index: number): void {
    const adds = event.shiftKey || event.ctrlKey || event.metaKey;
    const opened = listing.page?.rows.find((each) => each && standsFor(each, open));
    if (adds && picks.count === 0 && opened && opened !== row) picks.toggle(opened);
    if (event.shiftKey) void picks.extendTo(row, index);
    else picks.toggle(row);
  }
</script>

<div class="frame">
  <div class="ruler" bind:offsetHeight={listing.scroller.rowHeight}></div>
  <div class="view" bind:clientHeight={listing.scroller.outerHeight} {@attach scroller.attach}>
    {#if dated}<PinnedHeading {listing} />{/if}
    <ul
      aria-label={t.list.messages}
      aria-busy={!listing.page && !listing.problem}
      style:height="{scroller.trackHeight}px"
      style:min-height="{scroller.viewHeight}px"
      oncontextmenu={(event) => showMenu(event).catch(toastError)}
    >
      {#each drawn as index (listing.at(index)?.key ?? index)}
        {@const row = rowAt(index)}
        {@const top = topOf(index)}
        {#if scroller.layout.headed.includes(index)}
          <li class="heading" aria-hidden="true" style:top="{top - scroller.headingHeight}px">
            <DayHeading page={listing.page} {index} />
          </li>
        {/if}
        <li
          aria-posinset={index + 1}
          aria-setsize={scroller.total}
          style:top="{top}px"
          draggable={threePanes.current && finePointer.current}
          ondragstart={(event) => row && drag(event, row)}
          onfocusin={() => (listing.cursor = index)}
        >
          {#if row}
            <Gestures commands={() => swipeCommands(row)} onhold={() => picks.toggle(row)}>
              <MessageRow
                {row}
                {...listing.about(row, folder)}
                {picks}
                isOpen={standsFor(row, open)}
                tabbable={index === tabStop}
                onpick={(event) => pick(event, row, index)}
                onopen={show}
              />
            </Gestures>
          {/if}
        </li>
      {/each}
      <!-- Each keeps its row for as long as it can, so that a fling moves a few and makes no new ones. -->
      {#if scroller.moving || !near.every(rowAt)}
        {#each near as index, slot (slot)}
          <li class="placeholder" aria-hidden="true" style:top="{topOf(index)}px"><Placeholder /></li>
        {/each}
      {/if}
    </ul>
  </div>
  {#if scroller.inView > 0 && scroller.total > LONG * scroller.inView}<Scrubber {listing} />{/if}
</div>

<style>
  .frame,
  .view {
    position: absolute;
    inset: 0;
    isolation: isolate;
  }
  .view {
    overflow: hidden auto;
    overflow-anchor: none;
    overscroll-behavior: contain;
  }
  ul {
    position: relative;
    padding: 0;
    overflow: clip;
    list-style: none;
  }
  li,
  .ruler {
    position: absolute;
    width: 100%;
    /* Three lines, and the room around them. */
    height: calc(4rem + var(--space-4));
    contain: strict;
  }
  .placeholder {
    z-index: -1;
  }
  .heading {
    height: auto;
    contain: content;
  }
  @media (width < 16rem) {
    /* The date takes a fourth. */
    li:not(.heading),
    .ruler {
      height: calc(5.25rem + var(--space-4));
    }
  }
</style>
