<script lang="ts">
  import type { ApiOutput } from '../lib/api.ts';
  import { getAnalyses } from '../lib/context.ts';
  import { query } from '../lib/query.svelte.ts';
  import { listCommands } from './commands.ts';
  import Palette from './Palette.svelte';

  interface Props {
    books: ApiOutput<'books.list'>;
    path: string[];
    /** Whether the palette is showing. */
    open: boolean;
    newBook: () => void;
    manual: () => void;
  }

  let { books, path, open = $bindable(), newBook, manual }: Props = $props();
  const analyses = getAnalyses();
  let lastBookId = $state(0);
  $effect(() => void (path[0] === 'books' && (lastBookId = Number(path[1]))));
  const book = $derived(books.find(({ id }) => id === lastBookId) ?? books.at(0));
  const scenarios = query('scenarios.list', () => (open && book ? { bookId: book.id } : null));
  const commands = $derived(
    listCommands({ books, book, analyses: analyses(), scenarios: scenarios.value ?? [], newBook, manual }),
  );
  let previous = { key: '', at: 0 };

  function press(event: KeyboardEvent): void {
    const key = event.key?.toLowerCase();
    if (document.querySelector('dialog[open]') || event.altKey) return;
    if (key === 'f1') {
      event.preventDefault();
      manual();
    } else if (event.ctrlKey || event.metaKey) {
      if (!['k', 's', 'enter'].includes(key)) return;
      event.preventDefault();
      if (key === 'k') return void (open = true);
      // Leaving the field first commits what was being typed in it.
      (document.activeElement as HTMLElement | null)?.blur();
      const wanted = key === 's' ? /^Save/ : /^(Run|Make pack|Stress this book)$/;
      setTimeout(() =>
        [...document.querySelectorAll<HTMLElement>('main button.primary')]
          .find((button) => wanted.test(button.innerText.trim()))
          ?.click(),
      );
    } else if (!(event.target as Element).closest('input, select, textarea, [role=grid], [contenteditable]')) {
      const command =
        event.timeStamp - previous.at < 1500 && commands.find(({ keys }) => keys === `${previous.key} ${key}`);
      previous = { key: command ? '' : key, at: event.timeStamp };
      if (!command) return;
      event.preventDefault();
      command.run();
    }
  }
</script>

<svelte:window onkeydown={press} />

{#if open}<Palette {commands} onclose={() => (open = false)} />{/if}
