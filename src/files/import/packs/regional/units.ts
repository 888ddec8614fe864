import { normalizeUnitText } from '../../../../engine/calc/unit-spelling';
import { shiftBetween } from '../../../../engine/calc/written-units';
import { withoutBasis } from '../basis';
import { spellingsOf } from '../unit-spellings';

const UNIT = /^[十百千万亿]*(?:(?:[微毫千]?克|吨|斤|毫?升|立方米)\/.|公里)|^(?:%|‰|无量纲)$/;
const POWER = /[×*]\s?10|10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹^]/;
const MAX_LENGTH = 120;

/** The text up to the bracket that closes around it, or to the end of its sentence. */
function phraseOf(text: string): string {
  let depth = 0;
  for (let at = 0; at < text.length; at += 1) {
    depth += Number(text[at] === '(') - Number(text[at] === ')');
    if (depth < 0 || /[;。]/.test(text.charAt(at))) return text.slice(0, at);
  }
  return text;
}

/** Splits a heading such as 总氮（kg/hm²） into its unit, which may be empty, and the rest. */
export function splitUnit(printed: string): { readonly unit: string; readonly rest: string } {
  const text = withoutBasis(printed.slice(0, MAX_LENGTH)).normalize('NFKC');
  let found = { unit: '', rest: text };
  for (let at = 0; at < text.length && !found.unit; at += 1) {
    if (at > 0 && /^[a-z\d]{2}$/i.test(text.slice(at - 1, at + 1))) continue;
    const unit = phraseOf(text.slice(at));
    if (UNIT.test(normalizeUnitText(unit)))
      found = { unit: unit.trim(), rest: text.slice(0, at) + text.slice(at + unit.length) };
  }
  // A power beside the unit changes every figure under it, so it stays in the unit, which then converts to nothing.
  return POWER.test(printed) && found.rest.includes('10') ? { ...found, unit: printed } : found;
}

/** What is burnt or raised, after the unit that it is counted in. */
const MATERIAL = /[-—·]?\(?(?:水?产品|产量|燃料|燃煤|煤炭?|天然气|燃?气)\)?$/;

/** The power of ten that takes a figure in a printed unit to a template's. Undefined if there is none. */
export function shiftTo(label: string, printed: string): number | undefined {
  // It may be 毫克 or 吨.
  if (/(?<![a-zA-Z])Mg(?!\/L)/.test(printed)) return undefined;
  const shifts = normalizeUnitText(withoutBasis(printed))
    .replace(/头[或、/][羽只]/, '头')
    .split(/[、,或]/)
    .map((each) => {
      if (label === '') return each === '无量纲' ? 0 : each === '%' ? -2 : undefined;
      const bare = each.replace(MATERIAL, '');
      return spellingsOf(label).flatMap((target) => shiftBetween(bare, target) ?? [])[0];
    });
  return new Set(shifts).size === 1 ? shifts[0] : undefined;
}
