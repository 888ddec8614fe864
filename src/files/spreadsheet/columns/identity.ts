import { toHalfWidth } from '../../../engine/calc/number-text';
import { quote, ValidationError } from '../../../engine/calc/text';
import { areaName } from '../../../engine/records/area-subject';
import type { Subject } from '../../../engine/records/entities';
import { normalizeCode } from '../../../engine/records/heading';
import { regionsOverlap } from '../../../engine/records/places';
import { outsideAreaOf } from '../../../engine/reference/outside-codes';
import {
  findRegion,
  fullRegionName,
  isDevelopmentZone,
  parseRegion,
  type Region,
} from '../../../engine/reference/regions';
import { isPlainInteger, markUnverified, rejectErrorCell } from '../read/cells';
import { CENSUS_CODE, CREDIT_CODE, SUBJECT_NAME, NO_NAME, OUTLET, PLACES, REGION, TOWNSHIP } from './heading-columns';
import type { ColumnLayout } from './parsed-subject';
import { findPlaceByName, findRegionByName, townshipIn } from './region-names';

/** `column` is the key of the column that has the problem, if it differs from `path`. */
type ReportProblem = (path: string, message: string, column?: string) => void;

export const isVillageName = (name: string): boolean => /(村|社区|嘎查|委会|委员会|居|大队)$/.test(name);

