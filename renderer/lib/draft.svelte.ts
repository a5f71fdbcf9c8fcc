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

/**
 * An edit in progress that survives a reload or a visit to another screen. Create it while a component starts.
 * A `raw` value is only ever replaced whole, which is much faster when it is large.
 */
export class Draft<Value> {
  private readonly raw: boolean;
  private watched = $state<Value>();
  private whole = $state.raw<Value>();
  private readonly text: string = $derived(JSON.stringify(this.value));
  private saved = $state('');
  readonly changed: boolean = $derived(this.text !== this.saved);

  constructor(name: string, saved: Value, { raw = false } = {}) {
    this.raw = raw;
    const key = `draft ${scope} ${name}`;
    this.saved = JSON.stringify(saved);
    this.value = JSON.parse(localStorage.getItem(key) ?? this.saved) as Value;
    let warned = false;
    const store = (): void => {
      try {
        if (this.changed) localStorage.setItem(key, this.text);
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

  get value(): Value {
    return (this.raw ? this.whole : this.watched) as Value;
  }

  set value(value: Value) {
    if (this.raw) this.whole = value;
    else this.watched = value;
  }

  /** Drops the edit, and starts from `saved` if given. */
  reset(saved?: Value): void {
    if (saved !== undefined) this.saved = JSON.stringify(saved);
    this.value = JSON.parse(this.saved) as Value;
    this.store();
  }
}
