<script lang="ts">
  import type { LibraryScenario } from '../../../core/scenarios/library.ts';
  import { describeRule } from '../../../core/scenarios/rule-words.ts';
  import { capitalise, timestamp } from '../../../core/present/format.ts';
  import { describeHorizon } from '../../../core/present/scenarios/library.ts';
  import DataTable from '../../components/DataTable.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import { call } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { writeShock } from '../../../core/scenarios/shocks.ts';

  let { id, onclose }: { id: number; onclose: () => void } = $props();
  const book = getBook();
  const found = query('scenarios.revisions', () => ({ id }));
  const revisions = $derived(found.value ?? []);
  let earlier = $derived(Math.min(1, revisions.length - 1));
  let later = $state(0);

  function facts({
    name,
    narrative,
    tags,
    sets,
    horizon,
    status,
    approval,
    shocks,
    rules = [],
    replay,
    rest,
  }: LibraryScenario): Map<string, { text: string; exact?: unknown }> {
    const about = {
      Name: name,
      Status: capitalise(status) + (approval ? ` by ${approval.by}` : ''),
      Horizon: describeHorizon(horizon),
      Narrative: narrative,
      Tags: tags.join(', '),
      Sets: sets.join(', '),
      Replay: replay ? `${replay.from} to ${replay.to}` : '',
      'Other factors': rest === 'infer' ? 'Inferred' : 'Stand still',
    };
    const factorOf = (factor: string): (typeof book.names.factors)[number] | undefined =>
      book.names.factors.find((other) => other.name === factor);
    return new Map<string, { text: string; exact?: unknown }>([
      ...Object.entries(about).map(([label, text]) => [label, { text }] as const),
      ...rules.map((rule, r) => [`Rule ${r + 1}`, { text: capitalise(describeRule(rule)), exact: rule }] as const),
      ...Object.entries(shocks).map(
        ([factor, shock]) => [`Shock: ${factor}`, { text: writeShock(shock, factorOf(factor)), exact: shock }] as const,
      ),
    ]);
  }

  const rows = $derived.by(() => {
    if (!revisions.length) return [];
    const a = facts(revisions[earlier].body);
    const b = facts(revisions[later].body);
    const changed = [...new Set([...a.keys(), ...b.keys()])].filter(
      (label) => JSON.stringify(a.get(label)) !== JSON.stringify(b.get(label)),
    );
    return changed.map((label) => [label, a.get(label)?.text || null, b.get(label)?.text || null]);
  });
  const restore = (): Promise<unknown> =>
    call('scenarios.restore', { base: { id, revision: revisions[0].revision }, revision: revisions[earlier].revision });
</script>

{#snippet options()}
  {#each revisions as { revision, savedAt, body }, i (revision)}<option value={i}>
      {revision}: {capitalise(body.status)}, {timestamp(savedAt)}
    </option>{/each}
{/snippet}

<FormDialog
  title="Revisions"
  width={720}
  verb="Restore revision {revisions[earlier]?.revision ?? ''}"
  disabled={earlier < 1}
  work={restore}
  {onclose}
>
  {#if revisions.length}
    <div class="row">
      <label class="field grow"><span>Compare</span><select bind:value={earlier}>{@render options()}</select></label>
      <label class="field grow"><span>With</span><select bind:value={later}>{@render options()}</select></label>
    </div>
    <DataTable
      table={{
        title: 'What differs',
        columns: ['Field', `Revision ${revisions[earlier].revision}`, `Revision ${revisions[later].revision}`].map(
          (label) => ({ label }),
        ),
        rows,
      }}
    />
    <p class="hint">Restoring adds a new revision, as a draft. No revision is ever lost.</p>
  {/if}
</FormDialog>
