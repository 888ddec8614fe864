import { narrowDigits } from '../../../engine/calc/number-text';
import { quote, Refusal } from '../../../engine/calc/text';
import type { Subject } from '../../../engine/records/entities';
import { plainCode } from '../../../engine/records/heading';
import { overlap } from '../../../engine/records/places';
import { outsideAreaOf } from '../../../engine/reference/outside-codes';
import { findRegion, fullName, isZone, parseRegion, type Region } from '../../../engine/reference/regions';
import { doubted, isCount, refuseErrorCell } from '../read/cells';
import { CENSUS_CODE, CREDIT_CODE, NAME, NO_NAME, OUTLET, PLACES, REGION, TOWNSHIP } from './heading-columns';
import { placeNamed, regionNamed, townshipIn } from './region-names';
import type { Layout } from './unit-read';

/** `column` is the key of the column at fault, where that is not the one that `path` names. */
type Complain = (path: string, message: string, column?: string) => void;

export const isVillageName = (name: string): boolean => /(村|社区|嘎查|委会|委员会|居|大队)$/.test(name);

/** A code without what a spreadsheet or a typist adds to it: guards, spaces, separators and `.0`. */
export function codeIn(text: string): string {
  if (text === '' || isCount(text)) return text;
  const code = narrowDigits(text).replace(/^['‘’`]|^="(.*)"$/g, '$1');
  // With an exponent it is still whole, if every digit is there.
  const [, digits = '', power] = /^(\d\.\d+)E\+?(\d+)$/i.exec(code) ?? [];
  if (digits.length - 2 === Number(power)) return digits.replace('.', '');
  return /^[\d, -]+(\.0*)?$/.test(code) ? code.replace(/\.0*$|[, -]/g, '') : code;
}

const RETYPE = '请把这一列设为“文本”格式，照原始资料重新填写。';

function refuseRuined(code: string): Refusal | undefined {
  if (isCount(code)) return undefined;
  if (/^\d(\.\d+)?E\+?\d{1,2}$/i.test(code)) {
    return new Refusal(`代码被表格软件改成了 ${code}，后几位已经丢失。${RETYPE}`);
  }
  // Spreadsheets keep 15 digits of a number.
  if (/^\d{15}0{3,}$/.test(code)) return new Refusal(`代码 ${code} 的末几位像是被表格软件改成了 0。${RETYPE}`);
  return refuseErrorCell(code);
}

/** Whether a code such as 3.30782E+11 may have been that of a village of the county. */
function isRuinedCodeOf(code: string, county = ''): boolean {
  const decimals = /^\d\.(\d+)E\+?11$/i.exec(code)?.[1];
  if (!decimals || findRegion(county)?.children.length !== 0) return false;
  const slack = 10 ** (11 - decimals.length) / 2;
  return Number(code) + slack >= Number(county) * 1e6 && Number(code) - slack < (Number(county) + 1) * 1e6;
}

const isRounded = (code: string): boolean => code.length === 12 && code[11] === '0' && code.endsWith('000000');

const rounded = (code: string): Refusal =>
  new Refusal(`代码 ${code} 的后几位都是 0，像是被表格软件舍入过，所在地区也可能因此变了。${RETYPE}`);

/** A county's rows mostly stand together. */
let last: Region | undefined;

function regionOfCode(code: string): Region | Refusal {
  if (!isCount(code) || code.length < 6) return parseRegion(code);
  if (last && code.startsWith(last.code)) return last;
  const region = parseRegion(code.slice(0, 6));
  if (!(region instanceof Refusal)) last = region;
  return region;
}

interface Given {
  readonly text: (key: string) => string;
  readonly name: string;
  readonly code: string;
  readonly censusCode: string;
}

/** What a row's names say of its place. `column` is the key of the last of them. */
interface Named {
  readonly region: Region | Refusal;
  readonly township?: string;
  readonly typed: string;
  readonly column?: string;
}

function namedRegion({ form, region }: Layout, { text, name, code }: Given): Named | undefined {
  if (form.subject !== 'area' && isCount(code) && !PLACES.some(text)) return undefined;
  const isName = !isCount(code) && /[\u4E00-\u9FFF]/.test(code) && !/\d|^#/.test(code);
  const column = isName ? REGION : [...PLACES].reverse().find((key) => text(key));
  const typed = isName
    ? code
    : text(PLACES[3]) ||
      PLACES.map(text)
        .filter((each) => each !== '县')
        .join('');
  if (!typed && form.subject !== 'area') return undefined;
  const near = findRegion(region ?? '');
  if (form.subject === 'area' && !isName) {
    const own = regionNamed(typed + name, near);
    if (!(own instanceof Refusal)) return { region: own, typed: name, column: NAME };
  }
  if (!typed) return undefined;
  if (/^\d+$/.test(typed)) return { region: parseRegion(typed), typed, column };
  if (form.subject === 'area') return { region: regionNamed(typed, near), typed, column };
  const place = placeNamed(typed, near);
  if (place instanceof Refusal) return { region: place, typed, column };
  return { region: place.region, township: townshipIn(place), typed, column };
}

/** Counties are merged and moved, a zone lies on a county's land, and so do the farms of 兵团's cities. */
function mayBeOnePlace(coded: Region, named: Region): boolean {
  const share = (digits: number) => coded.code.slice(0, digits) === named.code.slice(0, digits);
  if (overlap(coded, named) || (share(4) && (isZone(coded) || isZone(named)))) return true;
  return share(2) && (coded.isRetired || named.isRetired || named.code.startsWith('6590'));
}

/** The region's code, or the text that was given for it if that is at fault. */
function readRegion(
  layout: Layout,
  given: Given,
  named: Named | undefined,
  isVillage: boolean,
  complain: Complain,
): string {
  const own = named?.column === REGION ? '' : given.code;
  // Only a village's census code is sure to start with its county's.
  const code = own || (isVillage && /^\d{12}$|^\d{6}$|E\+/i.test(given.censusCode) ? given.censusCode : '');
  const column = own ? REGION : CENSUS_CODE;
  const refuse = ({ message }: Refusal, text: string, at?: string) => {
    complain(REGION, message, at);
    return findRegion(text) ? doubted(text) : text;
  };
  if (!code) {
    if (named)
      return named.region instanceof Refusal ? refuse(named.region, named.typed, named.column) : named.region.code;
    if (layout.region && !findRegion(layout.region)) {
      const message = `表头上方写的地区${quote(layout.region)}认不出来。请改成 6 位行政区划代码，或地区的全称。`;
      return refuse(new Refusal(message), layout.region);
    }
    const isNeeded = !layout.region && layout.form.method;
    return isNeeded ? refuse(new Refusal('没有填所在地区。请填行政区划代码。'), '') : (layout.region ?? '');
  }
  const region = refuseRuined(code) ?? regionOfCode(code);
  // The unit stays a draft for its code, but in its county, where its township and the roster find it.
  if (isVillage && (!own || !given.censusCode) && isRuinedCodeOf(code, layout.region)) return layout.region ?? '';
  const byName = named?.region instanceof Refusal ? undefined : named?.region;
  if (isRounded(code) && (isVillage || region !== byName)) return refuse(rounded(code), code, column);
  if (region instanceof Refusal) {
    const isPlacedByName =
      byName && outsideAreaOf(code)?.within.some((each) => byName.code.startsWith(each.replace(/0000$/, '')));
    return isPlacedByName ? byName.code : refuse(region, code, column);
  }
  if (![6, 9, 12].includes(code.length) && code.length < 13) {
    return refuse(new Refusal(`${quote(code)}有 ${code.length} 位，而区划代码是 6 位或 12 位。请核对。`), code, column);
  }
  if (byName && named?.column !== NAME && !mayBeOnePlace(region, byName)) {
    const message = `代码 ${code} 属于${fullName(region)}，与所填的${fullName(byName)}不符。请核对。`;
    return refuse(new Refusal(message), code, column);
  }
  return region.code;
}

const CODES = {
  [CENSUS_CODE]: { pattern: /^[0-9A-Z]{9,24}$/, expected: ' 9 到 24 位数字或字母的代码' },
  [CREDIT_CODE]: { pattern: /^[0-9A-Z]{18}$/, expected: ' 18 位的统一社会信用代码' },
};

/** The code, or the text that was given for it if that is at fault. `column` is where it was given. */
function readCode(path: keyof typeof CODES, code: string, complain: Complain, column: string = path): string {
  if (code === '') return code;
  // Nearly every village's code, and one that none of the tests below would stop.
  if (path === CENSUS_CODE && code.length === 12 && isCount(code) && !isRounded(code)) return code;
  const { pattern, expected } = CODES[path];
  const plain = isCount(code) ? code : plainCode(code);
  const refusal = refuseRuined(code) ?? (isRounded(code) ? rounded(code) : undefined);
  if (!refusal && pattern.test(plain)) return plain;
  complain(path, refusal?.message ?? `${quote(code)}不是${expected}。请核对，或留空。`, column);
  return pattern.test(plain) ? doubted(code) : code;
}

/** A name that is wrapped in its cell is one name. */
const unwrapped = (name: string): string => (/[\t\n]/.test(name) ? name.replace(/\s*[\t\n]\s*/g, '') : name);

/** A roster's 生活区, 连队 and 牧场 are villages too, by their codes. */
const mayBeVillage = ({ name, code, censusCode }: Given): boolean =>
  isVillageName(name) ||
  (/^\d{12}$/.test(censusCode) ? findRegion(censusCode) !== undefined : /^\d{12}$|E\+11/i.test(code));

/** Whose rows they are. `text` gives a heading column's cell by its key. */
export function readIdentity(layout: Layout, text: (key: string) => string, complain: Complain) {
  const words = (key: string) => {
    const typed = text(key);
    if (typed === '') return typed;
    const refusal = refuseErrorCell(typed);
    if (refusal) complain(key, refusal.message);
    return refusal ? '' : unwrapped(typed);
  };
  const isUnnamed = text(NAME) === '' || text(NAME) === NO_NAME;
  const name = isUnnamed ? '' : words(NAME);
  if (isUnnamed) complain(NAME, '没有填名称。请补上；这一行是合计的，请删去它，或写明“合计”。');
  const { subject: kind } = layout.form;
  const given = { text, name, code: codeIn(text(REGION)), censusCode: codeIn(text(CENSUS_CODE)) };
  const isVillage = kind === 'village' || (kind === 'any' && mayBeVillage(given));
  const named = namedRegion(layout, given);
  // A factory's 12 digits say where it stands, and not which one it is.
  const isOwnCode = isVillage && !given.censusCode && /^\d{12}|E\+/i.test(given.code);
  // A column that is headed just 代码 may hold the county's.
  const isCounty = isVillage && !given.code && /^\d{6}$/.test(given.censusCode);
  const subject: Subject = {
    name,
    region: readRegion(layout, given, named, isVillage, complain),
    censusCode: isOwnCode
      ? readCode(CENSUS_CODE, given.code, complain, REGION)
      : readCode(CENSUS_CODE, isCounty ? '' : given.censusCode, complain),
    creditCode: readCode(CREDIT_CODE, codeIn(text(CREDIT_CODE)), complain),
  };
  const township = words(TOWNSHIP) || named?.township;
  return { subject: township ? { ...subject, township } : subject, outlet: words(OUTLET), isOwnCode };
}
