<script lang="ts">
  import { plural } from '../../../core/present/format.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import type { WidgetProps } from '../schema.ts';

  let { id, value = $bindable() }: WidgetProps<unknown[]> = $props();
  const bookId = getBook().stored.id;
  const library = query('firm.scenarios', () => ({ bookId }));

  // A new run always takes the library as it stands now.
  $effect(() => {
    if (library.value && JSON.stringify(library.value) !== JSON.stringify(value)) value = library.value;
  });
</script>

<output {id}>The library’s {plural(library.value?.length ?? 0, 'scenario')}</output>
