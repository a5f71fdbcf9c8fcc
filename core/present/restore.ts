// What a restore sets aside, in the words of the confirmation and of the audit log.
import { listNames } from '../errors.ts';
import { plural, timestamp } from './format.ts';

export interface SetAside {
  /** When the backup was last changed. */
  backupAt: string;
  /** The audit entries that the backup lacks. Null where the workspace cannot be read. */
  entries: number | null;
  updates: number;
  /** The titles of the packs that the backup has no record of. */
  packs: string[];
  /** The backup shares no history with this workspace. */
  isForeign: boolean;
}

export function describeSetAside({ backupAt, entries, updates, packs, isForeign }: SetAside): string {
  const dated = `The backup ${isForeign ? 'is of another workspace, and ' : ''}was last changed on ${timestamp(backupAt)}.`;
  if (entries === null) return `${dated} The workspace that it replaces could not be read.`;
  if (!entries) return `${dated} Nothing has changed here since.`;
  const among = [
    updates > 0 && plural(updates, 'month-end update'),
    packs.length > 0 && `${plural(packs.length, 'pack')} (${listNames(packs, 4)})`,
  ].filter(Boolean);
  return `${dated} It lacks ${plural(entries, 'audit entry', 'audit entries')}${among.length ? `, among them ${among.join(' and ')}` : ''}.`;
}
