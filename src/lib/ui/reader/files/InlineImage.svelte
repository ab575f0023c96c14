<!-- @component A picture between texts. Until it is on the device, a small copy or its row stands in for it. -->
<script lang="ts">
  import type { Attachment } from '$lib/engine/types';
  import { t } from '$lib/text';
  import Progress from '../../kit/Progress.svelte';
  import { toastError } from '../../kit/toast.svelte';
  import type { OpenMessage } from '../open-message.svelte';
  import Skeleton from '../Skeleton.svelte';
  import AttachmentRow from './AttachmentRow.svelte';
  import { openFile } from './handling';

  let { open, image }: { open: OpenMessage; image: Attachment } = $props();
  let damaged = $state(false);

  const src = $derived(open.pictures.urlOf(`part:${image.id}`));
  $effect(() => void open.pictures.read(`part:${image.id}`, open.source, image).catch(giveUp));

  function giveUp(error: unknown): void {
    damaged = true;
    toastError(error);
  }
</script>

{#if src && !damaged}
  <figure>
    <button onclick={() => open.use(image, (file) => openFile(file, open.account))}>
      <img {src} alt={image.name} onerror={() => (damaged = true)} />
    </button>
    {#if image.state === 'downloading'}
      <figcaption>
        <Progress label={t.reader.images.loading} value={image.received / image.size} />
      </figcaption>
    {:else if image.state !== 'stored'}
      <figcaption class="muted">
        {image.state === 'waiting'
          ? t.reader.files.waiting
          : t.reader.images.copy(image.size - image.received)}
      </figcaption>
    {/if}
  </figure>
{:else if image.state !== 'stored'}
  <AttachmentRow {open} part={image} />
{:else if !damaged}
  <Skeleton picture />
{/if}

<style>
  figure {
    justify-self: start;
    margin: 0;
  }
  figcaption {
    margin-top: var(--space-1);
    font-size: var(--text-xs);
  }
  button {
    display: block;
    cursor: zoom-in;
  }
  img {
    display: block;
    max-width: 100%;
    border-radius: var(--radius-sm);
  }
</style>
