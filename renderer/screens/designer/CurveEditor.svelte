<script lang="ts">
  import type { CurvePoint } from '../../../core/market/curves.ts';
  import { bpPerUnit } from '../../../core/market/factor.ts';
  import type { Shock } from '../../../core/scenarios/shocks.ts';
  import { move as writeMove, number } from '../../../core/present/format.ts';
  import { tryMove } from './levels.ts';

  interface Props {
    name: string;
    points: CurvePoint[];
    shockOf: (factor: string) => Shock | undefined;
    onshock: (changes: [string, Shock][]) => void;
  }

  let { name, points, shockOf, onshock }: Props = $props();
  const HEIGHT = 190;
  const LEFT = 58;
  const RIGHT = 30;
  const TOP = 20;
  const BOTTOM = 28;
  let width = $state(400);

  // Everything here is in bp.
  const nodes = $derived(
    points.map(({ factor, years }, i) => {
      const move = tryMove(shockOf(factor.name), factor) ?? 0;
      const tenor = years < 1 ? `${number(years * 12, 2)}M` : `${number(years)}Y`;
      const x = LEFT + 16 + (i * (width - LEFT - RIGHT - 16)) / (points.length - 1);
      return { factor, tenor, x, move, now: (factor.level ?? 0) * bpPerUnit(factor), rise: move * bpPerUnit(factor) };
    }),
  );
  // The scale holds still during a drag, or the point would run away from the pointer.
  let drag = $state.raw<{ range: [number, number]; y: number; rises: number[] } | null>(null);
  const [low, high] = $derived.by((): [number, number] => {
    const levels = nodes.flatMap(({ now, rise }) => [now - 150, now + 150, now + rise - 40, now + rise + 40]);
    return drag?.range ?? [Math.min(...levels), Math.max(...levels)];
  });
  const perPixel = $derived((high - low) / (HEIGHT - TOP - BOTTOM));
  const y = (bp: number): number => TOP + (high - bp) / perPixel;
  const step = $derived(100 * Math.ceil((high - low) / 500));
  const ticks = $derived(
    Array.from({ length: 6 }, (_, k) => (Math.ceil(low / step) + k) * step).filter((bp) => bp <= high),
  );

  /** With Shift, the whole curve moves. */
  function raise(i: number, by: number, whole: boolean, from = nodes.map(({ rise }) => rise)): void {
    const sizes = from.map((rise) => Math.round(rise + by));
    onshock(
      nodes.flatMap(({ factor }, k): [string, Shock][] =>
        whole || k === i ? [[factor.name, `${sizes[k] > 0 ? '+' : ''}${sizes[k]}bp`]] : [],
      ),
    );
  }

  function grab(event: PointerEvent & { currentTarget: Element }): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    drag = { range: [low, high], y: event.clientY, rises: nodes.map(({ rise }) => rise) };
  }

  function nudge(event: KeyboardEvent, i: number): void {
    const by = { ArrowUp: 5, ArrowDown: -5, PageUp: 25, PageDown: -25 }[event.key];
    if (!by) return;
    event.preventDefault();
    raise(i, by, event.shiftKey);
  }
</script>

<section class="card">
  <header>
    <h2 class="grow">{name ? `${name} curve` : 'Curve'}</h2>
    <span class="hint">Drag a point; hold Shift to move them all&nbsp;</span>
  </header>
  <div bind:clientWidth={width}>
    <svg {width} height={HEIGHT} role="group" aria-label="{name} curve">
      {#each ticks as bp (bp)}
        <line class="rule" x1={LEFT} x2={width - 14} y1={y(bp)} y2={y(bp)} />
        <text x={LEFT - 8} y={y(bp) + 4} text-anchor="end">{number(bp / 100)}%</text>
      {/each}
      <text transform="translate(18 {HEIGHT / 2}) rotate(-90)" text-anchor="middle">Rate</text>
      <polyline class="now" points={nodes.map(({ x, now }) => `${x},${y(now)}`).join(' ')} />
      <polyline class="after" points={nodes.map(({ x, now, rise }) => `${x},${y(now + rise)}`).join(' ')} />
      {#each nodes as { factor, tenor, x, move, now, rise }, i (factor.name)}
        <text {x} y={HEIGHT - 10} text-anchor="middle">{tenor}</text>
        {#if rise && width / nodes.length > 52}<text
            class="size"
            {x}
            y={y(now + rise) + (rise > 0 ? -11 : 19)}
            text-anchor="middle"
          >
            {writeMove(move, factor)}
          </text>{/if}
        <circle
          cx={x}
          cy={y(now + rise)}
          r="6"
          role="slider"
          tabindex="0"
          aria-label={factor.name}
          aria-valuenow={Math.round(rise)}
          aria-valuetext={writeMove(move, factor)}
          onpointerdown={grab}
          onpointermove={(event) => drag && raise(i, (drag.y - event.clientY) * perPixel, event.shiftKey, drag.rises)}
          onlostpointercapture={() => (drag = null)}
          onkeydown={(event) => nudge(event, i)}
        />
      {/each}
    </svg>
  </div>
</section>

<style>
  svg {
    display: block;
    user-select: none;
  }
  text {
    fill: var(--muted);
    font-size: 11px;
  }
  .size {
    fill: var(--text);
  }
  .rule {
    stroke: var(--line);
  }
  polyline {
    fill: none;
    stroke-width: 1.6;
  }
  .now {
    stroke: var(--muted);
    stroke-dasharray: 4 3;
  }
  .after {
    stroke: var(--accent);
  }
  circle {
    fill: var(--surface);
    stroke: var(--accent);
    stroke-width: 2;
    cursor: ns-resize;
    touch-action: none;
  }
  circle:hover {
    fill: var(--accent);
  }
</style>
