<script lang="ts">
  import { ACCOUNT_COLOURS } from '$lib/engine/client';
  import type { AccountColour } from '$lib/engine/types';
  import { t } from '$lib/text';

  interface Props {
    label: string;
    value: AccountColour;
    onchange: (colour: AccountColour) => unknown;
  }

  let { label, value, onchange }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each ACCOUNT_COLOURS as colour (colour)}
    <label title={t.accounts.colours[colour]}>
      <input
        type="radio"
        {name}
        aria-label={t.accounts.colours[colour]}
        checked={colour === value}
        style:--colour="var(--account-{colour})"
        onchange={() => onchange(colour)}
      />
    </label>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(4, 1fr);
    max-width: 24rem;
    padding-inline: var(--space-1);
  }
  @media (width >= 28rem) {
    div {
      grid-template-columns: repeat(8, 1fr);
    }
  }
  label {
    display: grid;
    place-items: center;
    height: var(--target);
    cursor: pointer;
  }
  input {
    width: 24px;
    height: 24px;
    margin: 0;
    border-radius: 50%;
    background: var(--colour);
    appearance: none;
    cursor: inherit;
    forced-color-adjust: none;
  }
  input:checked {
    outline: 2px solid var(--colour);
    outline-offset: 3px;
  }
  input:focus-visible {
    outline: 3px solid var(--text);
  }
</style>
