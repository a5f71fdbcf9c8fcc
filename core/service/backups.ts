// The hosts reach the store only through the service.
export { backUp, recordBackup, restoreFile } from '../../db/backup.ts';
