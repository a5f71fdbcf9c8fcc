<!-- A path as a grid of factors and rules by period, which takes a paste, with a chart of each row below it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { suggest } from '../../../core/errors.ts';
  import { capitalise, plural } from '../../../core/present/format.ts';
  import type { ScenarioContent } from '../../../core/scenarios/library.ts';
  import { horizonOfPeriod, periodLabel } from '../../../core/scenarios/path.ts';
  import {
    type CellEdit,
    type GridRow,
    gridRows,
    rowKey,
    rowShocks,
    shockAt,
    typedAt,
    withCells,
    withLength,
  } from '../../../core/scenarios/path-grid.ts';
  import { MAX_PERIODS } from '../../../core/scenarios/recipe.ts';
  import { ECONOMY, ECONOMY_KEYS, economyKeyOf } from '../../../core/market/vocabulary/economy.ts';
  import { suggestRules } from '../../../core/scenarios/rule-choices.ts';
  import { describeWhere } from '../../../core/scenarios/rule-words.ts';
  import { BOUND_SIGNS, boundOf, parseShock, type Shock, writeShock } from '../../../core/scenarios/shocks.ts';
  import Menu from '../../components/Menu.svelte';
  import { readPaste } from '../../grid/clipboard.ts';
  import { toast } from '../../lib/action.svelte.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import PathChart from './PathChart.svelte';
  import { readCell, type ShownRow, showRow, sizeOf } from './path-rows.ts';
  import ScaleButton from './ScaleButton.svelte';

  /** `worstPeriod` is counted from 1. */
  let { content = $bindable(), worstPeriod }: { content: ScenarioContent; worstPeriod?: number } = $props();
  const MAX_ROWS = 60;
  const MAX_CHARTS = 6;
  const book = getBook();
  const bookId = book.stored.id;
  const market = query('scenarios.factors', () => ({ bookId }));
  const house = query('house.factors', () => ({ bookId }));
  const own = $derived.by(() => {
    const { factors = [], shares = [] } = market.value ?? {};
    return [...factors.keys()].sort((a, b) => shares[b] - shares[a]).map((j) => factors[j]);
  });
  // A bank's loss models read these by name, whether or not their history is loaded.
  const isBank = book.stored.body.book?.kind === 'portfolio' && !!book.stored.body.book.bank;
  const others = $derived.by(() => {
    const loaded = house.value ?? [];
    const lacking = ECONOMY_KEYS.filter((key) => isBank && !loaded.some(({ name }) => economyKeyOf(name) === key));
    return [...loaded, ...lacking.map((key) => ECONOMY[key])];
  });
  const names = $derived([...new Set([...own, ...others].map(({ name }) => name))]);
  const show = (row: GridRow): ShownRow => showRow(row, own, others);

  const path = $derived($state.snapshot(content.path ?? []));
  const labels = $derived(path.map((_, t) => periodLabel(content, t + 1)));
  /** Rows stay where they are while their cells are emptied, and a new one has no cells yet. */
  let pinned = $state.raw<GridRow[]>([]);
  let showIdle = $state(false);
  const all = $derived(
    [...new Map([...pinned, ...gridRows(path)].map((row) => [rowKey(row), row])).values()].map(show),
  );
  const idle = $derived(market.value ? all.filter(({ isIdle, row }) => isIdle && row.rule?.source) : []);
  const wanted = $derived(showIdle ? all : all.filter((one) => !idle.includes(one)));
  const rows = $derived(
    wanted.slice(0, MAX_ROWS).map((shown) => ({
      shown,
      typed: path.map((period) => typedAt(period, shown.row)),
      shocks: rowShocks(path, shown.row).map((filled, t) => (path[t] ? shockAt(path[t], shown.row) : filled)),
    })),
  );
  const charted = $derived(rows.slice(0, MAX_CHARTS));
  const leadUp = query('scenarios.leadUp', () => ({
    bookId,
    names: charted.map(({ shown }) => shown.example?.name ?? shown.label),
    period: horizonOfPeriod(content, 1),
    count: Math.min(path.length, 24),
  }));

  function edit(edits: CellEdit[]): void {
    pinned = all.map(({ row }) => row);
    const length = Math.max(path.length, ...edits.map(({ period }) => period + 1));
    content.path = withCells(length > path.length ? withLength(path, length) : path, edits);
  }

  let typing = $state<{ cell: string; text: string } | null>(null);
  function type(shown: ShownRow, period: number, text: string): void {
    typing = { cell: `${rowKey(shown.row)} ${period}`, text };
    edit([{ row: shown.row, period, shock: readCell(text, shown) }]);
  }

  /** Lines that start with a factor's name go to that factor. Otherwise the block goes down and right from the cell. */
  function paste(event: ClipboardEvent, r: number, period: number): void {
    const lines = readPaste(event.clipboardData?.getData('text/plain') ?? '');
    if (lines.length < 2 && (lines[0]?.length ?? 0) < 2) return;
    event.preventDefault();
    const isName = (text: string): boolean => !!text.trim() && !parseShock(readCell(text, { unit: null }) as Shock);
    const byName = lines.some(([first]) => isName(first));
    const body = byName
      ? lines.filter(([first], i) => i > 0 || (isName(first) && !/^(factor|period|variable)s?$/i.test(first)))
      : lines;
    const targets = body.map(([first], i) =>
      byName
        ? (all.find(({ label }) => label === first.trim()) ??
          (names.includes(first.trim()) ? show({ factor: first.trim() }) : undefined))
        : rows[r + i]?.shown,
    );
    const lost = targets.indexOf(undefined);
    if (lost >= 0)
      return toast(
        byName
          ? `Nothing was pasted: there is no factor "${body[lost][0]}".${suggest(body[lost][0], names)}`
          : 'Nothing was pasted: there are more lines than rows. Add the rows, or start each line with its factor.',
        true,
      );
    const edits = body.flatMap((cells, i) => {
      const shown = targets[i] as ShownRow;
      return cells
        .slice(Number(byName))
        .map((text, k) => ({ row: shown.row, period: (byName ? 0 : period) + k, shock: readCell(text, shown) }));
    });
    if (edits.some((one) => one.period >= MAX_PERIODS))
      return toast(`Nothing was pasted: a path has at most ${MAX_PERIODS} periods.`, true);
    typing = null;
    edit(edits);
  }

  function dragTo({ shown, shocks }: (typeof rows)[number], period: number, size: number): void {
    const side = boundOf(shocks[period] ?? 0);
    edit([{ row: shown.row, period, shock: readCell(`${side ? BOUND_SIGNS[side] : ''}${size}`, shown) }]);
  }

  function remove(row: GridRow): void {
    edit(path.map((_, period) => ({ row, period, shock: undefined })));
    pinned = pinned.filter((one) => rowKey(one) !== rowKey(row));
  }

  const addRow = (row: GridRow): unknown => (pinned = [...all.map((one) => one.row), row]);
  let search = $state('');
  function addFactor(event: SubmitEvent): void {
    event.preventDefault();
    const name = names.find((one) => one.toLowerCase() === search.trim().toLowerCase());
    if (!name) return toast(`There is no factor "${search}".${suggest(search, names)}`, true);
    addRow({ factor: name });
    search = '';
  }
  const ruleItems = $derived(
    suggestRules(market.value?.factors ?? [], market.value?.shares ?? [], book.stored.body.book?.currency ?? 'USD')
      .slice(0, 10)
      .map(({ rule: { where } }) => ({
        label: capitalise(describeWhere(where)),
        run: () => addRow({ rule: { where } }),
      })),
  );

  function flatten(): void {
    const period = (worstPeriod ?? path.length) - 1;
    const cut = withLength(path, period + 1)[period];
    const { label: _, filled: _filled, ...recipe } = cut ?? { shocks: {} };
    content = {
      ...content,
      ...recipe,
      horizon: horizonOfPeriod(content, period + 1),
      path: undefined,
      frequency: undefined,
    };
  }
  const more = $derived([
    ...(path.length < MAX_PERIODS
      ? [{ label: 'Add a period', run: () => (content.path = withLength(path, path.length + 1)) }]
      : []),
    ...(path.length > 1
      ? [{ label: 'Remove the last period', run: () => (content.path = withLength(path, path.length - 1)) }]
      : []),
    { label: 'Keep only the worst period', hint: 'It is then no longer a path', run: flatten },
  ]);
  const textOf = (shock?: Shock): string =>
    shock === undefined
      ? ''
      : writeShock(shock).replace(/-?\d+\.\d{2,}/, (digits) => String(Number(Number(digits).toPrecision(3))));
