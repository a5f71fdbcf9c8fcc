<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import type { Command } from './commands.ts';

  let { commands, onclose }: { commands: Command[]; onclose: () => void } = $props();
  let search = $state('');
  const found = $derived.by(() => {
    const words = search.toLowerCase().split(/\s+/);
    return commands
      .filter(({ title, place }) => words.every((word) => `${title} ${place}`.toLowerCase().includes(word)))
      .slice(0, 60);
  });
  let active = $derived((void found, 0));

  function choose(command: Command | undefined): void {
    if (!command) return;
    onclose();
    command.run();
  }

  function step(event: KeyboardEvent): void {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by || !found.length) return;
    event.preventDefault();
    active = (active + by + found.length) % found.length;
    document.getElementById(`command-${active}`)?.scrollIntoView({ block: 'nearest' });
  }
</script>

<Dialog title="Go to" width={560} {onclose} onsubmit={() => choose(found[active])}>
  <input
    role="combobox"
    aria-label="Search screens, analyses and scenarios"
    aria-expanded="true"
    aria-controls="commands"
    aria-activedescendant={found.length ? `command-${active}` : undefined}
    placeholder="Search screens, analyses and scenarios"
    autocomplete="off"
    bind:value={search}
    onkeydown={step}
  />
  <div id="commands" role="listbox" aria-label="Matches" tabindex="0">
    {#each found as command, i (command)}
      <button
        type="button"
        id="command-{i}"
        role="option"
        tabindex="-1"
        aria-selected={i === active}
        onclick={() => choose(command)}
      >
        <span class="clip">{command.title}</span><span class="hint grow clip">{command.place}</span>
        {#if command.keys}<kbd>{command.keys.toUpperCase()}</kbd>{/if}
      </button>
    {:else}
      <p class="muted">Nothing matches.</p>
    {/each}
  </div>
</Dialog>

<style>
  #commands {
    height: 340px;
    overflow: auto;
  }
  button {
    display: flex;
    gap: 10px;
    width: 100%;
    border: 0;
    text-align: left;
  }
  .hint {
    font-weight: 400;
  }
  [aria-selected='true'] {
    background: var(--accent-soft);
  }
</style>
