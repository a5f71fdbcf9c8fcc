<!-- The committee paper: its choices, which are kept for next month, beside its preview. -->
<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import { untrack } from 'svelte';
  import type { PaperChoices, PaperSection } from '../../../core/analyses/month-end/paper.ts';
  import { InputError } from '../../../core/errors.ts';
  import { longDate } from '../../../core/present/month-end/scale.ts';
  import { presentPaper, SECTION_TITLES } from '../../../core/present/paper/paper.ts';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Notice from '../../components/Notice.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { Action, attempt } from '../../lib/action.svelte.ts';
  import { call, finish, saveFile } from '../../lib/api.ts';
  import { nestHeadings } from '../../lib/headings.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';
  import { status } from '../../lib/status.svelte.ts';
  import ReportSections from './ReportSections.svelte';

  const MAX_LOGO_BYTES = 1_000_000;

  let { kept }: { kept: PaperChoices } = $props();
  nestHeadings();
  const choices = $state(untrack(() => structuredClone(kept)));
  const books = query('books.list', () => ({}));
  const offered = $derived(books.value?.filter(({ kind }) => kind) ?? []);
  // Words and the logo do not change the facts, so typing them asks for nothing.
  const preview = query(
    'paper.preview',
    () => ({ choices: { bookIds: choices.bookIds, scenarios: choices.scenarios } }),
    { keep: true },
  );
  const asOf = $derived(preview.value?.asOf ?? null);
  const isOutdated = $derived(
    !!preview.value &&
      choices.commentaryOn !== undefined &&
      choices.commentaryOn !== asOf &&
      Object.values(choices.commentary).some(Boolean),
  );
  const commentary = $derived(isOutdated ? {} : choices.commentary);
  const paper = $derived(
    preview.value &&
      presentPaper({
        ...preview.value,
        choices: { ...choices, commentary, preparedBy: choices.preparedBy ?? preview.value.choices.preparedBy },
      }),
  );
  const scenarios = $derived([
    ...new Map(
      preview.value?.books.flatMap((book) => [...book.scenarios, ...book.drafts]).map((one) => [one.name, one]),
    ).values(),
  ]);
  const described = $derived(choices.scenarios ?? preview.value?.scenarios.map(({ name }) => name) ?? []);
  const lacksVar = $derived(
    preview.value?.books.some(
      (book) => book.var === null && !book.problem && !book.runs.some(({ kind }) => kind === 'projection'),
    ),
  );
  const writing = new Action();
  const job = $derived(status.running('paper') ?? status.running('firm'));
  let warnings = $state.raw<string[]>([]);
  let section = $state<PaperSection | 'decisions'>('summary');

  let saved = untrack(() => JSON.stringify(choices));
  $effect(() => {
    const text = JSON.stringify(choices);
    if (text === saved) return;
    saved = text;
    void attempt(() => call('paper.keep', { choices: JSON.parse(text) as PaperChoices }));
  });

  const toggled = <Item,>(items: Item[], item: Item, isIn: boolean): Item[] => [
    ...items.filter((other) => other !== item),
    ...(isIn ? [item] : []),
  ];
  const typed = (text: string): string | undefined => (text.trim() ? text : undefined);

  function comment(text: string): void {
    choices.commentary = { ...commentary, [section]: text };
    choices.commentaryOn = asOf;
  }

  async function takeLogo(file: File | undefined): Promise<void> {
    if (!file) return;
    if (!/^image\/(png|jpeg)$/.test(file.type) || file.size > MAX_LOGO_BYTES)
      throw new InputError('invalid', 'Choose a PNG or JPEG picture of at most 1 MB.', file.name);
    const bytes = new Uint8Array(await file.arrayBuffer());
    choices.logo = `data:${file.type};base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}`;
  }

  const write = (format: 'pdf' | 'docx'): Promise<void> =>
    writing.run(async () => {
      const made = await finish(call('paper.create', { choices, format }));
      warnings = made?.warnings ?? [];
      if (made) await saveFile(made.file);
    });
</script>

