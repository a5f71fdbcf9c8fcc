// The hosts reach the store only through the service.
export { backUp, restoreFile } from '../../db/backup.ts';
