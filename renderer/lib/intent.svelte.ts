let intent = $state<string | null>(null);

/** Asks a screen, open or about to open, to start something. It is not in the address, so a reload starts nothing. */
export const intend = (what: string): void => void (intent = what);

/** Whether that was asked for. It answers yes once. */
export function takeIntent(what: string): boolean {
  if (intent !== what) return false;
  intent = null;
  return true;
}
