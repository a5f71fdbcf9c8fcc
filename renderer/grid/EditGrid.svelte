<script lang="ts">
  import { readPaste, writePaste } from './clipboard.ts';
  import { tick } from 'svelte';
  import { toast } from '../lib/action.svelte.ts';
  import { type Flags, type GridColumn, textOf, type Row, withBlock } from './grid.ts';

  interface Props {
    label: string;
    rows: readonly Row[];
    columns: GridColumn[];
    /** Every column that a pasted header may name, if there are more than are shown. */
    allColumns?: GridColumn[];
    /** The cursor's row repeats its cells from this column on below the grid, where they need no scrolling. */
    detailsFrom?: number;
    flagsOf: (row: Row) => Flags;
    onchange: (rows: Row[]) => void;
    onundo: (redo: boolean) => void;
  }

  let {
    label,
    detailsFrom = Infinity,
    rows,
    columns,
    allColumns = columns,
    flagsOf,
    onchange,
    onundo,
  }: Props = $props();
  const id = $props.id();
  const HEIGHT = 28;
  const VISIBLE = 15;
  const MARGIN = 5;
  let element = $state<HTMLElement>();
  let scrollTop = $state(0);
  let cursor = $state.raw({ r: 0, c: 0 });
  let anchor = $state.raw({ r: 0, c: 0 });
  let editing = $state<string | null>(null);

  // There is always an empty row to type in.
  const count = $derived(Math.max(rows.length + 1, 6));
  const first = $derived(Math.max(0, Math.min(Math.floor(scrollTop / HEIGHT), count - VISIBLE) - MARGIN));
  const shown = $derived(Array.from({ length: Math.min(count - first, VISIBLE + 2 * MARGIN) }, (_, i) => first + i));
  const at = $derived({ r: Math.min(cursor.r, count - 1), c: Math.min(cursor.c, columns.length - 1) });
  const range = $derived({
    top: Math.min(at.r, anchor.r),
    bottom: Math.max(at.r, anchor.r),
    left: Math.min(at.c, anchor.c),
    right: Math.max(at.c, anchor.c),
  });
  const [row, column] = $derived([rows[at.r] ?? {}, columns[at.c]]);
  const flag = $derived(flagsOf(row).get(column.keyIn(row) ?? '') ?? flagsOf(row).values().next().value);
  const details = $derived(
    columns.flatMap((other, c) => (c >= detailsFrom && other.keyIn(row) !== undefined ? [c] : [])),
  );
  const hint = $derived(typeof column.hint === 'function' ? column.hint(row) : column.hint);

  /** Moves the cursor to a cell, and brings it into view. */
  export async function show(r: number, c: number, extend = false): Promise<void> {
    cursor = { r: Math.max(0, Math.min(r, count - 1)), c: Math.max(0, Math.min(c, columns.length - 1)) };
    if (!extend) anchor = cursor;
    if (!element) return;
    element.focus({ preventScroll: true });
    scrollTop = element.scrollTop = Math.min(
      cursor.r * HEIGHT,
      Math.max(element.scrollTop, (cursor.r + 2) * HEIGHT - element.clientHeight),
    );
    await tick();
    document.getElementById(`${id}-cursor`)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  function write(top: number, left: number, block: string[][]): void {
    const padded = [...rows, ...Array.from({ length: Math.max(0, top - rows.length) }, () => ({}))];
    const { rows: next, lost } = withBlock(
      padded,
      [...columns, ...allColumns.filter((other) => !columns.includes(other))],
      top,
      left,
      block,
    );
    if (next.some((changed, r) => changed !== rows[r])) onchange(next);
    if (lost) toast(`${lost} of the values had no cell to go in, and were left out. Check the columns, or undo.`, true);
  }

  function commit(): void {
    const text = editing;
    editing = null;
    if (text !== null) write(at.r, at.c, [[text]]);
  }

  const selected = <Cell,>(cell: (row: Row, column: GridColumn) => Cell): Cell[][] =>
    rows
      .slice(range.top, range.bottom + 1)
      .map((one) => columns.slice(range.left, range.right + 1).map((other) => cell(one, other)));
  const clear = (): unknown =>
    range.top < rows.length &&
    write(
      range.top,
      range.left,
      selected(() => ''),
    );
  const edit = (text = textOf(row, column)): unknown => column.keyIn(row) !== undefined && (editing = text);
  export const removeSelected = (): void => onchange(rows.toSpliced(range.top, range.bottom - range.top + 1));

  function press(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    const command = event.ctrlKey || event.metaKey;
    const back = shiftKey ? -1 : 1;
    const far = command ? Infinity : 1;
    const steps: Record<string, [number, number]> = {
      ArrowUp: [-far, 0],
      ArrowDown: [far, 0],
      ArrowLeft: [0, -far],
      ArrowRight: [0, far],
      PageUp: [-VISIBLE, 0],
      PageDown: [VISIBLE, 0],
      Home: [0, -Infinity],
      End: [0, Infinity],
    };
    if (editing !== null) {
      if (command || !['Enter', 'Tab', 'Escape'].includes(key)) return;
      if (key === 'Escape') editing = null;
      commit();
      void show(at.r + (key === 'Enter' ? back : 0), at.c + (key === 'Tab' ? back : 0));
    } else if (steps[key]) void show(at.r + steps[key][0], at.c + steps[key][1], shiftKey);
    else if (command && /^[zy]$/i.test(key)) onundo(shiftKey || key === 'y');
    else if (command && key === 'a')
      [anchor, cursor] = [
        { r: Math.max(0, rows.length - 1), c: columns.length - 1 },
        { r: 0, c: 0 },
      ];
    else if (key === 'Delete' || key === 'Backspace') clear();
    else if (command) return;
    else if (key === 'Enter' || key === 'F2') edit();
    else if (key.length === 1) edit(key);
    // Tab leaves the grid at either end of a row.
    else if (key === 'Tab' && columns[at.c + back]) void show(at.r, at.c + back);
    else return;
    event.preventDefault();
  }

  function transfer(event: ClipboardEvent): void {
    if (document.activeElement !== element || !event.clipboardData) return;
    event.preventDefault();
    if (event.type === 'paste') {
      const data = readPaste(event.clipboardData.getData('text/plain'));
      // One value fills the whole selection.
      const fill = data.length === 1 && data[0].length === 1 && range.top < rows.length;
      if (data.length) write(range.top, range.left, fill ? selected(() => data[0][0]) : data);
      return;
    }
    event.clipboardData.setData('text/plain', writePaste(selected(textOf)));
    if (event.type === 'cut') clear();
  }

  function point(event: MouseEvent, r: number, c: number, extend: boolean): void {
    if (event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    // Taking the focus first lets a field below the grid finish with its own row.
    element?.focus({ preventScroll: true });
    commit();
    void show(r, c, extend);
  }

  function focusEnd(input: HTMLInputElement): void {
    input.focus({ preventScroll: true });
  }
</script>

<svelte:document oncopy={transfer} oncut={transfer} onpaste={transfer} />

<div
  class="grid"
  role="grid"
  tabindex="0"
  aria-label={label}
  aria-rowcount={count + 1}
  aria-activedescendant={shown.includes(at.r) ? `${id}-cursor` : undefined}
  bind:this={element}
  style:max-height="{(VISIBLE + 1.5) * HEIGHT}px"
  style:--columns="44px {columns.map(({ width }) => `minmax(${width}px, ${width}fr)`).join(' ')}"
  style:--width="{columns.reduce((total, { width }) => total + width, 44)}px"
  onscroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}
  onkeydown={press}
>
  <div class="line head" role="row">
    <div role="columnheader" class="number"><span class="visually-hidden">Row</span></div>
    {#each columns as { label: title, codec }, c (c)}<div role="columnheader" class:numeric={codec.show} {title}>
        {title}
      </div>{/each}
  </div>
  <div style:height="{first * HEIGHT}px"></div>
  {#each shown as r (r)}
    {@const one = rows[r] ?? {}}
    {@const flags = flagsOf(one)}
    <div class="line" role="row" aria-rowindex={r + 2}>
      <div role="rowheader" class="number {flags.values().next().value?.tone ?? ''}">{r + 1}</div>
      {#each columns as other, c (c)}
        {@const key = other.keyIn(one)}
        {@const here = r === at.r && c === at.c}
        {@const own = flags.get(key ?? '')}
        <!-- svelte-ignore a11y_interactive_supports_focus (focus stays on the grid, which names its active cell) -->
        <div
          role="gridcell"
          id={here ? `${id}-cursor` : undefined}
          class={[own?.tone, { here, numeric: other.codec.show, unused: key === undefined }]}
          aria-selected={r >= range.top && r <= range.bottom && c >= range.left && c <= range.right}
          aria-invalid={own?.tone === 'bad'}
          title={own?.message}
          onmousedown={(event) => point(event, r, c, event.shiftKey)}
          onmouseenter={(event) => event.buttons === 1 && editing === null && point(event, r, c, true)}
          ondblclick={() => edit()}
        >
          {#if here && editing !== null}
            <input
              aria-label={other.label}
              list="{id}-options"
              autocomplete="off"
              bind:value={editing}
              onblur={commit}
              {@attach focusEnd}
            />
          {:else}{textOf(one, other, true)}{/if}
        </div>
      {/each}
    </div>
  {/each}
  <div style:height="{(count - first - shown.length) * HEIGHT}px"></div>
</div>
<datalist id="{id}-options">
  {#each column.options ?? [] as option (option)}<option value={option}></option>{/each}
</datalist>
{#if details.length}
  <div class="details">
    {#each details as c (`${at.r} ${c}`)}
      {@const { r } = at}
      {@const other = columns[c]}
      <label class="field" style:flex="{other.width > 200 ? 1 : 0} 1 {other.width + 14}px">
        <span>{other.label}</span>
        <input
          value={textOf(row, other)}
          list={c === at.c ? `${id}-options` : undefined}
          autocomplete="off"
          aria-invalid={flagsOf(row).get(other.keyIn(row) ?? '')?.tone === 'bad'}
          onfocus={() => (anchor = cursor = { r, c })}
          onchange={({ currentTarget }) => write(r, c, [[currentTarget.value]])}
        />
      </label>
    {/each}
  </div>
{/if}
<p class="foot {flag?.tone ?? 'muted'}" aria-live="polite">
  {flag?.message ?? hint ?? 'Type in a cell, or paste from a spreadsheet.'}
</p>

<style>
  .grid {
    position: relative;
    overflow: auto;
    overflow-anchor: none;
    border-block: 1px solid var(--line);
    outline: 0;
    cursor: cell;
    user-select: none;
    scroll-padding: 28px 0 0 270px;
  }
  .line {
    display: grid;
    grid-template-columns: var(--columns);
    min-width: var(--width);
    height: 28px;
  }
  .line > div {
    position: relative;
    padding: 0 8px;
    overflow: hidden;
    border-right: 1px solid var(--line);
    border-bottom: 1px solid var(--line);
    line-height: 27px;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .head,
  .line > .number {
    position: sticky;
    z-index: 1;
    background: var(--raised);
    color: var(--muted);
    font-size: 12px;
    font-weight: 500;
  }
  .head {
    top: 0;
    z-index: 2;
  }
  .line > .number {
    left: 0;
    padding: 0 4px;
    font-size: 11px;
    text-align: center;
  }
  .numeric {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  .unused {
    background: var(--raised);
  }
  .grid:focus-within [aria-selected='true'] {
    background: var(--accent-soft);
  }
  .line > .bad {
    background: var(--bad-soft);
    color: var(--bad);
    text-decoration: underline wavy;
  }
  .line > .warn {
    background: var(--warn-soft);
    color: var(--warn);
    text-decoration: underline dotted;
  }
  .line > .number {
    text-decoration: none;
  }
  .here {
    box-shadow: inset 0 0 0 1px var(--line-strong);
  }
  .grid:focus-within .here {
    box-shadow: inset 0 0 0 2px var(--accent);
  }
  .details {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
    padding: 10px 14px 0;
  }
  .line > :nth-child(2) {
    position: sticky;
    left: 44px;
    z-index: 1;
  }
  :where(.line:not(.head)) > :where(:nth-child(2)) {
    background: var(--surface);
  }
  .head > :nth-child(2) {
    background: var(--raised);
  }
  .line input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: 0;
    text-align: inherit;
  }
  .foot {
    min-height: 34px;
    padding: 8px 14px;
    font-size: 12px;
  }
</style>
