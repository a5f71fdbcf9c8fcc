<script lang="ts">
  import type { Snippet } from 'svelte';
  import { type Failure, FAULT } from '../../core/errors.ts';
  import { capitalise } from '../../core/present/format.ts';
  import Notice from './Notice.svelte';
  import { placeInWords } from '../../core/present/place.ts';
  import { markFields } from '../lib/faults.svelte.ts';

  let { failure, action }: { failure: Failure | undefined; action?: Snippet } = $props();
  const place = $derived(failure?.code === FAULT ? 'A fault in Breakwater' : placeInWords(failure?.where ?? ''));
  const isFileName = $derived(/^[^,]*\.\w+(,|$)/.test(place));
  $effect(() => (failure ? markFields(failure.where) : undefined));
</script>

{#if failure}
  <Notice tone="bad" {action}>
    {#if place}<strong>{isFileName ? place : capitalise(place)}:</strong>{/if}
    {failure.message}
  </Notice>
{/if}

<style>
  strong {
    font-weight: 600;
  }
</style>