/** Removes what a spreadsheet or a typist adds to a code: quotes, spaces, separators and `.0`. */
export function cleanCode(text: string): string {
  if (text === '' || isPlainInteger(text)) return text;
  const code = toHalfWidth(text).replace(/^['‘’`]|^="(.*)"$/g, '$1');
  // A code in exponent notation is intact if every digit is there.
  const [, digits = '', power] = /^(\d\.\d+)E\+?(\d+)$/i.exec(code) ?? [];
  if (digits.length - 2 === Number(power)) return digits.replace('.', '');
  return /^[\d, -]+(\.0*)?$/.test(code) ? code.replace(/\.0*$|[, -]/g, '') : code;
}

const RETYPE = '请把该列设为“文本”格式，按原始资料重新填写。';

function rejectDamagedCode(code: string): ValidationError | undefined {
  if (isPlainInteger(code)) return undefined;
  if (/^\d(\.\d+)?E\+?\d{1,2}$/i.test(code)) {
    return new ValidationError(`代码被表格软件改成了 ${code}，后几位已经丢失。${RETYPE}`);
  }
  // Spreadsheets keep 15 digits of a number.
  if (/^\d{15}0{3,}$/.test(code)) return new ValidationError(`代码 ${code} 的末几位疑似被表格软件改成了 0。${RETYPE}`);
  return rejectErrorCell(code);
}

/** Whether a code such as 3.30782E+11 may have been that of a village of the county. */
function isDamagedCodeOf(code: string, county = ''): boolean {
  const decimals = /^\d\.(\d+)E\+?11$/i.exec(code)?.[1];
  if (!decimals || findRegion(county)?.children.length !== 0) return false;
  const slack = 10 ** (11 - decimals.length) / 2;
  return Number(code) + slack >= Number(county) * 1e6 && Number(code) - slack < (Number(county) + 1) * 1e6;
}

const isRounded = (code: string): boolean => code.length === 12 && code[11] === '0' && code.endsWith('000000');

const roundedCodeError = (code: string): ValidationError =>
  new ValidationError(`代码 ${code} 的后几位都是 0，疑似被表格软件舍入过，所在地区也可能因此变了。${RETYPE}`);

/** The last region found. A county's rows are usually adjacent. */
let lastRegion: Region | undefined;

function regionOfCode(code: string): Region | ValidationError {
  if (!isPlainInteger(code) || code.length < 6) return parseRegion(code);
  if (lastRegion && code.startsWith(lastRegion.code)) return lastRegion;
  const region = parseRegion(code.slice(0, 6));
  if (!(region instanceof ValidationError)) lastRegion = region;
  return region;
}

interface IdentityCells {
  readonly text: (key: string) => string;
  readonly name: string;
  readonly code: string;
  readonly censusCode: string;
}

/** The region that a row gives by name. `column` is the key of the most specific name's column. */
interface RegionByName {
  readonly region: Region | ValidationError;
  readonly township?: string;
  readonly typed: string;
  readonly column?: string;
}

function readRegionNames(
  { form, region }: ColumnLayout,
  { text, name, code }: IdentityCells,
): RegionByName | undefined {
  if (form.subject !== 'area' && isPlainInteger(code) && !PLACES.some(text)) return undefined;
  const isName = !isPlainInteger(code) && /[\u4E00-\u9FFF]/.test(code) && !/\d|^#/.test(code);
  const column = isName ? REGION : [...PLACES].reverse().find((key) => text(key));
  const typed = isName
    ? code
    : text(PLACES[3]) ||
      PLACES.map(text)
        .filter((each) => each !== '县')
        .join('');
  if (!typed && form.subject !== 'area') return undefined;
  const near = findRegion(region ?? '');
  if (form.subject === 'area' && !isName && name) {
    const direct = findRegionByName(typed + name, near);
    if (!(direct instanceof ValidationError)) return { region: direct, typed: name, column: SUBJECT_NAME };
  }
  if (!typed) return undefined;
  if (/^\d+$/.test(typed)) return { region: parseRegion(typed), typed, column };
  if (form.subject === 'area') return { region: findRegionByName(typed, near), typed, column };
  const place = findPlaceByName(typed, near);
  if (place instanceof ValidationError) return { region: place, typed, column };
  return { region: place.region, township: townshipIn(place), typed, column };
}

/** A code and a name may differ: counties merge and move, and zones and 兵团 farms lie on a county's land. */
function mayBeSameRegion(coded: Region, named: Region): boolean {
  const share = (digits: number) => coded.code.slice(0, digits) === named.code.slice(0, digits);
  if (regionsOverlap(coded, named) || (share(4) && (isDevelopmentZone(coded) || isDevelopmentZone(named)))) return true;
  return share(2) && (coded.isRetired || named.isRetired || named.code.startsWith('6590'));
}

/** Returns the region's code, or the cell's text if that is invalid. */
function readRegion(
  layout: ColumnLayout,
  cells: IdentityCells,
  named: RegionByName | undefined,
  isVillage: boolean,
  report: ReportProblem,
): string {
  const direct = named?.column === REGION ? '' : cells.code;
  // Only a village's census code is sure to start with its county's.
  const code = direct || (isVillage && /^\d{12}$|^\d{6}$|E\+/i.test(cells.censusCode) ? cells.censusCode : '');
  const column = direct ? REGION : CENSUS_CODE;
  const reject = ({ message }: ValidationError, text: string, at?: string) => {
    report(REGION, message, at);
    return findRegion(text) ? markUnverified(text) : text;
  };
  if (!code) {
    if (named)
      return named.region instanceof ValidationError
        ? reject(named.region, named.typed, named.column)
        : named.region.code;
    if (layout.region && !findRegion(layout.region)) {
      const message = `表头上方写的地区${quote(layout.region)}无法识别。请改成 6 位行政区划代码，或地区的全称。`;
      return reject(new ValidationError(message), layout.region);
    }
    const isNeeded = !layout.region && layout.form.method;
    return isNeeded ? reject(new ValidationError('未填写所在地区。请填写行政区划代码。'), '') : (layout.region ?? '');
  }
  const region = rejectDamagedCode(code) ?? regionOfCode(code);
  // The damaged code keeps the record a draft, but in its county, where the township and the roster find it.
  if (isVillage && (!direct || !cells.censusCode) && isDamagedCodeOf(code, layout.region)) return layout.region ?? '';
  const byName = named?.region instanceof ValidationError ? undefined : named?.region;
  if (isRounded(code) && (isVillage || region !== byName)) return reject(roundedCodeError(code), code, column);
  if (region instanceof ValidationError) {
    const isPlacedByName =
      byName && outsideAreaOf(code)?.within.some((each) => byName.code.startsWith(each.replace(/0000$/, '')));
    return isPlacedByName ? byName.code : reject(region, code, column);
  }
  if (![6, 9, 12].includes(code.length) && code.length < 13) {
    return reject(
      new ValidationError(`${quote(code)}有 ${code.length} 位，而区划代码是 6 位或 12 位。请核对。`),
      code,
      column,
    );
  }
  if (byName && named?.column !== SUBJECT_NAME && !mayBeSameRegion(region, byName)) {
    const message = `代码 ${code} 属于${fullRegionName(region)}，与所填的${fullRegionName(byName)}不符。请核对。`;
    return reject(new ValidationError(message), code, column);
  }
  return region.code;
}

const CODES = {
  [CENSUS_CODE]: { pattern: /^[0-9A-Z]{9,24}$/, expected: ' 9 到 24 位数字或字母的代码' },
  [CREDIT_CODE]: { pattern: /^[0-9A-Z]{18}$/, expected: ' 18 位的统一社会信用代码' },
};

/** Returns the code, or the cell's text if that is invalid. `column` is the key of the cell's column. */
function readCode(path: keyof typeof CODES, code: string, report: ReportProblem, column: string = path): string {
  if (code === '') return code;
  // A fast path for nearly every village's code, which would pass all the tests below.
  if (path === CENSUS_CODE && code.length === 12 && isPlainInteger(code) && !isRounded(code)) return code;
  const { pattern, expected } = CODES[path];
  const plain = isPlainInteger(code) ? code : normalizeCode(code);
  const error = rejectDamagedCode(code) ?? (isRounded(code) ? roundedCodeError(code) : undefined);
  if (!error && pattern.test(plain)) return plain;
  report(path, error?.message ?? `${quote(code)}不是${expected}。请核对，或留空。`, column);
  return pattern.test(plain) ? markUnverified(code) : code;
}

/** Joins a name that is broken over several lines in its cell. */
const joinLines = (name: string): string => (/[\t\n]/.test(name) ? name.replace(/\s*[\t\n]\s*/g, '') : name);

/** A roster's 生活区, 连队 and 牧场 are villages too, by their codes. */
const mayBeVillage = ({ name, code, censusCode }: IdentityCells): boolean =>
  isVillageName(name) ||
  (/^\d{12}$/.test(censusCode) ? findRegion(censusCode) !== undefined : /^\d{12}$|E\+11/i.test(code));

/** Reads which subject and outlet the rows describe. `text` returns a heading column's cell by its key. */
export function readIdentity(layout: ColumnLayout, text: (key: string) => string, report: ReportProblem) {
  const readText = (key: string) => {
    const typed = text(key);
    if (typed === '') return typed;
    const error = rejectErrorCell(typed);
    if (error) report(key, error.message);
    return error ? '' : joinLines(typed);
  };
  const isUnnamed = text(SUBJECT_NAME) === '' || text(SUBJECT_NAME) === NO_NAME;
  const name = isUnnamed ? '' : readText(SUBJECT_NAME);
  const { subject: kind } = layout.form;
  if (isUnnamed && kind !== 'area')
    report(SUBJECT_NAME, '未填写名称。请补上；该行是合计的，请将其删除，或写明“合计”。');
  const cells = { text, name, code: cleanCode(text(REGION)), censusCode: cleanCode(text(CENSUS_CODE)) };
  const isVillage = kind === 'village' || (kind === 'any' && mayBeVillage(cells));
  const named = readRegionNames(layout, cells);
  // A factory's 12 digits give its location, not its identity.
  const hasCodeFromRegion = isVillage && !cells.censusCode && /^\d{12}|E\+/i.test(cells.code);
  // A column that is headed just 代码 may hold the county's.
  const isCounty = isVillage && !cells.code && /^\d{6}$/.test(cells.censusCode);
  const region = readRegion(layout, cells, named, isVillage, report);
  const subject: Subject = {
    name: name || (kind === 'area' ? areaName(region) : ''),
    region,
    censusCode: hasCodeFromRegion
      ? readCode(CENSUS_CODE, cells.code, report, REGION)
      : readCode(CENSUS_CODE, isCounty ? '' : cells.censusCode, report),
    creditCode: readCode(CREDIT_CODE, cleanCode(text(CREDIT_CODE)), report),
  };
  const township = readText(TOWNSHIP) || named?.township;
  return { subject: township ? { ...subject, township } : subject, outlet: readText(OUTLET), hasCodeFromRegion };
}
