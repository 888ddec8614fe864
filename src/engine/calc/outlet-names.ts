import { fold } from './text';

/** For comparing outlets: DA-001 equals DA001, and 全厂 or 全县 equals a blank. */
export const outletKey = (outlet: string): string =>
  outlet && fold(outlet).replace(/[\p{P}\p{S}]|^(全厂|全部|所有|整厂|合计).*|^全[省市州盟县旗区]$/gu, '');

/** Without the zeros that lead a number, or the letter O typed for them. */
const unpadded = (outlet: string): string => outletKey(outlet).replace(/(^|\D)[0o]+(?=\d)/g, '$1');

const isPermitCode = (name: string): boolean => /^d[aw]\d+$/.test(name);

/**
 * Whether the user has named both, and differently. A blank may stand for any outlet, and DA01 or 1 号排气筒 for DA001.
 */
export function areDifferentOutlets(a: string, b: string): boolean {
  const [one, other] = [unpadded(a), unpadded(b)];
  if (one === '' || other === '' || one === other) return false;
  return isPermitCode(one) === isPermitCode(other) || !haveSameNumber(a, b);
}

/** As DA001 and 1 号排气筒 have. */
export function haveSameNumber(a: string, b: string): boolean {
  const [one, other] = [a, b].map((outlet) => unpadded(outlet).replace(/\D/g, ''));
  return one !== '' && one === other;
}
