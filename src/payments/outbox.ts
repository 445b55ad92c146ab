import fs from 'node:fs';
import path from 'node:path';
import { exclusively, locks } from '../db/locks.js';
import { loadLayout } from '../files/layout-file.js';
import { audit } from '../security/audit.js';
import type { Desk } from '../security/users.js';
import { makeAchFile } from './ach-entries.js';
import { type BankFile, fileName, type Sink } from './bank-file.js';
import { writeNacha } from './nacha.js';
import { closePositivePay, writePositivePay } from './positive-pay.js';

// A file is written under a hidden name, marked as written, and only then given its own. Wherever
// that is cut off, the next run finishes it, and it never appears twice or in part.

export interface Outbox {
  folder: string;
  siteFolder: string;
}

export interface Delivery {
  files: string[];
  /** Why some could not be written. They are tried again by the next run. */
  faults: string[];
}

const draftOf = ({ folder }: Outbox, file: BankFile): string =>
  path.join(folder, `.${fileName(file)}.part`);

export const writeBankFile = (
  desk: Desk,
  file: BankFile,
  siteFolder: string,
  sink: Sink,
): Promise<void> =>
  file.kind === 'ach'
    ? writeNacha(desk, file, sink)
    : writePositivePay(desk.db, file, loadLayout(file.settings.layout, siteFolder), sink);

async function syncFolder(folder: string): Promise<void> {
  const handle = await fs.promises.open(folder);
  await handle.sync().finally(() => handle.close());
}

async function draft(desk: Desk, outbox: Outbox, id: number): Promise<void> {
  const [file] = await desk.db.query<BankFile>(
    'update bank_files set is_written = true where id = $1 and not is_written returning *',
    [id],
  );
  if (!file) return;
  await fs.promises.mkdir(outbox.folder, { recursive: true, mode: 0o700 });
  const handle = await fs.promises.open(draftOf(outbox, file), 'w', 0o600);
  try {
    await writeBankFile(desk, file, outbox.siteFolder, (text) => handle.writeFile(text));
    await handle.sync();
  } finally {
    await handle.close();
  }
  await syncFolder(outbox.folder);
  const after = { name: fileName(file) };
  await audit(desk, { action: 'write bank file', agency: '', subject: `bank file ${id}`, after });
}

async function publish({ db }: Desk, outbox: Outbox): Promise<string[]> {
  const names = fs.existsSync(outbox.folder) ? fs.readdirSync(outbox.folder) : [];
  const ids = names.flatMap((name) => /^\..*-(\d+)\.\w+\.part$/.exec(name)?.[1] ?? []);
  const files = await db.query<BankFile>(
    'select * from bank_files where id = any ($1) and is_written order by id',
    [ids],
  );
  const published: string[] = [];
  for (const file of files.filter((each) => fs.existsSync(draftOf(outbox, each)))) {
    const whole = path.join(outbox.folder, fileName(file));
    await fs.promises.rename(draftOf(outbox, file), whole);
    published.push(whole);
  }
  if (published.length > 0) await syncFolder(outbox.folder);
  return published;
}

/** Makes the files that are due, and writes all that have not been. Without an outbox, they wait. */
export async function deliverBankFiles(outer: Desk, outbox?: Outbox): Promise<Delivery> {
  const alone = <Result>(work: (desk: Desk) => Promise<Result>): Promise<Result> =>
    exclusively(outer.db, locks.bankFiles, (db) => work({ ...outer, db }));
  const faults: string[] = [];
  if (!outbox) return { files: [], faults };
  await alone(({ db, today }) => closePositivePay(db, today));
  while (await alone(makeAchFile));
  const due = await outer.db.query<BankFile>(
    'select * from bank_files where not is_written and made_on is not null order by id',
  );
  const stuck = new Set<string>();
  for (const file of due) {
    // A bank's files go in order: a stop must not arrive before the issue that it stops.
    if (stuck.has(file.bank + file.kind)) continue;
    await alone((desk) => draft(desk, outbox, file.id)).catch((error: Error) => {
      stuck.add(file.bank + file.kind);
      faults.push(`${fileName(file)}: ${error.message}`);
    });
  }
  return { files: await alone((desk) => publish(desk, outbox)), faults };
}
