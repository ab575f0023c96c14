<!-- @component A row of a `Section` that chooses one of several values. -->
<script lang="ts" generics="Value">
  import type { Icon } from './types';

  interface Props {
    icon: Icon;
    label: string;
    name?: string;
    choices: { value: Value; label: string; lang?: string }[];
    value: Value;
    onchange: (value: Value) => void;
  }

  let { icon: Glyph, label, name, choices, value, onchange }: Props = $props();
  const id = $props.id();
</script>

<div class="option">
  <Glyph class="muted" />
  <label for={id}>{label}</label>
  <select
    {id}
    {name}
    class="input"
    {value}
    onchange={({ currentTarget }) => onchange(choices[currentTarget.selectedIndex]!.value)}
  >
    {#each choices as choice (choice.value)}
      <option value={choice.value} lang={choice.lang}>{choice.label}</option>
    {/each}
  </select>
</div>

<style>
  div {
    flex-wrap: wrap;
    justify-content: end;
    row-gap: 0;
  }
  label {
    flex: 1 1 4rem;
  }
  select {
    width: auto;
    max-width: 100%;
    padding-inline: var(--space-1);
    border: 0;
    background: var(--surface-sunken);
    color: var(--accent-text);
    font-size: 0.9375rem;
    font-weight: 500;
    text-align: end;
    field-sizing: content;
  }
</style>
