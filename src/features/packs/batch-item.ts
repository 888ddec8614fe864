import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import type { Pack, ValidationError } from '../../engine/calc';
import { codeMatchScore, type IndexedManual, INDUSTRY_KIND, INDUSTRY_MANUALS, packTitle } from '../../engine/reference';
import { checkManual } from '../../files/import/packs/manual/check-manual';
import { keepCorrections } from '../../files/import/packs/manual/kept-corrections';
import type { CheckedManual, Corrections, ManualReading } from '../../files/import/packs/manual/manual';
import type { PackHead } from '../../storage/records/packs';

export interface PdfEntry {
  readonly name: string;
  readonly open: () => Promise<Blob | ValidationError>;
}

/** A PDF that has been read. Its bytes stay on the disk, or in their zip. */
export interface ReadPdf extends PdfEntry {
  readonly sha256: string;
  /** Of each page, from the first. */
  readonly rotations: readonly number[];
}

interface Item {
  readonly id: number;
  readonly fileName: string;
}

/** What the user may change about a manual. */
export interface ManualChoices {
  readonly name: string;
  readonly version: string;
  readonly source: string;
  /** Its number in the index, or empty. */
  readonly manual: string;
  /** For the rows that have none. */
  readonly codes: string;
  readonly corrections: Corrections;
}

export interface ManualCounts {
  readonly lines: number;
  readonly usable: number;
  readonly doubtful: number;
  readonly uncoded: number;
  readonly codes: readonly string[];
  readonly losses: number;
}

export interface ManualItem extends Item, ManualChoices {
  readonly type: 'manual';
  /** Undefined if it was pasted. */
  readonly pdf: ReadPdf | undefined;
  /** Compressed, and outside the page's heap: a batch may have hundreds. */
  readonly reading: Blob;
  /** Empty unless the manual prints its title. */
  readonly coverTitle: string;
  readonly ownName: string;
  /** Set while its version is the one that it was given to tell it from another of its name. */
  readonly hasNamesake?: boolean;
  readonly counts: ManualCounts;
  /** `installed`: a pack was made from this PDF before it was dropped, and nothing has been changed here. */
  readonly state: 'unsaved' | 'installed' | 'saved';
  /** The title of the pack that this page saved it as, which it may replace unasked. */
  readonly savedAs?: string;
}

/** A PDF with tables, but none in the industry manuals' layout. */
export interface TablesItem extends Item {
  readonly type: 'tables';
  readonly pdf: ReadPdf;
  readonly cause: string;
  /** Set if the user asked for tables by region, or if they look like such. */
  readonly isRegional: boolean;
  readonly isSaved?: boolean;
}

export interface UnusedItem extends Item {
  readonly type: 'refused' | 'repeat';
  readonly cause: string;
}

export type BatchItem = ManualItem | TablesItem | UnusedItem;

export const storeReading = (reading: ManualReading): Blob =>
  new Blob([deflateSync(strToU8(JSON.stringify(reading)), { level: 1 })]);

export async function loadReading({ reading }: Pick<ManualItem, 'reading'>): Promise<ManualReading> {
  // oxlint-disable-next-line typescript/no-unsafe-return -- `storeReading` wrote it
  return JSON.parse(strFromU8(inflateSync(new Uint8Array(await reading.arrayBuffer()))));
}

export const manualLabel = ({ codes, title }: IndexedManual): string => `${codes} ${title}`.trim();

export const indexedManual = (number: string) => INDUSTRY_MANUALS.find((each) => each.number === number);

function manualTitle({ coverTitle, manual }: Pick<ManualItem, 'coverTitle' | 'manual'>): string {
  const indexed = indexedManual(manual);
  return coverTitle || (indexed ? manualLabel(indexed) : '');
}

type CheckChoices = Pick<ManualItem, 'coverTitle' | 'manual' | 'codes' | 'corrections'>;

export function checkItem(reading: ManualReading, item: CheckChoices): CheckedManual {
  return checkManual({ ...reading, title: manualTitle(item) }, item.corrections, item.codes);
}

export function countLines({ skipped }: ManualReading, { lines, usable }: CheckedManual): ManualCounts {
  return {
    lines: lines.length,
    usable,
    doubtful: lines.filter(({ problem }) => problem).length,
    uncoded: lines.filter(({ row }) => !row.codes).length,
    codes: [...new Set(lines.map(({ row }) => row.codes))].filter(Boolean),
    losses: skipped.filter(({ isLoss }) => isLoss).length,
  };
}

/** What to call a manual that is not in the index. Several may have one cover, so it starts with a code. */
export function ownNameOf({ lines }: ManualReading, coverTitle: string, pdf: ReadPdf | undefined): string {
  const [first] = lines;
  if (coverTitle) return /\d\d/.test(coverTitle) ? coverTitle : `${first?.row.codes ?? ''} ${coverTitle}`.trim();
  return pdf?.name.replace(/\.pdf$/i, '').trim() || first?.table || '粘贴的系数表';
}

