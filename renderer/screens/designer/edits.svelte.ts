/** Changes closer together than this, such as the keys of one word or the steps of a drag, are one edit. */
const PAUSE_MS = 500;
const MAX_EDITS = 100;

/** Undo and redo for a value that is edited in place. Create it while a component starts. */
export function trackEdits<Value>(get: () => Value, set: (value: Value) => void): (redo: boolean) => void {
  const past: string[] = [];
  const future: string[] = [];
  let now = JSON.stringify(get());
  let changedAt = 0;
  // A click, or a move to another field, starts a new edit.
  const interrupt = (): number => (changedAt = 0);
  $effect(() => {
    const events = ['pointerdown', 'focusin'];
    for (const type of events) addEventListener(type, interrupt);
    return () => events.forEach((type) => removeEventListener(type, interrupt));
  });
  $effect(() => {
    const text = JSON.stringify(get());
    if (text === now) return;
    if (Date.now() - changedAt > PAUSE_MS && past.push(now) > MAX_EDITS) past.shift();
    [now, changedAt, future.length] = [text, Date.now(), 0];
  });
  return (redo) => {
    const text = (redo ? future : past).pop();
    if (text === undefined) return;
    (redo ? past : future).push(now);
    [now, changedAt] = [text, 0];
    set(JSON.parse(text) as Value);
  };
}
