<script lang="ts">
  import { resolvableOf } from '../../../core/scenarios/library.ts';
  import type { Scenario } from '../../../core/scenarios/shocks.ts';
  import { plural } from '../../../core/present/format.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import type { WidgetProps } from '../schema.ts';

  let { id, value = $bindable() }: WidgetProps<Scenario[]> = $props();
  const book = getBook();
  const library = query('scenarios.list', () => ({ bookId: book.stored.id }));
  const approved = $derived(
    library.value
      ?.filter(({ body }) => body.status === 'approved')
      .map(({ body }) => ({ name: body.name, ...resolvableOf(body) })),
  );

  // A new run always checks the library as it stands now.
  $effect(() => {
    if (approved && JSON.stringify(approved) !== JSON.stringify(value)) value = approved;
  });
</script>

<output {id}>{plural(approved?.length ?? 0, 'approved scenario')}</output>
