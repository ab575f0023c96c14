<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import IconButton from './IconButton.svelte';

  let { text, removeLabel, onremove }: { text: string; removeLabel: string; onremove: () => void } = $props();
</script>

<div class="section-line">
  <bdi>{text}</bdi>
  <IconButton icon={X} label={removeLabel} onclick={onremove} />
</div>
