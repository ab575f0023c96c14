import { flushSync, untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import type { Row } from '$lib/engine/types';
import type { Listing } from './listing.svelte';

const ROWS_PER_FRAME = 2;

/**
 * A slow phone needs several frames to make a page of rows, or to change them all. So only the rows in view of a list at
 * rest are drawn at once; the others follow a few in each frame, the nearest first. Gives each row as it is to be drawn
 * by now. Call it while a component is set up.
 */
export function pacedRows(of: () => Listing): (index: number) => Row | undefined {
  const listing = $derived(of());
  const { scroller } = $derived(listing);
  const drawn = new SvelteMap<string, Row>();
  const waiting = $derived.by(() => {
    const { start = 0, rows = [] } = listing.page ?? {};
    return rows.flatMap((row, i) => (row && drawn.get(row.key) !== row ? { row, index: start + i } : []));
  });
  const isBehind = $derived(waiting.length > 0);

  $effect.pre(() => {
    const keys = listing.page?.rows.map((row) => row?.key) ?? [];
    untrack(() => drawn.forEach((_, key) => keys.includes(key) || drawn.delete(key)));
  });

  $effect.pre(() => {
    for (const { row, index } of waiting) {
      if (index === listing.cursor || (!scroller.moving && scroller.rowsFromView(index) === 0))
        drawn.set(row.key, row);
    }
  });

  $effect(() => {
    if (!isBehind) return;
    let isOver = false;
    void (async () => {
      while (!isOver) {
        await new Promise(requestAnimationFrame);
        // Each in a task of its own, since the frame has the scrolling to do.
        for (let count = 0; count < ROWS_PER_FRAME; count++) {
          await new Promise((resolve) => setTimeout(resolve));
          if (!isOver) drawNearest();
        }
      }
    })();
    return () => (isOver = true);
  });

  function drawNearest(): void {
    const [nearest] = waiting.toSorted(
      (a, b) => scroller.rowsFromView(a.index) - scroller.rowsFromView(b.index),
    );
    if (!nearest) return;
    flushSync(() => drawn.set(nearest.row.key, nearest.row));
    // Asking for a size has the layout done here too.
    void document.body.offsetHeight;
  }

  return (index) => {
    const row = listing.at(index);
    return row && drawn.get(row.key);
  };
}
