<!-- @component The frame of the screens that come before any mailbox. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Logo from './Logo.svelte';

  let { title, lead, children }: { title: string; lead: string; children?: Snippet } = $props();
</script>

<main>
  <div>
    <header>
      <Logo size={56} />
      <h1>{title}</h1>
      <p class="muted">{lead}</p>
    </header>
    {@render children?.()}
  </div>
</main>

<style>
  main {
    position: relative;
    display: flex;
    padding: calc(var(--safe-top) + var(--space-5)) var(--space-5) calc(var(--safe-bottom) + var(--space-5));
    overflow-y: auto;
  }
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-4);
    width: min(100%, 26rem);
    margin: auto;
  }
  header {
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    margin-bottom: var(--space-2);
    text-align: center;
    text-wrap: balance;
  }
  h1 {
    margin-top: var(--space-2);
    font-size: 1.625rem;
    font-weight: 700;
    letter-spacing: -0.02em;
  }
  @media (width >= 45rem) {
    main {
      background: radial-gradient(60rem 30rem at 50% 0, var(--accent-soft), transparent) var(--surface-sunken);
    }
    div {
      padding: 2.5rem var(--space-6) var(--space-6);
      border-radius: var(--radius-lg);
      background: var(--surface);
      box-shadow: var(--shadow);
    }
  }
</style>
