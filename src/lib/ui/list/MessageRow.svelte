<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Forward from '@lucide/svelte/icons/forward';
  import Paperclip from '@lucide/svelte/icons/paperclip';
  import Reply from '@lucide/svelte/icons/reply';
  import Star from '@lucide/svelte/icons/star';
  import { engine } from '$lib/engine/client';
  import type { Row } from '$lib/engine/types';
  import { t } from '$lib/text';
  import { formatNumber, formatShortDate } from '$lib/text/format';
  import { act } from '../actions/act';
  import Labels from '../actions/Labels.svelte';
  import Avatar from '../kit/Avatar.svelte';
  import { refsOf } from '../rows';
  import { finePointer } from '../viewport';
  import type { About } from './listing.svelte';
  import { namesOf, writersOf } from './names';
  import type { Picks } from './picks.svelte';
  import { today } from './today';

  interface Props extends About {
    row: Row;
    picks: Picks;
    isOpen: boolean;
    /** Tab reaches one row of the list; the arrow keys reach the others. */
    tabbable: boolean;
    onpick: (event: MouseEvent) => void;
    onopen: (href: string) => void;
  }

  let { row, folder, href, notes, account, picks, isOpen, tabbable, onpick, onopen }: Props = $props();

  const SHOWN_LABELS = 2;

  const outgoing = $derived(folder.role === 'sent' || folder.role === 'drafts');
  const people = $derived(outgoing ? [...row.heading.to, ...row.heading.cc] : row.heading.from);
  const names = $derived(row.thread && !outgoing ? writersOf(row.thread) : namesOf(people));
  const picked = $derived(picks.has(row));
  const tabindex = $derived(tabbable ? 0 : -1);

  function pick(event: MouseEvent): void {
    event.preventDefault();
    onpick(event);
  }

  function follow(event: MouseEvent): void {
    if (picks.count > 0 || event.shiftKey || event.ctrlKey || event.metaKey) return pick(event);
    // The router would let a frame pass before it followed the link.
    event.preventDefault();
    // The reader reports whatever goes wrong.
    if (folder.role !== 'drafts') engine.reading.expectOpening(row.ref).catch(() => {});
    onopen(href);
  }

  const toggleStar = (): Promise<boolean> =>
    act({ messages: refsOf(row) }, { kind: 'star', on: !row.starred }, { list: folder.id, quiet: true });
</script>