type NameFacts = Pick<ManualItem, 'coverTitle' | 'ownName' | 'manual' | 'pdf'>;

/** The name and source that the manual gives, with the first version that no title in `taken` has. */
export function defaultNames(item: NameFacts, taken: ReadonlySet<string>) {
  const [title, indexed] = [manualTitle(item), indexedManual(item.manual)];
  const name = indexed ? manualLabel(indexed) : item.ownName;
  let count = 1;
  while (taken.has(packTitle({ name, version: `第 ${count} 版` }))) count += 1;
  const source = title ? `《${title}》` : (item.pdf?.name ?? name);
  return { name, version: `第 ${count} 版`, source, hasNamesake: count > 1 };
}

export const titleOf = ({ name, version }: ManualChoices): string =>
  packTitle({ name: name.trim(), version: version.trim() });

export function packOf(item: ManualItem, reading: ManualReading): Pack {
  const { name, version, source, manual, pdf } = item;
  const { rows } = checkItem(reading, item);
  const pack = { name: name.trim(), version: version.trim(), source: source.trim(), kind: INDUSTRY_KIND, rows };
  const corrections = keepCorrections(reading, item.corrections);
  const facts = { ...(manual && { manual }), ...(corrections.length > 0 && { corrections }) };
  return pdf ? { ...pack, pdfs: [{ name: pdf.name, sha256: pdf.sha256, ...facts }] } : pack;
}

/** Why a manual cannot be saved as it stands. */
export function saveProblem({ name, version, source, counts }: ManualItem): string | undefined {
  if (counts.usable === 0) {
    return counts.uncoded > 0 ? '表中和标题中都没有行业代码。请填写行业代码。' : '没有可用的行。请先更正存疑的行。';
  }
  const blank = Object.entries({ 名称: name, 版本: version, 来源: source }).find(([, text]) => !text.trim());
  return blank && `请填写${blank[0]}。`;
}

export const wouldReplace = (item: ManualItem, installed: ReadonlySet<string>): boolean =>
  titleOf(item) !== item.savedAs && installed.has(titleOf(item));

/** A warning if a manual is matched to one of the index that covers none of its rows. */
export function matchWarning({ manual, counts: { codes } }: ManualItem): string | undefined {
  const covered = indexedManual(manual)?.codes;
  const numbers = codes.join().match(/\d{2,4}/g) ?? [];
  if (!covered || numbers.length === 0) return undefined;
  const fits = numbers.some((code) => codeMatchScore(covered, code) !== undefined);
  return fits ? undefined : `表中的行业代码 ${codes[0]} 不属于所选的手册，请核对。`;
}

export const namesakeNote = ({ version }: ManualItem): string => `与另一个文件或系数包同名，存为${version}，互不替换。`;

/** In the order of the list: what needs the user most is first. */
export const STATUS_LABELS = {
  blocked: '待处理',
  refused: '未读入',
  doubtful: '待核对',
  tables: '待指定',
  ready: '可保存',
  saved: '已保存',
  installed: '已导入过',
  repeat: '重复',
} as const;

export interface ItemStatus {
  readonly status: keyof typeof STATUS_LABELS;
  readonly note: string;
}

function statusOf(item: BatchItem, installed: readonly PackHead[], titles: ReadonlySet<string>): ItemStatus {
  if (item.type === 'tables') {
    const packs = installed.filter(({ pdfs }) => pdfs?.some(({ sha256 }) => sha256 === item.pdf.sha256));
    const note = `系数包“${packs.map(packTitle).join('”“')}”`;
    if (packs.length > 0) return { status: item.isSaved ? 'saved' : 'installed', note };
  }
  if (item.type !== 'manual') return { status: item.type, note: item.cause };
  const { state, counts, manual, pdf } = item;
  if (state !== 'unsaved') return { status: state, note: `系数包“${titleOf(item)}”` };
  const problem =
    saveProblem(item) ??
    (wouldReplace(item, titles) ? `已有系数包“${titleOf(item)}”。请点击“核对”，改版本或确认替换。` : undefined);
  if (problem) return { status: 'blocked', note: problem };
  const namesake = item.hasNamesake ? namesakeNote(item) : '';
  const note = (matchWarning(item) ?? '') + namesake;
  const isDoubtful = note !== '' || (pdf !== undefined && !manual) || counts.doubtful + counts.losses > 0;
  return { status: isDoubtful ? 'doubtful' : 'ready', note };
}

export const isUnsaved = (item: BatchItem): item is ManualItem => item.type === 'manual' && item.state === 'unsaved';

export interface ListedItem extends ItemStatus {
  readonly item: BatchItem;
}

export function inListOrder(items: readonly BatchItem[], installed: readonly PackHead[]): ListedItem[] {
  const [order, titles] = [Object.keys(STATUS_LABELS), new Set(installed.map(packTitle))];
  return items
    .map((item) => ({ item, ...statusOf(item, installed, titles) }))
    .sort((a, b) => order.indexOf(a.status) - order.indexOf(b.status));
}
