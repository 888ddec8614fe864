import { groupBy, type Pack } from '../engine/calc';
import { BUILT_IN_TRADES, industryCodesInPack, METHODS, rowsOfIndustry, WASTE_PLANT_CODE } from '../engine/methods';
import { slotsMissingFrom } from '../engine/records';
import {
  classesUnder,
  codeMatchScore,
  type IndexedManual,
  INDUSTRY_KIND,
  INDUSTRY_MANUALS,
  manualsFor,
  SOURCE_MANUALS,
} from '../engine/reference';

export const STATUS_LABELS = { whole: '已有', partial: '不全', lacking: '没有' } as const;
export type Status = keyof typeof STATUS_LABELS;

/** What this computer has of one manual. */
export interface Coverage {
  readonly manual: IndexedManual;
  /** The kind of pack to import for it. */
  readonly kind: string;
  readonly status: Status;
  readonly packs: readonly Pack[];
  /** Why it is only partial. */
  readonly shortfalls: readonly string[];
}

const MAX_LISTED = 6;

const listSome = (names: readonly string[]): string =>
  names.slice(0, MAX_LISTED).join('、') + (names.length > MAX_LISTED ? ` 等 ${names.length} 个` : '');

const isFromPdf = ({ pdfs = [] }: Pack): boolean => pdfs.length > 0;
const NOT_FROM_PDF = '不是从 PDF 读入的，不一定完整';

/** Whether a manual is the most specific one for a class. */
const isManualOf = (manual: IndexedManual, code: string): boolean =>
  codeMatchScore(manual.codes, code) === codeMatchScore(manualsFor(code)[0]?.codes ?? '', code);

/** The manual that lists these codes, or else the closest to their first. */
function manualOfCodes(codes: string): IndexedManual | undefined {
  const candidates = manualsFor(/\d+/.exec(codes)?.[0] ?? '');
  const classes = classesUnder(codes);
  const listsAll = (manual: IndexedManual) =>
    classes.every(({ code }) => codeMatchScore(manual.codes, code) !== undefined);
  return candidates.find(listsAll) ?? candidates[0];
}

/** A pack that was read from known manuals belongs to those alone, whatever codes their tables have. */
function manualsOf(pack: Pack): IndexedManual[] {
  const numbers = (pack.pdfs ?? []).map(({ manual }) => manual);
  const matched = INDUSTRY_MANUALS.filter(({ number }) => numbers.includes(number));
  if (matched.length > 0 && !numbers.includes(undefined)) return matched;
  return [...new Set([...matched, ...industryCodesInPack(pack).flatMap((codes) => manualOfCodes(codes) ?? [])])];
}

/** The gaps in the pack that has the fewest, since a later pack may mend an earlier. */
function describeGaps(packs: readonly Pack[], isOwn: (codes: string) => boolean): string | false {
  const gapsIn = (pack: Pack) =>
    industryCodesInPack(pack)
      .filter(isOwn)
      .map((codes) => ({ codes, count: rowsOfIndustry(pack, codes).filter(({ coefficient }) => !coefficient).length }));
  const byCodes = [...groupBy(packs.flatMap(gapsIn), ({ codes }) => codes).values()];
  const count = byCodes.reduce((sum, own) => sum + Math.min(...own.map((each) => each.count)), 0);
  return count > 0 && `${count} 行缺产污系数`;
}

function judge(manual: IndexedManual, kind: string, packs: readonly Pack[], has: boolean, causes: (string | false)[]) {
  const shortfalls = has ? causes.filter((cause) => cause !== false) : [];
  const status: Status = has ? (shortfalls.length > 0 ? 'partial' : 'whole') : 'lacking';
  return { manual, kind, status, packs, shortfalls };
}

function industryCoverage(manual: IndexedManual, packs: readonly Pack[]): Coverage {
  const classes = classesUnder(manual.codes).flatMap(({ code }) => (isManualOf(manual, code) ? code : []));
  const wanted = classes.filter((code) => !BUILT_IN_TRADES.some((each) => each.code === code));
  const listed = packs.flatMap(industryCodesInPack);
  const absent = wanted.filter((code) => listed.every((codes) => codeMatchScore(codes, code) === undefined));
  const isBuiltIn = classes.length > 0 && wanted.length === 0;
  const isOwn = (codes: string) => packs.some(isFromPdf) || manualOfCodes(codes) === manual;
  const causes = [
    absent.length > 0 && `没有 ${listSome(absent)} 的表`,
    describeGaps(packs, isOwn),
    !packs.some(isFromPdf) && NOT_FROM_PDF,
  ];
  return judge(
    manual,
    INDUSTRY_KIND,
    packs,
    packs.length > 0 || wanted.length < classes.length,
    isBuiltIn ? [] : causes,
  );
}

function sourceCoverage(title: string, all: readonly Pack[]): Coverage {
  const forms = [...new Set(METHODS.flatMap(({ packForm }) => (packForm?.manual === title ? packForm : [])))];
  const tables = forms.map((form) => {
    const packs = all.filter(({ kind }) => kind === form.kind);
    return { kind: form.kind, title: form.title, packs, missing: slotsMissingFrom(form, packs) };
  });
  if (title === SOURCE_MANUALS.facilities) {
    const packs = all.filter((pack) => industryCodesInPack(pack).includes(WASTE_PLANT_CODE));
    tables.push({ kind: INDUSTRY_KIND, title: '生活垃圾处理厂的系数', packs, missing: 0 });
  }
  const causes = tables.map(({ title: table, packs, missing }) => {
    if (packs.length === 0) return `没有${table}`;
    return missing > 0 ? `${table}缺 ${missing} 项` : !packs.some(isFromPdf) && `${table}${NOT_FROM_PDF}`;
  });
  const packs = tables.flatMap((table) => table.packs);
  const kind = (tables.find((_, index) => causes[index]) ?? tables[0])?.kind ?? INDUSTRY_KIND;
  return judge({ number: '', codes: '', title }, kind, packs, packs.length > 0, causes);
}

/** Every manual that the 2021 manual points to: the industries', and then the other sources'. */
export function listCoverage(packs: readonly Pack[]): Coverage[] {
  const pairs = packs.flatMap((pack) => manualsOf(pack).map((manual) => ({ manual, pack })));
  const byManual = groupBy(pairs, ({ manual }) => manual);
  return [
    ...INDUSTRY_MANUALS.map((manual) => industryCoverage(manual, byManual.get(manual)?.map(({ pack }) => pack) ?? [])),
    ...Object.values(SOURCE_MANUALS).map((title) => sourceCoverage(title, packs)),
  ];
}