<div class={['row', { unread: row.unread, picked, open: isOpen }]}>
  <a {href} aria-current={isOpen ? 'true' : undefined} draggable="false" {tabindex} onclick={follow}>
    <span class="line">
      {#if row.unread}<span class="dot"><span class="visually-hidden">{t.list.unread}</span></span>{/if}
      <span class="people truncate" dir="auto">
        {outgoing ? t.list.to(names) : names || t.common.unknownSender}
      </span>
      <span class="count">
        {#if row.thread}
          <span aria-hidden="true">{formatNumber(row.thread.count)}</span>
          <span class="visually-hidden">{t.conversations.count(row.thread.count)}</span>
        {/if}
      </span>
      {#if row.answered}<Reply role="img" aria-label={t.list.answered} />{/if}
      {#if row.forwarded}<Forward role="img" aria-label={t.list.forwarded} />{/if}
      {#if row.hasAttachment}<Paperclip role="img" aria-label={t.list.hasAttachment} />{/if}
      <time datetime={new Date(row.receivedAt).toISOString()}>
        {formatShortDate(row.receivedAt, today())}
      </time>
    </span>
    <span class="line short">
      <span class="subject truncate" dir="auto">{row.heading.subject || t.common.noSubject}</span>
    </span>
    <span class="line short">
      {#if row.woken && row.unread}<small class="note truncate muted">{t.actions.woken}</small>{/if}
      {#each notes as note, place (place)}<small class="note truncate muted">{note}</small>{/each}
      <Labels {row} most={SHOWN_LABELS} />
      {#if row.keywords.length > SHOWN_LABELS}
        <small class="muted">+{row.keywords.length - SHOWN_LABELS}</small>
      {/if}
      <span class="preview truncate muted" dir="auto">{row.preview}</span>
    </span>
    {#if account}
      <span class="account" style:background="var(--account-{account.colour})" title={account.address}>
        <span class="visually-hidden">{t.accounts.in(account.address)}</span>
      </span>
    {/if}
  </a>
  <button
    class="pick"
    role="checkbox"
    aria-checked={picked}
    aria-label={t.list.select}
    {tabindex}
    onclick={pick}
  >
    <Avatar person={people[0]} />
    <span class="tick">
      {#if picked || finePointer.current}<Check />{/if}
    </span>
  </button>
  <button
    class="star"
    role="checkbox"
    aria-checked={row.starred}
    aria-label={t.list.starred}
    disabled={!folder.may.flag}
    {tabindex}
    onclick={toggleStar}
  >
    <Star fill={row.starred ? 'currentColor' : 'none'} />
  </button>
</div>

<style>
  .row {
    position: relative;
    height: 100%;
    background-color: var(--surface);
    -webkit-touch-callout: none;
    -webkit-user-select: none;
    user-select: none;
  }
  .row::after {
    position: absolute;
    inset-block-end: 0;
    inset-inline: var(--lead) 0;
    border-bottom: 1px solid var(--border);
    content: '';
  }
  .picked,
  .open {
    background-color: var(--accent-soft);
  }
  a {
    display: flex;
    flex-direction: column;
    justify-content: center;
    height: 100%;
    padding-inline: var(--lead) var(--space-4);
    color: inherit;
    font-size: var(--text-sm);
    text-decoration: none;
  }
  .open a:not(:has(.account)) {
    box-shadow: inset calc(3px * var(--forward)) 0 var(--accent);
  }
  .account {
    position: absolute;
    inset-block: 10px;
    inset-inline-start: 0;
    width: 5px;
    border-start-end-radius: var(--radius-sm);
    border-end-end-radius: var(--radius-sm);
    forced-color-adjust: none;
  }
  .line {
    display: flex;
    align-items: center;
    gap: 6px;
    height: 1.3125rem;
  }
  .short {
    margin-inline-end: calc(var(--target) - var(--space-4));
  }
  .line > :global(svg) {
    width: calc(0.7 * var(--icon));
    height: calc(0.7 * var(--icon));
    color: var(--text-muted);
  }
  .dot {
    flex: none;
    width: 0.5rem;
    height: 0.5rem;
    border-radius: 50%;
    background: var(--star);
  }
  .people {
    font-size: 0.9375rem;
  }
  .count {
    flex: 1 0 auto;
    color: var(--text-muted);
    font-size: var(--text-xs);
  }
  .note {
    padding-inline: 0.375rem;
    border: 1px solid var(--border);
    border-radius: var(--radius-sm);
    font-size: var(--text-xs);
  }
  .preview {
    flex: 1;
  }

  time {
    flex: none;
    color: var(--text-muted);
    font-size: var(--text-xs);
  }
  .unread :is(.people, .subject, time) {
    font-weight: 650;
  }
  .unread time {
    color: var(--accent-text);
  }
  button {
    position: absolute;
    display: grid;
    place-items: center;
    border-radius: var(--radius);
  }
  .pick {
    inset-block: 0;
    inset-inline-start: 0;
    width: var(--lead);
  }
  .pick > :global(*) {
    grid-area: 1 / 1;
  }
  .tick {
    display: grid;
    place-items: center;
    width: var(--avatar);
    height: var(--avatar);
    border-radius: 50%;
    background: var(--accent);
    color: var(--on-accent);
    opacity: 0;
    transition: opacity var(--quick);
  }
  .picked .tick {
    opacity: 1;
  }
  .star {
    inset-block-end: var(--space-1);
    inset-inline-end: var(--space-1);
    width: var(--target);
    height: var(--target);
    color: var(--border-strong);
  }
  .star :global(svg) {
    width: calc(0.9 * var(--icon));
    height: calc(0.9 * var(--icon));
    stroke-width: 1.5;
  }
  .star[aria-checked='true'] {
    color: var(--star);
  }
  .star:disabled[aria-checked='false'] {
    visibility: hidden;
  }
  @media (hover: hover) {
    .row:hover {
      background-image: linear-gradient(var(--hover) 0 0);
    }
    .row:not(.picked) .pick:hover .tick {
      background: var(--border);
      color: var(--text-muted);
      opacity: 1;
    }
    .row:not(:hover, :focus-within) .star[aria-checked='false'] {
      opacity: 0;
    }
  }
  @media (width < 16rem) {
    .line:first-child {
      flex-wrap: wrap;
      row-gap: 0;
      height: auto;
      line-height: 1.3125rem;
    }
    .people {
      flex: 1;
    }
    .count {
      flex: none;
    }
    time {
      width: 100%;
    }
  }
</style>
