<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { t } from '$lib/text';
  import IconButton from './IconButton.svelte';
  import { inTopModal } from './modal.svelte';
  import { dismiss, toastError, toasts } from './toast.svelte';

  type Toast = ReturnType<typeof toasts>[number];

  const DURATION = 8000;

  /** Toasts wait for someone who is reaching for them. */
  let held = $state(false);

  function expire(toast: Toast): (() => void) | undefined {
    if (toast.error || toast.duration === Infinity || (held && !toast.duration)) return;
    const timer = setTimeout(() => dismiss(toast), toast.duration ?? DURATION);
    return () => clearTimeout(timer);
  }

  function close(toast: Toast, run?: () => unknown): void {
    held = false;
    dismiss(toast);
    Promise.resolve(run?.()).catch(toastError);
  }
</script>

<div>
  <div
    class="toasts"
    role="presentation"
    onpointerenter={() => (held = true)}
    onpointerleave={() => (held = false)}
    onfocusin={() => (held = true)}
    onfocusout={() => (held = false)}
    {@attach inTopModal}
  >
    <div aria-live="polite">
      {#each toasts() as toast (toast)}
        <div class="toast" role={toast.error ? 'alert' : undefined} {@attach () => expire(toast)}>
          <p>{toast.message}</p>
          {#if toast.action}
            <button onclick={() => close(toast, toast.action?.run)}>{toast.action.label}</button>
          {/if}
          <IconButton icon={X} label={t.common.dismiss} onclick={() => close(toast)} />
        </div>
      {/each}
    </div>
  </div>
</div>

<style>
  .toasts {
    position: fixed;
    inset: auto 0 calc(var(--bar-height) + var(--safe-bottom) + var(--space-4));
    z-index: 10;
    width: min(26rem, 100% - var(--space-5));
    margin-inline: auto;
  }
  .toast {
    --text-muted: var(--on-inverse);
    --accent-text: var(--accent);
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: end;
    margin-top: var(--space-2);
    padding-inline: var(--space-4) var(--space-1);
    border-radius: var(--radius);
    background: var(--inverse);
    box-shadow: var(--shadow);
    color: var(--on-inverse);
    font-size: var(--text-sm);
    animation: rise var(--quick);
  }
  p {
    flex: 1 1 8rem;
    padding-block: 14px;
    overflow-wrap: anywhere;
  }
  button {
    min-height: var(--target);
    padding-inline: var(--space-3);
    color: var(--accent);
    font-weight: 600;
  }
  @media (width >= 45rem) {
    .toasts {
      bottom: var(--space-5);
    }
  }
  /* Sheets and menus reach to the bottom. A dialog that fills the screen has its bar at the top. */
  :global(dialog:not(.whole)) .toasts {
    inset-block: var(--safe-top) auto;
  }
  @keyframes rise {
    from {
      opacity: 0;
      translate: 0 0.5rem;
    }
  }
</style>
