<!-- A bank's capital, income and expenses, and the loss model of each loan segment. -->
<script lang="ts">
  import { z } from 'zod';
  import { bankFiguresSchema, type LossModelTerms } from '../../../core/books/bank/bank-terms.ts';
  import { segmentOf } from '../../../core/books/bank/segments.ts';
  import type { Portfolio } from '../../../core/books/book.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import type { FieldSchema, Values } from '../../form/schema.ts';
  import SchemaForm from '../../form/SchemaForm.svelte';
  import { type ApiInput, call } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import SegmentModel from './SegmentModel.svelte';

  let { onclose }: { onclose: () => void } = $props();
  const { id, revision, body } = getBook().stored;
  const book = body.book as Portfolio;
  const schema = z.toJSONSchema(bankFiguresSchema, { io: 'input' }) as FieldSchema;
  const { segments: stated = {}, ...others } = JSON.parse(JSON.stringify(book.bank ?? {})) as Values & {
    segments?: Record<string, LossModelTerms>;
  };
  let figures = $state<Values>(others);
  const segments = $state(
    [...Map.groupBy(book.positions, (position) => segmentOf(position, book.bank))].flatMap(([name, loans]) =>
      name === null
        ? []
        : {
            name,
            hasPd: loans.some(({ pd }) => pd !== undefined),
            model: Object.hasOwn(stated, name) ? stated[name] : {},
          },
    ),
  );

  function saveWith(bank: Values | undefined): Promise<unknown> {
    return call('books.save', {
      base: { id, revision },
      body: { ...body, book: { ...book, bank } } as ApiInput<'books.save'>['body'],
    });
  }

  function save(): Promise<unknown> {
    const chosen = segments.filter(({ model }) => Object.keys(model).length);
    return saveWith({
      ...figures,
      ...(chosen.length > 0 && { segments: Object.fromEntries(chosen.map(({ name, model }) => [name, model])) }),
    });
  }
</script>

<FormDialog title="The bank’s figures" verb="Save" width={segments.length ? 940 : 460} work={save} {onclose}>
  <div class:columns={segments.length}>
    <div class="stack"><SchemaForm {schema} bind:values={figures} /></div>
    {#if segments.length}
      <section class="stack" aria-label="Loss models">
        <div>
          <h3>Credit losses</h3>
          <p class="hint">A loan’s segment is its Segment column, or else the type of loan that its name says.</p>
        </div>
        {#each segments as segment (segment.name)}
          <SegmentModel name={segment.name} hasPd={segment.hasPd} bind:model={segment.model} />
        {/each}
      </section>
    {/if}
  </div>
</FormDialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 290px minmax(0, 1fr);
    gap: 28px;
    align-items: start;
  }
</style>
