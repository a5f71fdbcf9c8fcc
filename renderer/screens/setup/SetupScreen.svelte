<script lang="ts">
  import { untrack } from 'svelte';
  import SaveFailure from '../../components/SaveFailure.svelte';
  import Notice from '../../components/Notice.svelte';
  import Page from '../../components/Page.svelte';
  import { Action, toast } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { href } from '../../lib/route.svelte.ts';
  import { onUndoKey } from '../../lib/undo-key.ts';
  import BookSettings from './BookSettings.svelte';
  import CurvesCard from './CurvesCard.svelte';
  import { BookEditor, toBody } from './editor.svelte.ts';
  import PartsEditor from './PartsEditor.svelte';
  import LimitsCard from './LimitsCard.svelte';
  import MembersCard from './MembersCard.svelte';
  import ExclusionsCard from './ExclusionsCard.svelte';
  import RefitNotice from '../../components/RefitNotice.svelte';

  const book = getBook();
  const editor = new BookEditor(book.stored);
  $effect(() => {
    const { stored } = book;
    untrack(() => editor.changed || editor.reset(stored));
  });
  const action = new Action();
  let parts = $state<PartsEditor>();

  async function save(over = editor.value.revision): Promise<void> {
    if (await parts?.showFault()) return;
    const { id, body } = book.stored;
    const { revision } = await call('books.save', {
      base: { id, revision: over },
      body: toBody(editor.value, body),
    });
    editor.reset(await call('books.get', { id, revision }));
    toast('Saved.');
  }
</script>

<svelte:window onkeydown={(event) => onUndoKey(event, (redo) => editor.undo(redo))} />

<Page title="Set-up" subtitle="{book.stored.name} · revision {book.stored.revision}">
  {#snippet actions()}
    {#if editor.changed}
      <span class="badge warn">Unsaved changes</span>
      <button onclick={() => (editor.reset(book.stored), (action.failure = undefined))}>Discard</button>
    {:else if book.names.parts.length}
      <a class="button" href={href('books', book.stored.id, 'overview')}>Go to Overview</a>
    {/if}
    <button class="primary" disabled={!editor.changed || action.busy} onclick={() => action.run(save)}>Save</button>
  {/snippet}
  <SaveFailure failure={action.failure} onforce={() => action.run(() => save(book.stored.revision))} />
  {#if !editor.changed}<RefitNotice />{/if}
  {#if book.stored.body.members}
    <MembersCard />
  {:else if book.stored.body.book}
    <PartsEditor bind:this={parts} {editor} kind={book.stored.body.book.kind} />
  {:else}
    <Notice>This came from a study with data but no book, so it has no positions.</Notice>
  {/if}
  {#if !book.stored.body.members}<ExclusionsCard {editor} />{/if}
  {#if book.stored.body.book}<LimitsCard {editor} />{/if}
  {#if book.stored.body.book?.kind === 'portfolio' && !book.stored.body.members}<CurvesCard {editor} />{/if}
  <BookSettings {editor} kind={book.stored.body.book?.kind} />
</Page>
