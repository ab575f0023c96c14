<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import FolderCog from '@lucide/svelte/icons/folder-cog';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Filter from '@lucide/svelte/icons/list-filter';
  import Settings from '@lucide/svelte/icons/settings';
  import { ALL_ACCOUNTS } from '$lib/engine/client';
  import { t } from '$lib/text';
  import AccountSwitcher from '../accounts/AccountSwitcher.svelte';
  import { canInstall, install } from '../app/install.svelte';
  import Logo from '../app/Logo.svelte';
  import { matchesFilter } from '../folders/appearance';
  import NavLink from '../folders/NavLink.svelte';
  import { arrange, flat, FEW_FOLDERS } from '../folders/tree';
  import Button from '../kit/Button.svelte';
  import { getMailbox, getMailboxes } from '../mailbox';
  import UnsentLinks from '../outbox/UnsentLinks.svelte';
  import SavedLinks from '../search/SavedLinks.svelte';
  import { urls } from '../urls';
  import { threePanes } from '../viewport';
  import FolderGroup from './FolderGroup.svelte';
  import Quota from './Quota.svelte';

  const mailbox = getMailbox();
  const mailboxes = getMailboxes();
  const unified = mailbox.account.id === ALL_ACCOUNTS;
  let filter = $state('');

  const groups = $derived(arrange(mailbox.folders));
  const matches = $derived(mailbox.folders.filter((folder) => matchesFilter(folder, filter)).map(flat));
</script>

<div class="pane">
  <header>
    <Logo />
    <div>
      <p class="name">{t.common.appName}</p>
      {#if !mailboxes.several}
        <p class="address muted truncate" dir="ltr" title={mailbox.account.address}>
          {mailbox.account.address}
        </p>
      {/if}
    </div>
  </header>
  {#if threePanes.current}
    <div class="compose">
      <Button variant="primary" icon={Pencil} href={urls.compose(mailbox.account.id)}>
        {t.list.compose}
      </Button>
    </div>
  {/if}
  {#if mailboxes.several}<AccountSwitcher />{/if}
  {#if mailbox.folders.length > FEW_FOLDERS}
    <label class="filter">
      <Filter class="muted" />
      <input
        aria-label={t.folders.filter}
        placeholder={t.folders.filter}
        autocomplete="off"
        bind:value={filter}
      />
    </label>
  {/if}
  <!-- The drawer would otherwise focus the filter, and raise the phone's keyboard. -->
  <!-- svelte-ignore a11y_autofocus -->
  <nav aria-label={t.folders.title} tabindex="-1" autofocus={!threePanes.current}>
    {#if filter.trim()}
      <FolderGroup lines={matches} />
      {#if matches.length === 0}<p class="option muted">{t.folders.noMatch}</p>{/if}
    {:else}
      <FolderGroup title={t.folders.favourites} lines={groups.favourites} />
      <FolderGroup title={groups.favourites.length ? t.folders.mail : undefined} lines={groups.special} />
      <UnsentLinks />
      <FolderGroup title={t.folders.snoozed} lines={groups.snoozed} />
      {#if !unified}<SavedLinks />{/if}
      <FolderGroup title={t.folders.title} lines={groups.own} />
      {#if groups.unsubscribed.length > 0}
        <details open={groups.unsubscribed.length <= FEW_FOLDERS}>
          <summary class="muted">{t.folders.unsubscribed}</summary>
          <FolderGroup lines={groups.unsubscribed} />
        </details>
      {/if}
    {/if}
  </nav>
  <footer>
    {#if !unified}<Quota />{/if}
    {#if canInstall()}
      <button class="option" onclick={install}>
        <Download class="muted" />{t.app.install}
      </button>
    {/if}
    {#if !unified}
      <NavLink href={urls.folders(mailbox.account.id)} icon={FolderCog} label={t.folders.manage} />
    {/if}
    <NavLink href={urls.settings(mailbox.account.id)} icon={Settings} label={t.app.settings} />
  </footer>
</div>

<style>
  .pane {
    display: flex;
    flex-direction: column;
    height: 100%;
    padding-block: var(--safe-top) var(--safe-bottom);
    overflow-y: auto;
    background: var(--surface-sunken);
  }
  @media (pointer: fine) {
    nav,
    footer,
    .filter {
      --target: 36px;
    }
  }
  header {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4);
    line-height: 1.25;
  }
  header div {
    min-width: 0;
  }
  .name {
    font-size: var(--text-lg);
    font-weight: 700;
    letter-spacing: -0.01em;
  }
  .address {
    font-size: 0.8125rem;
  }
  .compose {
    display: grid;
    padding: var(--space-1) var(--space-3) var(--space-3);
  }
  .filter {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-3);
    margin: 0 var(--space-2) var(--space-2);
    padding-inline: var(--space-3);
    border-radius: var(--radius);
    background: var(--hover);
  }
  .filter:focus-within {
    outline: 2px solid var(--accent-text);
  }
  input {
    width: 100%;
    min-height: var(--target);
    padding: 0;
    border: 0;
    outline: 0;
    background: none;
  }
  nav {
    flex: 1 0 10rem;
    outline: 0;
    padding: 0 var(--space-2) var(--space-2);
    overflow-y: auto;
  }
  summary {
    align-content: center;
    min-height: var(--target);
    margin-top: var(--space-2);
    padding: var(--space-2) var(--space-3);
    font-size: var(--text-xs);
    font-weight: 600;
    cursor: pointer;
  }
  footer {
    padding: var(--space-2);
    border-top: 1px solid var(--border);
    font-size: 0.9375rem;
  }
</style>
