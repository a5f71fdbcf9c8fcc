<script lang="ts" module>
  /** A key kept on this computer, by name; a key file, read only while the pack is made; or none. */
  export type KeyChoice = string | File | null;
</script>

<script lang="ts">
  import FormDialog from '../../components/FormDialog.svelte';
  import { attempt } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call, saveFile } from '../../lib/api.ts';

  let { key = $bindable() }: { key: KeyChoice } = $props();
  const REMEMBERED = 'signing key';
  // No key's name holds a slash.
  const FROM_FILE = '/file';
  let names = $state.raw<string[]>([]);
  let chosen = $state('');
  let naming = $state(false);
  let name = $state('');
  let made = $state.raw<ApiOutput<'keys.create'> | null>(null);

  function choose(value: string): void {
    chosen = value;
    key = value === FROM_FILE ? null : value || null;
    if (value !== FROM_FILE) localStorage.setItem(REMEMBERED, value);
  }

  async function create(): Promise<void> {
    made = await call('keys.create', { name });
    names = await call('keys.list', {});
    choose(made.name);
  }

  void attempt(async () => {
    names = await call('keys.list', {});
    const last = localStorage.getItem(REMEMBERED);
    if (last && names.includes(last)) choose(last);
  });
</script>

<div class="stack tight">
  <label class="field">
    <span>Sign with</span>
    <select value={chosen} onchange={({ currentTarget }) => choose(currentTarget.value)}>
      <option value="">No signature</option>
      {#each names as one (one)}<option value={one}>{one}</option>{/each}
      <option value={FROM_FILE}>A key file…</option>
    </select>
  </label>
  {#if chosen === FROM_FILE}
    <input
      type="file"
      required
      aria-label="Key file"
      onchange={({ currentTarget }) => (key = currentTarget.files?.[0] ?? null)}
    />
  {/if}
  <div class="row">
    <button type="button" onclick={() => ([naming, name] = [true, names.length ? '' : 'Market risk'])}>New key…</button>
    {#if typeof key === 'string'}
      <button type="button" onclick={() => attempt(async () => saveFile(await call('keys.share', { name: chosen })))}>
        Save public key
      </button>
    {/if}
  </div>
  {#if made && made.name === key}
    <p class="hint path">
      Kept in {made.path}. Give recipients the public key, once. Its fingerprint: {made.fingerprint}
    </p>
  {/if}
</div>

{#if naming}
  <!-- The dialog's form lies inside the pack's, which must not take its submission. -->
  <div onsubmit={(event) => event.stopPropagation()}>
    <FormDialog
      title="New signing key"
      verb="Create"
      disabled={!name.trim()}
      work={create}
      onclose={() => (naming = false)}
    >
      <label class="field"><span>Name</span><input placeholder="Market risk" bind:value={name} /></label>
      <p class="hint">The key is a file in your own folder. It never enters a workspace or a pack.</p>
    </FormDialog>
  </div>
{/if}

<style>
  .path {
    overflow-wrap: anywhere;
  }
</style>
