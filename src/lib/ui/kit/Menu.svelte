<!-- @component A button that opens a list of commands. -->
<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis-vertical';
  import { t } from '$lib/text';
  import IconButton from './IconButton.svelte';
  import MenuList from './MenuList.svelte';
  import type { Icon, MenuItem } from './types';

  interface Props {
    items: MenuItem[];
    label?: string;
    icon?: Icon;
    /** Names what the commands are for on a phone, where the sheet may cover it. */
    heading?: string;
  }

  let { items, label = t.common.more, icon = Ellipsis, heading }: Props = $props();
  let anchor = $state.raw<DOMRect>();
</script>

<IconButton
  {icon}
  {label}
  aria-haspopup="menu"
  aria-expanded={!!anchor}
  onclick={(event) => (anchor = event.currentTarget.getBoundingClientRect())}
/>

{#if anchor}
  <MenuList {items} {label} {heading} {anchor} onanswer={() => (anchor = undefined)} />
{/if}
