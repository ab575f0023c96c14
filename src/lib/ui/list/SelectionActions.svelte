<script lang="ts">
  import { arrange, type CommandName } from '../actions/commands';
  import IconButton from '../kit/IconButton.svelte';
  import Menu from '../kit/Menu.svelte';
  import type { MenuItem } from '../kit/types';

  let { commands }: { commands: Record<CommandName, MenuItem> } = $props();

  const { main, others } = $derived(arrange(commands));
</script>

{#each main as { icon, label, disabled, run }, place (place)}
  <IconButton {icon} {label} {disabled} onclick={run} />
{/each}
<Menu items={others} />
