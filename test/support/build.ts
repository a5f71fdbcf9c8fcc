import { ensureBuilt } from '../../scripts/freshness.js';

export default () => ensureBuilt(['node']);
