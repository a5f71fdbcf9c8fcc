import { describeFailure, type Failure, toFailure } from '../../core/errors.ts';
import { capitalise } from '../../core/present/format.ts';
import { placeInWords } from '../../core/present/place.ts';

/** Something the user set off, with its state for a button and a notice. */
export class Action {
  busy = $state(false);
  failure = $state.raw<Failure>();

  async run(work: () => Promise<unknown>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    this.failure = undefined;
    try {
      await work();
    } catch (error) {
      this.failure = toFailure(error);
    } finally {
      this.busy = false;
    }
  }
}

export interface Toast {
  text: string;
  failed: boolean;
  undo?: () => Promise<unknown>;
}

export const toasts = $state<Toast[]>([]);

/** What can still be taken back, oldest first. */
let undoable: Toast[] = [];

/** A failure stays until it is dismissed. */
export function toast(text: string, failed = false, undo?: Toast['undo']): void {
  const shown = toasts[toasts.push({ text, failed, undo }) - 1];
  if (undo) undoable.push(shown);
  if (!failed) setTimeout(() => dismiss(shown), undo ? 8000 : 4000);
}

export function dismiss(shown: Toast): void {
  if (toasts.includes(shown)) toasts.splice(toasts.indexOf(shown), 1);
}

/** Takes back what a toast announced; by default, the latest thing not yet taken back. */
export async function takeBack(shown = undoable.at(-1)): Promise<void> {
  if (!shown?.undo) return;
  undoable = undoable.filter((other) => other !== shown);
  dismiss(shown);
  await attempt(shown.undo);
}

/** On coming to a screen, so that Ctrl Z there takes back nothing that is out of sight. */
export function forgetUndos(): void {
  undoable = undoable.filter((shown) => toasts.includes(shown));
}

/** For work that has no place of its own on the page to report a failure. */
export async function attempt(work: () => Promise<unknown>): Promise<void> {
  await work().catch((error: unknown) => {
    const failure = toFailure(error);
    toast(describeFailure({ ...failure, where: capitalise(placeInWords(failure.where)) }), true);
  });
}