</script>

<section class="card" aria-label="Path">
  <header>
    <h2>Path</h2>
    <form class="row grow" onsubmit={addFactor}>
      <input
        class="search"
        list="path-factors"
        aria-label="Factor to add"
        placeholder="Any factor in the workspace"
        bind:value={search}
      />
      <datalist id="path-factors">
        {#each names as name (name)}<option value={name}></option>{/each}
      </datalist>
      <button type="submit" class="quiet" disabled={!search.trim()}>Add the factor</button>
    </form>
    {#if ruleItems.length}<Menu label="Add a rule" items={ruleItems} />{/if}
    <ScaleButton bind:content />
    <Menu label="Periods" items={more} />
  </header>
  <div class="grid">
    <table>
      <thead>
        <tr class="hint">
          <th class="name">From today</th>
          {#each labels as label, t (t)}<th class:worst={t + 1 === worstPeriod}>{label}</th>{/each}
          <th class="end"><span class="hidden">Remove</span></th>
        </tr>
      </thead>
      <tbody>
        {#each rows as { shown, typed, shocks }, r (rowKey(shown.row))}
          <tr>
            <th class="name" scope="row" title={shown.label}><div class="clip">{shown.label}</div></th>
            {#each labels as label, t (t)}
              {@const own = typed[t]}
              <td>
                <input
                  aria-label="{shown.label} in {label}"
                  aria-invalid={own !== undefined && !parseShock(own)}
                  autocomplete="off"
                  placeholder={textOf(shocks[t]) || (shown.unit ?? '')}
                  bind:value={
                    () => (typing?.cell === `${rowKey(shown.row)} ${t}` ? typing.text : textOf(own)),
                    (text) => type(shown, t, text)
                  }
                  onblur={() => (typing = null)}
                  onpaste={(event) => paste(event, r, t)}
                />
              </td>
            {/each}
            <td class="end">
              <button class="quiet" aria-label="Remove {shown.label}" onclick={() => remove(shown.row)}><X /></button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <div class="row foot">
    <p class="hint grow">
      {wanted.length > MAX_ROWS ? `Showing ${MAX_ROWS} of ${wanted.length} rows. ` : ''}Type, paste from a spreadsheet,
      or drag a point. Grey cells are filled in between the ones that you set.
    </p>
    {#if idle.length}
      <button class="quiet" aria-expanded={showIdle} onclick={() => (showIdle = !showIdle)}>
        {showIdle ? 'Hide' : 'Show'}
        {plural(idle.length, 'row')} with no match
      </button>
    {/if}
  </div>
  {#if charted.length}
    <div class="charts">
      {#each charted as one, k (rowKey(one.shown.row))}
        <PathChart
          shown={one.shown}
          sizes={one.shocks.map((shock) => sizeOf(shock, one.shown))}
          typed={one.typed.map((shock) => shock !== undefined)}
          {labels}
          past={leadUp.value?.[k] ?? []}
          onsize={(period, size) => dragTo(one, period, size)}
        />
      {/each}
    </div>
  {/if}
</section>

<style>
  .search {
    width: 230px;
    margin-left: 10px;
  }
  .grid {
    max-height: 380px;
    overflow: auto;
  }
  table {
    min-width: 100%;
    border-spacing: 0;
  }
  th,
  td {
    height: 32px;
    padding: 0 3px;
    border-top: 1px solid var(--line);
    white-space: nowrap;
  }
  thead th {
    position: sticky;
    top: 0;
    z-index: 1;
    padding-right: 11px;
    background: var(--raised);
    font-weight: 500;
    text-align: right;
  }
  thead .worst {
    color: var(--text);
    font-weight: 650;
  }
  .name {
    position: sticky;
    left: 0;
    max-width: 220px;
    padding: 0 8px 0 14px;
    background: var(--surface);
    font-weight: 400;
    text-align: left;
  }
  thead .name {
    z-index: 2;
    background: var(--raised);
    text-align: left;
  }
  .end {
    width: 36px;
  }
  .hidden {
    opacity: 0;
    font-size: 0;
  }
  td input {
    width: 100%;
    min-width: 86px;
    height: 26px;
    padding: 0 6px;
    font-weight: 550;
    text-align: right;
  }
  td input::placeholder {
    font-weight: 400;
  }
  .foot {
    padding: 8px 8px 8px 14px;
    border-top: 1px solid var(--line);
  }
  .charts {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(300px, 1fr));
    gap: 8px 4px;
    padding: 10px 0 6px;
    border-top: 1px solid var(--line);
  }
</style>
