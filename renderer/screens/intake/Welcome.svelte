<script lang="ts">
  import FileDrop from '../../components/FileDrop.svelte';
  import Page from '../../components/Page.svelte';
  import { inbox } from '../../lib/dropped.svelte.ts';

  const STEPS = [
    ['Market history', 'Prices, yield curves, spreads and exchange rates, as the vendor sent them.'],
    ['Holdings', 'A fund’s or a custodian’s file of shares, bonds and cash, or a CRIF file of sensitivities.'],
    ['Scenarios', 'The Federal Reserve’s or the Bank of England’s tables, ORE’s XML, or your own shocks.'],
  ];
</script>

<Page
  title="Welcome to Breakwater"
  subtitle="Give it your files, and it values the book and finds what would break it."
>
  <div class="drop">
    <FileDrop
      multiple
      label="Drop prices and holdings here, or click to choose"
      hint="CSV or Excel, several at once"
      onfiles={(files) => inbox.take(files)}
    />
  </div>
  <div class="steps">
    {#each STEPS as [title, text] (title)}
      <div class="card padded">
        <h2>{title}</h2>
        <p class="muted">{text}</p>
      </div>
    {/each}
  </div>
  <p class="hint">
    You see how each file is read before anything is saved. To type a book in or build a network, use + beside Books.
  </p>
</Page>

<style>
  .drop {
    display: grid;
    height: 220px;
  }
  .steps {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 14px;
  }
</style>
