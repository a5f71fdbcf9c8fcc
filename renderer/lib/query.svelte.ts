import { type Failure, toFailure } from '../../core/errors.ts';
import { type ApiInput, type ApiName, type ApiOutput, post } from './api.ts';
import { status } from './status.svelte.ts';

export interface Query<Value> {
  /** Undefined until the first answer, and after a failure. */
  readonly value: Value | undefined;
  readonly failure: Failure | undefined;
  readonly loading: boolean;
}

export interface QueryOptions {
  /** Keep showing the last answer while the input changes, as under a slider. */
  keep?: boolean;
}

/**
 * An API call that follows its input and the workspace. A null input asks nothing. One request is in flight at a
 * time, and inputs that were overtaken meanwhile are skipped. Call it while a component starts.
 */
export function query<Name extends ApiName>(
  name: Name,
  input: () => ApiInput<Name> | null,
  { keep = false }: QueryOptions = {},
): Query<ApiOutput<Name>> {
  let answer = $state.raw<{ body: string; text?: string; failure?: Failure }>();
  let loading = $state(false);
  const body = $derived(JSON.stringify(input()));
  const current = $derived(body !== 'null' && (keep || answer?.body === body) ? answer : undefined);
  // An answer with the same text leaves the value, and all that is drawn from it, alone.
  const text = $derived(current?.text);
  const value = $derived(text === undefined ? undefined : (JSON.parse(text) as ApiOutput<Name>));

  let wanted: string | null = null;
  let busy = false;
  async function pump(): Promise<void> {
    busy = loading = true;
    while (wanted !== null) {
      const sent = wanted;
      wanted = null;
      answer = {
        body: sent,
        ...(await post(name, sent).then(
          (text) => ({ text }),
          (error: unknown) => ({ failure: toFailure(error) }),
        )),
      };
    }
    busy = loading = false;
  }
  $effect(() => {
    void status.changes;
    wanted = body === 'null' ? null : body;
    if (!busy) void pump();
    return () => (wanted = null);
  });

  return {
    get value() {
      return value;
    },
    get failure() {
      return current?.failure;
    },
    get loading() {
      return loading;
    },
  };
}
