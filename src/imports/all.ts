import { importedTables } from '../tables/all.js';
import { balanceFile } from './balance-file.js';
import { batchFile } from './batch-file.js';
import { budgetFile } from './budget-file.js';
import type { Kind } from './kind.js';
import { tableFile } from './table-file.js';

/** In the order in which an office needs them. */
export const kinds: Kind[] = [...importedTables.map(tableFile), budgetFile, balanceFile, batchFile];
