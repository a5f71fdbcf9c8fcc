<script lang="ts">
  import { bookSchema, type Portfolio } from '../../../core/books/book.ts';
  import { fitToMarket } from '../../../core/books/build/fit-market.ts';
  import { toFailure } from '../../../core/errors.ts';
  import { parse } from '../../../core/schema.ts';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import Field from '../../form/Field.svelte';
  import { getBook } from '../../lib/context.ts';
  import { type BookEditor, toBody } from './editor.svelte.ts';

  let { editor, onclose }: { editor: BookEditor; onclose: () => void } = $props();
  const book = getBook();
  let proxy = $state<unknown>();
  let beta = $state<unknown>();

  const { fitted, failure } = $derived.by(() => {
    try {
      const edited = parse(bookSchema, toBody(editor.value, book.stored.body).book) as Portfolio;
      const options = { proxy: (proxy as string) || undefined, beta: (beta ?? undefined) as number | undefined };
      return { fitted: fitToMarket(edited, book.names.factors, options), failure: undefined };
    } catch (error) {
      return { fitted: undefined, failure: toFailure(error) };
    }
  });
</script>

<FormDialog
  title="Use a proxy"
  verb="Use it"
  width={620}
  disabled={!fitted?.assumptions.length}
  work={async () => fitted && editor.take(fitted)}
  {onclose}
>
  <p>
    Shares with no history follow a broad factor, and keep a risk of their own. Bonds take a curve, and a spread by
    their rating. Every result says how much of the book is proxied.
  </p>
  <div class="fields">
    <Field schema={{ widget: 'factor', placeholder: 'An index' }} label="Proxy" bind:value={proxy} />
    <Field schema={{ type: 'number', placeholder: '1' }} label="Beta" bind:value={beta} />
  </div>
  <FailureNotice {failure} />
  {#if fitted?.assumptions.length}<Notice>{fitted.assumptions.join('\n')}</Notice>{/if}
  <Warnings warnings={fitted?.warnings ?? []} />
</FormDialog>
