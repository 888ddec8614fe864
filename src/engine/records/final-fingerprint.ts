import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { toHalfWidth } from '../calc/number-text';
import { quote, ValidationError } from '../calc/text';
import { canonicalJson } from './canonical';
import type { SourceRecord, Final } from './entities';

// Fingerprints are on signed paper, so nothing here may ever change.

/** Crockford's base 32: without I, L, O and U, which are misread. */
const DIGITS = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const LENGTH = 11;

export type Frozen = Omit<Final, 'fingerprint' | 'author' | 'time' | 'declined'>;

/** The digits in fours, with a last one that tells a slip of the finger from another record's fingerprint. */
function written(values: readonly number[]): string {
  const check = values.reduce((sum, value, at) => sum + value * (at + 1), 0) % 31;
  const digits = [...values, check].map((value) => DIGITS.charAt(value)).join('');
  return digits.replace(/(.{4})(?=.)/g, '$1-');
}

/** It covers what a record says, and not who finalised it, when, or under which ids a computer keeps it. */
export function fingerprintOf(record: SourceRecord, frozen: Frozen): string {
  const { method, outlet, input, overrides, hourly } = record;
  const { format, subject, year, shared, coefficients, checks, results, findings } = frozen;
  const links = frozen.links
    ?.map(({ id: _id, final, ...link }) => canonicalJson({ ...link, final: final?.fingerprint }))
    .sort();
  const own = { method, outlet, input, overrides, hourly };
  const contents = { ...own, format, subject, year, shared, links, coefficients, checks, results, findings };
  const hash = sha256(utf8ToBytes(canonicalJson(contents)));
  return written(Array.from(hash.subarray(0, LENGTH), (byte) => byte % DIGITS.length));
}

/** Whether a record is finalised, and still says what it said then. */
export function isIntact(record: SourceRecord): boolean {
  try {
    return record.final !== undefined && fingerprintOf(record, record.final) === record.final.fingerprint;
  } catch {
    return false;
  }
}

/** Reads a fingerprint as it is typed from paper: in either case, with or without its dashes. */
export function parseFingerprint(typed: string): string | ValidationError {
  const digits = toHalfWidth(typed).toUpperCase().replace(/[\s-]/g, '').replace(/O/g, '0').replace(/[IL]/g, '1');
  const values = digits.split('').map((digit) => DIGITS.indexOf(digit));
  if (values.length !== LENGTH + 1) {
    return new ValidationError(
      `指纹是 12 位数字和字母，现在填了 ${values.length} 位。请照核算表表头的“定稿指纹”填写。`,
    );
  }
  const fingerprint = written(values.slice(0, LENGTH));
  if (!values.includes(-1) && fingerprint.replace(/-/g, '') === digits) return fingerprint;
  return new ValidationError(`${quote(typed.trim())}不是有效的指纹，多半是抄错了一位。请逐位核对。`);
}
