<!-- One row of a path, joined to its history. Its points can be dragged, or moved with the arrow keys. -->
<script lang="ts">
  import { levelChange, moveFor } from '../../../core/market/factor.ts';
  import { level as writeLevel, number } from '../../../core/present/format.ts';
  import { levelAfter, tryMove } from './levels.ts';
  import { inRowUnit, readCell, type ShownRow } from './path-rows.ts';

  interface Props {
    shown: ShownRow;
    /** For each period, in the row's unit. */
    sizes: number[];
    typed: boolean[];
    labels: string[];
    /** The example factor's levels in the periods before today. */
    past: (number | null)[];
    onsize: (period: number, size: number) => void;
  }

  let { shown, sizes, typed, labels, past, onsize }: Props = $props();
  const HEIGHT = 132;
  const LEFT = 58;
  const RIGHT = 14;
  const TOP = 10;
  const BOTTOM = 22;
  let width = $state(300);

  const { example, unit, label } = $derived(shown);
  const history = $derived(
    past.map((level) =>
      level === null || example?.level === undefined
        ? null
        : inRowUnit(moveFor(levelChange(example), level - example.level), shown),
    ),
  );
  const least = $derived(unit === 'bp' ? 50 : unit ? 10 : 1);
  // The scale holds still during a drag, or the point would run away from the pointer.
  let drag = $state.raw<{ range: [number, number]; y: number; size: number } | null>(null);
  const [low, high] = $derived.by((): [number, number] => {
    const all = [-least, least, ...sizes, ...history.filter((size) => size !== null)];
    const margin = 0.08 * (Math.max(...all) - Math.min(...all));
    return drag?.range ?? [Math.min(...all) - margin, Math.max(...all) + margin];
  });
  const perPixel = $derived((high - low) / (HEIGHT - TOP - BOTTOM));
  const y = (size: number): number => TOP + (high - size) / perPixel;
  /** Today is period 0. */
  const x = (period: number): number =>
    LEFT + ((period + history.length) * (width - LEFT - RIGHT)) / (history.length + sizes.length);
  const rounded = (size: number): number =>
    unit ? Math.max(unit === '%' ? -99 : -Infinity, Math.round(size)) : Number(size.toPrecision(3));

  function tickText(size: number): string {
    const move = example && tryMove(readCell(String(size), shown), example);
    const level = example && typeof move === 'number' ? levelAfter(move, example) : null;
    return example && level !== null
      ? writeLevel(level, example)
      : `${number(size, 2)}${unit === 'bp' ? ' bp' : (unit ?? '')}`;
  }
  const ticks = $derived([0, ...[0.9 * low, 0.9 * high].map(rounded).filter((size) => Math.abs(y(size) - y(0)) > 14)]);

  function grab(event: PointerEvent & { currentTarget: Element }, period: number): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    drag = { range: [low, high], y: event.clientY, size: sizes[period] };
  }

  function nudge(event: KeyboardEvent, period: number): void {
    const steps = { ArrowUp: 1, ArrowDown: -1, PageUp: 5, PageDown: -5 }[event.key];
    if (!steps) return;
    event.preventDefault();
    onsize(period, rounded(sizes[period] + (steps * least) / 10));
  }
</script>

<figure bind:clientWidth={width}>
  <figcaption class="clip">
    {label}{#if example && example.name !== label}<span class="muted">&nbsp;· as {example.name}</span>{/if}
  </figcaption>
  <svg {width} height={HEIGHT} role="group" aria-label="Path of {label}">
    {#each ticks as size (size)}
      <line class="rule" x1={LEFT} x2={width - RIGHT} y1={y(size)} y2={y(size)} />
      <text x={LEFT - 6} y={y(size) + 4} text-anchor="end">{tickText(size)}</text>
    {/each}
    <line class="rule" x1={x(0)} x2={x(0)} y1={TOP} y2={HEIGHT - BOTTOM} />
    <text x={x(0)} y={HEIGHT - 7} text-anchor="middle">Today</text>
    <text x={width - RIGHT} y={HEIGHT - 7} text-anchor="end">{labels.at(-1)}</text>
    <polyline
      class="past"
      points={[...history, 0]
        .flatMap((size, k) => (size === null ? [] : `${x(k - history.length)},${y(size)}`))
        .join(' ')}
    />
    <polyline class="ahead" points={[0, ...sizes].map((size, period) => `${x(period)},${y(size)}`).join(' ')} />
    {#each sizes as size, t (t)}
      <circle
        class:typed={typed[t]}
        cx={x(t + 1)}
        cy={y(size)}
        r={sizes.length > 20 ? 3 : 4.5}
        role="slider"
        tabindex="0"
        aria-label="{label} in {labels[t]}, on the chart"
        aria-valuenow={size}
        onpointerdown={(event) => grab(event, t)}
        onpointermove={(event) => drag && onsize(t, rounded(drag.size + (drag.y - event.clientY) * perPixel))}
        onlostpointercapture={() => (drag = null)}
        onkeydown={(event) => nudge(event, t)}
      />
    {/each}
  </svg>
</figure>

<style>
  figure {
    min-width: 0;
    margin: 0;
  }
  figcaption {
    padding-left: 14px;
    font-weight: 550;
  }
  svg {
    display: block;
    user-select: none;
  }
  text {
    fill: var(--muted);
    font-size: 11px;
  }
  .rule {
    stroke: var(--line);
  }
  polyline {
    fill: none;
    stroke-width: 1.6;
  }
  .past {
    stroke: var(--muted);
  }
  .ahead {
    stroke: var(--accent);
  }
  circle {
    fill: var(--surface);
    stroke: var(--accent);
    stroke-width: 1.6;
    cursor: ns-resize;
    touch-action: none;
  }
  .typed,
  circle:hover {
    fill: var(--accent);
  }
</style>
