import { maskOf } from '../security/vault.js';
import type { Line } from './line.js';

export interface VendorKey {
  vendorNo: string;
  vendorSfx: string;
}

type Address = Pick<Line, 'address' | 'city' | 'state' | 'zip' | 'zipExtension'>;

export interface Vendor extends VendorKey, Address {
  name: string;
  name2: string;
  pdt: string;
  active: boolean;
  maskedTaxId: string;
  hasAccount: boolean;
  /** For an agency in these books, which takes inter-agency payments. */
  receivingAgency: string | null;
}

/** All that vouchers need, and nothing that is sealed. */
export const VENDOR_COLUMNS = `
  vendor_no, vendor_sfx, name, name2, address, city, state, zip, zip_extension, pdt, active, receiving_agency,
  ${maskOf('tax_id')} as masked_tax_id, approved_account is not null as has_account`;

export type Payee = Address & Pick<Line, 'payeeName' | 'payeeName2'>;

/** A line keeps its own copy of the payee, so that what was approved is what gets paid. */
export function payeeOf({ name, name2, address, city, state, zip, zipExtension }: Vendor): Payee {
  return { payeeName: name, payeeName2: name2, address, city, state, zip, zipExtension };
}