<div class="split">
  <div class="card padded stack">
    <div class="row">
      <button class="primary grow" disabled={writing.busy || !paper} onclick={() => write('pdf')}>
        <FileText />Save as PDF
      </button>
      <button disabled={writing.busy || !paper} onclick={() => write('docx')}>As Word</button>
    </div>
    {#if job}<JobProgress {job} />{/if}
    <label class="field">
      <span>Commentary on</span>
      <select bind:value={section}>
        {#each Object.entries({ ...SECTION_TITLES, decisions: 'Decisions needed' }) as [value, title] (value)}<option
            {value}
          >
            {title}
          </option>{/each}
      </select>
    </label>
    <textarea
      rows="5"
      maxlength="5000"
      aria-label="Commentary"
      disabled={!preview.value}
      bind:value={() => commentary[section] ?? '', comment}></textarea>
    <label class="field">
      <span>Title</span><input
        maxlength="200"
        placeholder="Risk committee paper"
        bind:value={() => choices.title ?? '', (text) => (choices.title = typed(text))}
      />
    </label>
    <label class="field">
      <span>Organisation</span><input
        maxlength="200"
        bind:value={() => choices.organisation ?? '', (text) => (choices.organisation = typed(text))}
      />
    </label>
    <label class="field">
      <span>Prepared by</span><input
        maxlength="200"
        placeholder="Your user name"
        bind:value={() => choices.preparedBy ?? '', (text) => (choices.preparedBy = typed(text))}
      />
    </label>
    {#if choices.logo}
      <button onclick={() => (choices.logo = undefined)}>Remove the logo</button>
    {:else}
      <label class="button">
        Add a logo…
        <input
          class="visually-hidden"
          type="file"
          accept="image/png,image/jpeg"
          onchange={({ currentTarget }) => writing.run(() => takeLogo(currentTarget.files?.[0]))}
        />
      </label>
    {/if}
    <details>
      <summary>Books</summary>
      {#each offered as { id, name } (id)}
        {@const chosen = choices.bookIds ?? offered.map((book) => book.id)}
        <label class="check">
          <input
            type="checkbox"
            bind:checked={() => chosen.includes(id), (isIn) => (choices.bookIds = toggled(chosen, id, isIn))}
          /><span class="clip">{name}</span>
        </label>
      {/each}
      <p class="hint">A group brings its books with it.</p>
    </details>
    <details>
      <summary>Sections</summary>
      {#each Object.entries(SECTION_TITLES).slice(1) as [PaperSection, string][] as [key, title] (key)}
        <label class="check">
          <input
            type="checkbox"
            bind:checked={
              () => !choices.leftOut.includes(key), (isIn) => (choices.leftOut = toggled(choices.leftOut, key, !isIn))
            }
          />{title}
        </label>
      {/each}
    </details>
    <details>
      <summary>Scenarios to describe</summary>
      {#each scenarios as { name, isApproved } (name)}
        {@const inForce = described.filter((one) => scenarios.some((other) => other.name === one))}
        <label class="check">
          <input
            type="checkbox"
            disabled={inForce.length >= 6 && !inForce.includes(name)}
            bind:checked={() => inForce.includes(name), (isIn) => (choices.scenarios = toggled(inForce, name, isIn))}
          />
          <span class="clip" title={name}>{name}{isApproved ? '' : ' (draft)'}</span>
        </label>
      {/each}
      {#if choices.scenarios}<button class="quiet" onclick={() => (choices.scenarios = undefined)}>
          Always the three worst
        </button>{/if}
    </details>
  </div>
  <div class="stack">
    <FailureNotice failure={writing.failure ?? preview.failure} />
    <Warnings {warnings} />
    {#if isOutdated}
      <Notice>
        The commentary was written for {choices.commentaryOn ? longDate(choices.commentaryOn) : 'another date'}, and is
        left out.
        {#snippet action()}<button onclick={() => (choices.commentaryOn = asOf)}>Start from it</button>{/snippet}
      </Notice>
    {/if}
    {#if lacksVar}
      <Notice tone="warn">
        Some books have no up-to-date VaR.
        {#snippet action()}<button
            disabled={writing.busy}
            onclick={() => writing.run(() => finish(call('firm.stress', {})))}
          >
            Stress all books
          </button>{/snippet}
      </Notice>
    {/if}
    {#if scenarios.length && !scenarios.some(({ isApproved }) => isApproved)}
      <Notice tone="warn">
        No scenario is approved, so none reaches the first page.
        {#snippet action()}<a class="button" href={href('books', preview.value?.books.at(-1)?.bookId ?? 0, 'library')}>
            Open the library
          </a>{/snippet}
      </Notice>
    {/if}
    {#if paper}
      <article class="card stack" aria-label="Preview of the paper">
        <div class="row">
          <div class="grow">
            <h2>{paper.title}</h2>
            <p class="hint">{paper.byline}</p>
          </div>
          {#if choices.logo}<img src={choices.logo} alt="Logo" />{/if}
        </div>
        <ReportSections sections={[...paper.opening, ...paper.sections]} />
      </article>
    {:else if !preview.failure}
      <progress aria-label="Preparing the preview"></progress>
    {/if}
  </div>
</div>

<style>
  article {
    max-width: 940px;
    padding: 24px 28px;
    overflow-wrap: anywhere;
  }
  h2 {
    font-size: 22px;
  }
  img {
    max-width: 170px;
    max-height: 48px;
  }
  summary {
    cursor: pointer;
    font-weight: 500;
  }
  details .check {
    margin-top: 6px;
  }
  textarea {
    margin-top: -8px;
  }
</style>
