<!-- @component A row of a `Section` that leads to another screen, or runs a command. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Icon } from './types';

  interface Props {
    icon: Icon;
    label: string;
    /** How the setting behind the link stands. */
    value?: string;
    href?: string;
    onclick?: () => unknown;
  }

  let { icon: Glyph, label, value, href, onclick }: Props = $props();
</script>

{#if href}
  <a class="option" {href}>
    <Glyph class="muted" />
    <span>
      {label}
      {#if value}<small class="muted">{value}</small>{/if}
    </span>
    <ChevronRight class="muted" />
  </a>
{:else}
  <button type="button" class="option" {onclick}><Glyph class="muted" /><span>{label}</span></button>
{/if}

<style>
  span {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: space-between;
    column-gap: var(--space-3);
  }
</style>
