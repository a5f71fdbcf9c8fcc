<script lang="ts">
  import { href } from '../lib/route.svelte.ts';

  /** `tabs` has a title for each segment that may follow `section` in the address. */
  let { section, tabs, current }: { section: string; tabs: Record<string, string>; current: string } = $props();
</script>

<nav class="tabs" aria-label="Views">
  {#each Object.entries(tabs) as [key, title] (key)}<a
      href={href(section, key)}
      aria-current={current === key ? 'page' : undefined}
    >
      {title}
    </a>{/each}
</nav>
