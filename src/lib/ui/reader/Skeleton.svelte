<script lang="ts">
  import { t } from '$lib/text';

  /** It stands in for a picture, and not for lines of text. */
  let { picture = false }: { picture?: boolean } = $props();
</script>

<div role="progressbar" aria-label={t.reader.states.loading}>
  {#if picture}
    <span class="picture"></span>
  {:else}
    {#each [92, 100, 84, 46] as width (width)}<span style:width="{width}%"></span>{/each}
  {/if}
</div>

<style>
  div {
    display: grid;
    gap: var(--space-3);
    padding-block: var(--space-2);
    /* Cached mail is there before this shows. */
    animation: appear 0.3s 0.15s backwards;
  }
  span {
    height: 0.75rem;
    border-radius: var(--radius-full);
    background: var(--border);
  }
  .picture {
    width: min(100%, 20rem);
    height: 12rem;
    border-radius: var(--radius-sm);
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
