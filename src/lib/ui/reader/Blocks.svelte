<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import Type from '@lucide/svelte/icons/type';
  import type { Block } from '$lib/engine/types';
  import { t } from '$lib/text';
  import Alert from '../kit/Alert.svelte';
  import Blocks from './Blocks.svelte';
  import Card from './cards/Card.svelte';
  import DeliveryCard from './cards/DeliveryCard.svelte';
  import EventCard from './cards/EventCard.svelte';
  import InlineImage from './files/InlineImage.svelte';
  import HtmlBody from './html/HtmlBody.svelte';
  import MoreText from './MoreText.svelte';
  import Notice from './Notice.svelte';
  import type { OpenMessage } from './open-message.svelte';
  import Sender from './Sender.svelte';
  import TextBody from './text/TextBody.svelte';

  interface Props {
    open: OpenMessage;
    blocks: Block[];
    /** They are of an attached message, whose invitation was somebody else's. */
    enclosed?: boolean;
  }

  let { open, blocks, enclosed = false }: Props = $props();
  const { account, pictures } = $derived(open);

  /** A card sums up the text that comes with it, which can be long. */
  const isCard = ({ kind }: Block): boolean => kind === 'calendar' || kind === 'report';
  const ordered = $derived([...blocks.filter(isCard), ...blocks.filter((block) => !isCard(block))]);
</script>

{#each ordered as block, index ('id' in block ? block.id : `#${index}`)}
  {#if block.kind === 'text' || block.kind === 'html'}
    {@const fold = open.foldsQuotes && block.remaining === 0}
    {#if block.kind === 'html'}
      <HtmlBody
        html={block.content}
        {account}
        {pictures}
        {fold}
        keepColours={open.keepColours}
        onblank={() => open.fallBackToPlain()}
      />
    {:else}
      {#if block.htmlBytes}
        <Notice icon={Type} text={t.reader.textOnly}>
          <MoreText
            source={open.source}
            part={block.id}
            label={t.reader.showHtml(block.htmlBytes)}
            variant="text"
          />
        </Notice>
      {/if}
      <TextBody text={block.content} {account} {fold} />
    {/if}
    {#if block.remaining > 0}<MoreText
        source={open.source}
        part={block.id}
        label={t.reader.showMore(block.remaining)}
      />{/if}
  {:else if block.kind === 'image'}
    <InlineImage {open} image={block.image} />
  {:else if block.kind === 'message'}
    <section aria-label={t.reader.enclosed}>
      <h2 dir="auto">{block.heading.subject || t.common.noSubject}</h2>
      <Sender heading={block.heading} {account} />
      <Blocks {open} blocks={block.blocks} enclosed />
    </section>
  {:else if block.kind === 'calendar'}
    <EventCard event={block.event} {account}>
      {#if block.event.method === 'request' && block.source && !enclosed && !('file' in open.source)}
        {@const props = { event: block.event, invitation: block.source, message: open.source }}
        {#await import('./cards/InvitationAnswers.svelte') then { default: InvitationAnswers }}
          <InvitationAnswers {...props} />
        {/await}
      {/if}
    </EventCard>
  {:else if block.kind === 'report'}
    {#each block.deliveries as delivery, at (at)}<DeliveryCard {delivery} />{/each}
  {:else if block.kind === 'unavailable'}
    <Alert>{t.reader.codeUnavailable}</Alert>
  {:else if block.kind === 'encrypted'}
    <Card icon={Lock} title={t.reader.encrypted.title}>
      <p class="muted">{t.reader.encrypted[block.scheme]}</p>
    </Card>
  {/if}
{/each}

<style>
  section {
    --bleed: 0px;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
    padding: var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  /* Deeper messages are ruled off and not boxed: there is no width left to give. */
  section :global(section section) {
    padding-inline: 0;
    border-width: 1px 0 0;
    border-radius: 0;
  }
  h2 {
    font-size: var(--text-md);
    overflow-wrap: anywhere;
  }
</style>
