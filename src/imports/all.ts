import { importedTables } from '../tables/all.js';
import { achReturnFile } from './ach-return-file.js';
import { afrsFile } from './afrs-file.js';
import { bai2File } from './bai2-file.js';
import { balanceFile } from './balance-file.js';
import { batchFile } from './batch-file.js';
import { budgetFile } from './budget-file.js';
import { cardFile } from './card-file.js';
import type { Kind } from './kind.js';
import { leaveAdjustmentFile, leaveFile } from './leave-files.js';
import { paidFile } from './paid-file.js';
import { tableFile } from './table-file.js';
import { vufFile } from './vuf-file.js';

/** In the order in which an office needs them. */
export const kinds: Kind[] = [
  ...importedTables.map(tableFile),
  budgetFile,
  balanceFile,
  batchFile,
  afrsFile,
  paidFile,
  bai2File,
  achReturnFile,
  cardFile,
  leaveFile,
  leaveAdjustmentFile,
  vufFile,
];
