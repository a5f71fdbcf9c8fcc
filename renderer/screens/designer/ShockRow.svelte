<script lang="ts">
  import type { Factor } from '../../../core/market/factor.ts';
  import type { MoveOrigin } from '../../../core/scenarios/recipe.ts';
  import { boundOf, type Shock, shockCaveat, shockUnit, writeShock } from '../../../core/scenarios/shocks.ts';
  import { level, move as writeMove } from '../../../core/present/format.ts';
  import { ORIGIN_WORDS } from '../../../core/present/scenarios/coverage.ts';
  import { readShock } from '../../lib/typed-shock.ts';
  import { levelAfter, tryMove } from './levels.ts';

  interface Props {
    name: string;
    /** Absent when the workspace has no such factor. */
    factor?: Factor;
    /** What to say of a factor that the book does not follow. */
    outside?: string;
    shock: Shock | undefined;
    inferred: boolean;
    /** What sets it when it has no shock. */
    follows?: { move: number; origin: MoveOrigin };
    onshock: (shock: Shock) => void;
  }

  let { name, factor, outside, shock, inferred, follows, onshock }: Props = $props();
  let typing = $state<string | null>(null);
  const isBound = $derived(shock !== undefined && !!boundOf(shock));
  const move = $derived(factor ? tryMove(isBound && follows ? follows.move : (shock ?? follows?.move), factor) : 0);
  const after = $derived(factor && move ? levelAfter(move, factor) : null);
  const levels = $derived(
    [factor?.level, after]
      .flatMap((value) => (factor && typeof value === 'number' ? [level(value, factor)] : []))
      .join(' → '),
  );
  const origin = $derived(inferred ? 'inferred' : shock === undefined || isBound ? follows?.origin : undefined);
  const doubt = $derived(factor && shock !== undefined && move !== null ? shockCaveat(shock, factor) : null);

  function type(text: string): void {
    typing = text;
    onshock(readShock(text, factor));
  }
</script>

<tr>
  <td>
    <div class="row name" title={name}>
      <span class="clip">{name}</span>
      {#if origin}<span class="badge">{ORIGIN_WORDS[origin]}</span>{:else if outside}<span class="badge warn">
          {outside}
        </span>{/if}
    </div>
  </td>
  <td class="shock">
    <input
      class:inferred
      aria-label="Shock to {name}"
      aria-invalid={move === null}
      autocomplete="off"
      placeholder={(factor && shockUnit(factor)) ?? ''}
      bind:value={() => typing ?? (shock === undefined ? '' : writeShock(shock, factor)), type}
      onblur={() => (typing = null)}
    />
  </td>
  <td class:warn={doubt} title={doubt}>{factor && (move || follows) ? writeMove(move ?? 0, factor) : ''}</td>
  <td class="muted clip levels" title={levels}>{levels}</td>
</tr>

<style>
  td {
    height: 33px;
    padding: 0 8px;
    border-top: 1px solid var(--line);
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }
  td:first-child {
    padding: 2px 0 2px 14px;
    font-variant-numeric: normal;
    text-align: left;
  }
  .name {
    flex-wrap: wrap;
    gap: 0 6px;
  }
  .levels {
    padding-left: 0;
    font-size: 12px;
  }
  .shock {
    padding: 0 5px;
  }
  input {
    width: 100%;
    height: 26px;
    font-weight: 550;
    text-align: right;
  }
  .inferred {
    border-style: dashed;
    color: var(--muted);
    font-weight: 400;
  }
</style>
