import type { PlainDate } from '../values/date.js';

/** A bank's record, as it was when a file was made. */
export interface BankSettings {
  title: string;
  routingNo: string;
  accountNo: string;
  payerName: string;
  layout: string;
  companyId: string;
}

export interface BankFile {
  id: number;
  bank: string;
  kind: 'positive-pay' | 'ach';
  madeOn: PlainDate;
  madeAt: Date;
  /** Among the files of its kind and day, from 1. */
  place: number;
  effectiveDate: PlainDate | null;
  settings: BankSettings;
}

/** Of bank `k`. */
export const BANK_SETTINGS = `jsonb_build_object('title', k.title, 'routingNo', k.routing_no,
  'accountNo', k.account_no, 'payerName', k.payer_name, 'layout', k.layout, 'companyId', k.company_id)`;

/** Hears a file's text, a part at a time. */
export type Sink = (text: string) => Promise<void>;

export const fileName = ({ id, bank, kind, madeOn }: BankFile): string =>
  `${kind}-${bank}-${madeOn.replaceAll('-', '')}-${String(id).padStart(6, '0')}.${kind === 'ach' ? 'ach' : 'txt'}`;
