<!-- @component The keys of a list. They act on the ticked messages, else the open one, else the one with the focus. -->
<script lang="ts">
  import { afterNavigate, goto } from '$app/navigation';
  import type { FolderView, MessageRef, Row } from '$lib/engine/types';
  import { undoAction } from '../actions/act';
  import { messageCommands, targetOf, type CommandName } from '../actions/commands';
  import { isIdle } from '../kit/focus';
  import { toastError } from '../kit/toast.svelte';
  import type { MenuItem } from '../kit/types';
  import { getMailbox } from '../mailbox';
  import { isSame, refsOf } from '../rows';
  import { openSearch } from '../search-address';
  import { urls, type ComposeIntent } from '../urls';
  import { clamp } from './geometry';
  import { shortcutOf, showShortcuts, type Shortcut } from './keys';
  import type { Listing } from './listing.svelte';
  import type { Picks } from './picks.svelte';

  interface Props {
    listing: Listing;
    picks: Picks;
    folder: FolderView;
    open?: MessageRef;
    pane?: HTMLElement;
    /** For the ticked messages. */
    commands: Record<CommandName, MenuItem>;
    onclose: () => void;
  }

  let { listing, picks, folder, open, pane, commands, onclose }: Props = $props();

  const { account } = getMailbox();
  const { scroller } = $derived(listing);
  const current = $derived(listing.at(listing.cursor));
  /** While the keys lead, the focus follows the cursor, even to a row that is yet to be fetched. */
  let steering = $state(false);
  let opensNext = $state(false);

  function cursorInSight(): boolean {
    const { cursor = -Infinity } = listing;
    return cursor > scroller.position - 1 && cursor < scroller.end;
  }

  function focusCursor(): void {
    if (!current || listing.cursor === undefined) return;
    const item = pane?.querySelector(`[aria-posinset="${listing.cursor + 1}"]`);
    const free = isIdle() || document.activeElement?.closest('[aria-posinset]');
    if (free && !item?.contains(document.activeElement))
      item?.querySelector('a')?.focus({ preventScroll: true });
  }

  $effect(() => {
    if (steering) focusCursor();
  });

  // Coming back from a message, a screen reader goes on from its row.
  afterNavigate(({ from }) => from?.params?.message && !open && focusCursor());

  $effect(() => {
    if (!opensNext || !current) return;
    opensNext = false;
    void goto(listing.about(current, folder).href, { replaceState: true, keepFocus: true });
  });

  // A message that was opened by its link may be anywhere in the list.
  $effect(() => {
    const message = open;
    if (!message) return;
    listing.position(message).then((index) => {
      if (index === undefined || !isSame(message, open) || steering) return;
      listing.cursor = index;
      if (!cursorInSight()) scroller.reveal(index);
    }, toastError);
  });

  function moveTo(index: number): void {
    if (scroller.total === 0) return;
    listing.cursor = clamp(index, 0, scroller.total - 1);
    scroller.reveal(listing.cursor);
    opensNext = !!open && picks.count === 0;
  }

  const step = (rows: number): void =>
    moveTo(listing.cursor === undefined ? Math.ceil(scroller.position) : listing.cursor + rows);

  /** Going back over ticked rows unticks them, as it does with text. */
  function extend(rows: number): void {
    const next = listing.at((listing.cursor ?? NaN) + rows);
    if (!current || !next) return listing.cursor === undefined ? step(rows) : undefined;
    if (picks.has(current) && picks.has(next)) picks.toggle(current);
    else for (const row of [current, next]) if (!picks.has(row)) picks.toggle(row);
    step(rows);
  }

  /** Never a row out of sight: nobody should delete what they cannot see. */
  async function subject(): Promise<Row | undefined> {
    if (open) return listing.rowOf(open, folder);
    return cursorInSight() ? current : undefined;
  }

  /** Runs the first of these commands that applies. */
  async function run(...names: CommandName[]): Promise<void> {
    const row = picks.count > 0 ? undefined : await subject();
    if (picks.count === 0 && !row) return;
    const scene = {
      folder: row ? listing.about(row, folder).folder : folder,
      onremoved: open && onclose,
    };
    const offered = row ? messageCommands(targetOf([row]), scene) : commands;
    names
      .map((name) => offered[name])
      .find(({ disabled }) => !disabled)
      ?.run();
  }

  async function answer(intent: ComposeIntent): Promise<void> {
    const row = await subject();
    if (row) await goto(urls.composeFrom(intent, refsOf(row)[0]!));
  }

  const handlers: Record<Shortcut, () => unknown> = {
    next: () => step(1),
    previous: () => step(-1),
    pageDown: () => step(Math.floor(scroller.inView)),
    pageUp: () => step(-Math.floor(scroller.inView)),
    first: () => moveTo(0),
    last: () => moveTo(Infinity),
    open: () =>
      current && goto(listing.about(current, folder).href, { replaceState: !!open, keepFocus: true }),
    close: () => (picks.count > 0 ? picks.clear() : open && onclose()),
    select: () => current && picks.toggle(current),
    selectDown: () => extend(1),
    selectUp: () => extend(-1),
    selectAll: () => picks.selectAll(),
    archive: () => run('archive'),
    delete: () => run('delete'),
    junk: () => run('junk'),
    snooze: () => run('snooze'),
    mute: () => run('mute'),
    move: () => run('move'),
    labels: () => run('labels'),
    star: () => run('star', 'unstar'),
    read: () => run('read', 'unread'),
    undo: () => undoAction(),
    compose: () => goto(urls.compose(account.id)),
    reply: () => answer('reply'),
    replyAll: () => answer('reply-all'),
    forward: () => answer('forward'),
    search: () => openSearch(listing.folder),
    help: showShortcuts,
  };

  /** When a row, the bar of a selection or a toast goes with the focus in it, the list takes over. */
  function onfocusin({ target }: FocusEvent): void {
    if (isIdle(target) && !open && cursorInSight()) focusCursor();
  }

  function onkeydown(event: KeyboardEvent): void {
    const inList = !!pane?.contains(event.target as Node) || (isIdle(event.target) && !open);
    const shortcut = shortcutOf(event, inList);
    if (event.key === 'Tab') steering = false;
    if (!shortcut) return;
    event.preventDefault();
    steering = true;
    Promise.resolve(handlers[shortcut]()).catch(toastError);
  }
</script>

<svelte:window {onkeydown} {onfocusin} onpointerdown={() => (steering = false)} />
