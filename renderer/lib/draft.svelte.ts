import { toast } from './action.svelte.ts';

let scope = '';

/** Drafts belong to one workspace. */
export function scopeDrafts(workspacePath: string): void {
  scope = workspacePath;
}

/** For when the workspace's content is replaced, and its ids come to mean other things. */
export function dropDrafts(): void {
  for (const key of Object.keys(localStorage)) if (key.startsWith(`draft ${scope} `)) localStorage.removeItem(key);
}

/** An edit in progress that survives a reload or a visit to another screen. Create it while a component starts. */
export class Draft<Value> {
  value: Value = $state() as Value;
  private saved = $state('');
  readonly changed: boolean = $derived(JSON.stringify(this.value) !== this.saved);

  constructor(name: string, saved: Value) {
    const key = `draft ${scope} ${name}`;
    this.saved = JSON.stringify(saved);
    this.value = JSON.parse(localStorage.getItem(key) ?? this.saved) as Value;
    let warned = false;
    const store = (): void => {
      try {
        if (this.changed) localStorage.setItem(key, JSON.stringify(this.value));
        else localStorage.removeItem(key);
      } catch {
        if (!warned) toast('This edit is too large to outlast a reload. Save it soon.', true);
        warned = true;
      }
    };
    $effect(store);
    this.store = store;
  }

  private readonly store: () => void;

  /** Drops the edit, and starts from `saved` if given. */
  reset(saved?: Value): void {
    if (saved !== undefined) this.saved = JSON.stringify(saved);
    this.value = JSON.parse(this.saved) as Value;
    this.store();
  }
}
