import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { toHalfWidth } from '../calc/number-text';
import { quote, ValidationError } from '../calc/text';
import { canonicalJson } from './canonical';
import type { SourceRecord, Final } from './entities';

// Checksums are printed on signed paper, so how they are computed may never change.

/** Crockford's base 32: without I, L, O and U, which are misread. */
const DIGITS = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const LENGTH = 11;

export type FinalContent = Omit<Final, 'fingerprint' | 'author' | 'time' | 'declined'>;

/** Groups the digits in fours, and appends a check digit that tells a typo from another record's checksum. */
function formatChecksum(values: readonly number[]): string {
  const check = values.reduce((sum, value, index) => sum + value * (index + 1), 0) % 31;
  const digits = [...values, check].map((value) => DIGITS.charAt(value)).join('');
  return digits.replace(/(.{4})(?=.)/g, '$1-');
}

/** Covers a record's content, but not who finalised it, when, or the ids that it is stored under. */
export function computeChecksum(record: SourceRecord, frozen: FinalContent): string {
  const { method, outlet, input, overrides, hourly } = record;
  const { format, subject, year, shared, coefficients, checks, results, findings } = frozen;
  const links = frozen.links
    ?.map(({ id: _id, final, ...link }) => canonicalJson({ ...link, final: final?.fingerprint }))
    .sort();
  const own = { method, outlet, input, overrides, hourly };
  const contents = { ...own, format, subject, year, shared, links, coefficients, checks, results, findings };
  const hash = sha256(utf8ToBytes(canonicalJson(contents)));
  return formatChecksum(Array.from(hash.subarray(0, LENGTH), (byte) => byte % DIGITS.length));
}

/** Whether a record is finalised and still matches its checksum. */
export function isIntact(record: SourceRecord): boolean {
  try {
    return record.final !== undefined && computeChecksum(record, record.final) === record.final.fingerprint;
  } catch {
    return false;
  }
}

/** Parses a checksum typed from paper: in upper or lower case, with or without its dashes. */
export function parseChecksum(typed: string): string | ValidationError {
  const digits = toHalfWidth(typed).toUpperCase().replace(/[\s-]/g, '').replace(/O/g, '0').replace(/[IL]/g, '1');
  const values = digits.split('').map((digit) => DIGITS.indexOf(digit));
  if (values.length !== LENGTH + 1) {
    const message = `校验码是 12 位数字和字母，现在填了 ${values.length} 位。请按核算表表头的“校验码”填写。`;
    return new ValidationError(message);
  }
  const checksum = formatChecksum(values.slice(0, LENGTH));
  if (!values.includes(-1) && checksum.replace(/-/g, '') === digits) return checksum;
  return new ValidationError(`${quote(typed.trim())}不是有效的校验码，可能是抄错了一位。请逐位核对。`);
}
