/** Calls `undo` for Ctrl Z, and with `redo` for Ctrl Shift Z or Ctrl Y, unless a dialog or a text field has the key. */
export function onUndoKey(event: KeyboardEvent, undo: (redo: boolean) => void): void {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y') || event.defaultPrevented) return;
  const typing = (event.target as Element).closest('textarea, input:not([type=checkbox], [type=radio], [type=range])');
  if (typing || document.querySelector('dialog[open]')) return;
  event.preventDefault();
  undo(event.shiftKey || key === 'y');
}
