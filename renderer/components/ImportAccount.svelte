<!-- What was read from a file, what was left out and why, and in which units. -->
<script lang="ts">
  import type { Account } from '../../core/market/data/account.ts';
  import { accountLines } from '../../core/present/account.ts';

  let { accounts }: { accounts: Account[] } = $props();
</script>

<ul aria-label="What was read">
  {#each accounts as account, a (a)}
    {#each accountLines(account) as line, k (k)}<li class:first={k === 0}>{line}</li>{/each}
  {/each}
</ul>

<style>
  ul {
    flex: none;
    margin: 0;
    padding: 8px 12px;
    border-radius: var(--radius);
    background: var(--raised);
    font-size: 12px;
    list-style: none;
    overflow-wrap: anywhere;
  }
  li {
    line-height: 1.6;
  }
  .first {
    font-weight: 600;
  }
</style>
