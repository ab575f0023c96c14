<!-- @component How one account reaches its servers. -->
<script lang="ts">
  import Activity from '@lucide/svelte/icons/activity';
  import Key from '@lucide/svelte/icons/key-round';
  import LogOut from '@lucide/svelte/icons/log-out';
  import Devices from '@lucide/svelte/icons/monitor-smartphone';
  import Send from '@lucide/svelte/icons/send';
  import { t } from '$lib/text';
  import { askForPassword } from '../connection/remedies';
  import LinkRow from '../kit/LinkRow.svelte';
  import Section from '../kit/Section.svelte';
  import { toastError } from '../kit/toast.svelte';
  import { getMailbox, getMailboxes } from '../mailbox';
  import { signInAgain } from '../sign-in/authorize';
  import { editOutgoing } from '../sign-in/outgoing';
  import { urls } from '../urls';
  import { signOut } from './sign-out';

  let { hasGateway }: { hasGateway?: boolean } = $props();

  const words = t.settings;
  const mailbox = getMailbox();
  const mailboxes = getMailboxes();
  const { account } = $derived(mailbox);
</script>

<Section title={words.server} hint={mailboxes.several ? words.onlyFor(account.address) : undefined}>
  {#if account.oauth}
    <LinkRow icon={Key} label={t.signIn.again} onclick={() => signInAgain(account).catch(toastError)} />
  {:else}
    <LinkRow icon={Key} label={words.password} onclick={() => askForPassword(account)} />
  {/if}
  <LinkRow icon={Send} label={t.signIn.outgoing} onclick={() => editOutgoing(account).catch(toastError)} />
  {#if hasGateway}<LinkRow icon={Devices} label={words.devices} href={urls.devices(account.id)} />{/if}
  <LinkRow icon={Activity} label={t.connection.activity} href={urls.activity(account.id)} />
  <LinkRow icon={LogOut} label={words.signOut} onclick={() => signOut(mailbox).catch(toastError)} />
</Section>
