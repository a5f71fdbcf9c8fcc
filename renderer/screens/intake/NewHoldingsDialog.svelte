<script lang="ts">
  import { untrack } from 'svelte';
  import NumberInput from '../../components/NumberInput.svelte';
  import { type ApiOutput, call, type FileRef } from '../../lib/api.ts';
  import { intend } from '../../lib/intent.svelte.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go } from '../../lib/route.svelte.ts';
  import HoldingsDialog from '../setup/HoldingsDialog.svelte';
  import { historyOn, type HoldingsReading, NEW_HISTORY } from '../setup/new-book.ts';

  interface Props {
    file: FileRef;
    /** An empty book to fill, in place of a new one. */
    into?: { id: number; name: string };
    /** Several books are being made, which are then seen together on the dashboard. */
    isOneOfMany?: boolean;
    onclose: () => void;
  }

  let { file, into, isOneOfMany = false, onclose }: Props = $props();
  let name = $state(
    untrack(
      () =>
        into?.name ??
        file.name
          .replace(/\.\w+$/, '')
          .replace(/(?<=\w)[_\s-]+\d{4}-\d\d(-\d\d)?$/, '')
          .replace(/[_\s]+/g, ' '),
    ),
  );
  let limit = $state<unknown>();
  const books = query('books.list', () => ({}));
  const isTaken = $derived(!!books.value?.some((book) => book.name === name.trim() && book.id !== into?.id));

  async function create(built: ApiOutput<'books.build'>, _: boolean, holdingsReading: HoldingsReading): Promise<void> {
    const before = into && (await call('books.get', { id: into.id }));
    const limits = limit ? [{ name: 'Loss limit', loss: limit as number }] : before?.body.book?.limits;
    const body = {
      ...before?.body,
      name,
      history: historyOn(before?.body.history ?? NEW_HISTORY, built),
      notes: [before?.body.notes, built.summary, ...built.assumptions].filter(Boolean).join('\n'),
      book: { currency: before?.body.book?.currency, ...built.book, limits },
      holdingsReading,
    };
    const { id } = await (before
      ? call('books.save', { base: { id: before.id, revision: before.revision }, body })
      : call('books.create', { body }));
    const lacking = built.caveats?.some(({ action }) => action?.screen === 'data');
    if (isOneOfMany) return go('firm');
    if (!lacking) intend(`stress ${id}`);
    go('books', id, lacking ? 'setup' : 'overview');
  }
</script>

<HoldingsDialog
  title="A book from {file.name}"
  verb="Create the book"
  held={file}
  bookId={into?.id}
  filled={false}
  onbuilt={create}
  {onclose}
>
  <label class="field grow"><span>Book’s name</span><input required bind:value={name} /></label>
  <label class="field limit"><span>Loss limit</span><NumberInput placeholder="Such as 5m" bind:value={limit} /></label>
  {#if isTaken}<span class="badge warn">A book has this name already. This makes a second one.</span>{/if}
</HoldingsDialog>

<style>
  .limit {
    width: 150px;
  }
</style>
