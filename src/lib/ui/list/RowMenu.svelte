<!-- @component What a right click or the Menu key offers for a row. -->
<script lang="ts">
  import { arrange, type CommandName } from '../actions/commands';
  import MenuList from '../kit/MenuList.svelte';
  import type { MenuItem } from '../kit/types';

  interface Props {
    commands: Record<CommandName, MenuItem>;
    label: string;
    /** The row's element, which is marked meanwhile. */
    item: Element;
    anchor: DOMRect;
    onanswer: () => void;
  }

  let { commands, label, item, anchor, onanswer }: Props = $props();

  const { main, others } = $derived(arrange(commands));
  const items = $derived([...main, ...others.map((each, place) => ({ ...each, startsGroup: place === 0 }))]);

  $effect(() => {
    item.toggleAttribute('data-menu', true);
    return () => item.removeAttribute('data-menu');
  });
</script>

<MenuList {items} {label} heading={label} {anchor} {onanswer} />

<style>
  :global([data-menu])::after {
    content: '';
    position: absolute;
    inset: 0;
    border: 2px solid var(--accent-text);
  }
</style>
