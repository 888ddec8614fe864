import { hashOf } from '../../../engine/calc/hash';
import { quote } from '../../../engine/calc/text';
import { areaName, repeatsRegion } from '../../../engine/records/area-subject';
import { canonicalJson } from '../../../engine/records/canonical';
import {
  type RecordContext,
  type Project,
  type QuestionKind,
  recordName,
  type Subject,
} from '../../../engine/records/entities';
import { regionsOverlap, subjectRegion, findCanonicalRegion } from '../../../engine/records/places';
import { comparableYear } from '../../../engine/records/project-year';
import { sheetName } from '../../../engine/records/source';
import { regionName } from '../../../engine/reference/regions';
import type { ExistingRecord, IncomingRow } from './incoming';

// Why a row waits.

export interface ImportQuestion {
  readonly kind: QuestionKind;
  readonly candidates: readonly ExistingRecord[];
  /** The other row that the same import has for its record. */
  readonly rival?: IncomingRow;
}

/** Identifies a row by its content, whatever file it comes in. */
export const rowKeyOf = ({ waitingRecord, method, subject, outlet, input, rowContext }: IncomingRow): string =>
  waitingRecord?.context.record.waiting?.key ??
  hashOf(
    canonicalJson([method, subject, outlet, input, rowContext?.year, ...(rowContext?.doubt ? [rowContext.doubt] : [])]),
  ).slice(0, 20);

export const isOfOtherYear = ({ rowContext, answers }: IncomingRow, { year }: Project): boolean =>
  !answers?.isThisYear && rowContext?.year !== undefined && !rowContext.year.includes(comparableYear({ year }));

/** The area of the row's sheet or of the project, if the row lies outside it. */
export function expectedArea(
  { subject, rowContext }: Pick<IncomingRow, 'subject' | 'rowContext'>,
  project: Project,
): string | undefined {
  const place = subjectRegion(subject);
  return [rowContext?.area ?? '', project.region].find((code) => {
    const area = findCanonicalRegion(code);
    return place && area && !regionsOverlap(place, area);
  });
}

/** Moves a subject whose county was mistyped to the intended county. */
export function movedTo(subject: Subject, region: string): Subject {
  const { censusCode } = subject;
  const isPrefixed = /^\d{12}$/.test(censusCode) && censusCode.startsWith(subject.region);
  const name = repeatsRegion(subject) ? areaName(region) : subject.name;
  return { ...subject, name, region, censusCode: isPrefixed ? region + censusCode.slice(6) : censusCode };
}

/** 佛堂镇的“新村”（330782101204）. */
export function subjectTitle(
  context: Pick<RecordContext, 'subject'> & { readonly record: { readonly outlet: string } },
): string {
  const { township, censusCode, creditCode } = context.subject;
  const code = censusCode || creditCode;
  return `${township ? `${township}的` : ''}${quote(recordName(context))}${code && `（${code}）`}`;
}

export function questionText({ kind, candidates, rival }: ImportQuestion, row: IncomingRow, project: Project): string {
  const others = candidates
    .slice(0, 3)
    .map(({ context }) => subjectTitle(context))
    .join('、');
  const rivalRow = rival && `${sheetName(rival.source)}第 ${rival.source.row} 行`;
  const area = expectedArea(row, project) ?? '';
  const reasons: Record<QuestionKind, string> = {
    year: `表中写的是 ${row.rowContext?.year} 年，本项目是 ${project.year} 年。该行是否为本项目年度的数据？`,
    county: `该行的地区是${regionName(row.subject.region)}，而${area === project.region ? '本项目' : '该表'}是${regionName(area)}的。该行属于哪个地区？`,
    column: `${row.rowContext?.doubt}该行是否按当前的读取结果计入？${others && `放弃该行，不会删除已有的${others}。`}`,
    sharedCode: `代码与已有的${others}相同，名称、地点或另一个代码却不同。是否为同一单位？`,
    newCode: `与已有的${others}同名，代码却不同。是否为同一单位变更了代码？`,
    namesake: `可能就是已有的${others}，但不能确定。是否为同一单位？`,
    outlet: `该单位已有${others}，无法判断该行是否为同一个排放口或分项。是否为同一条记录？`,
    disagreement: `与${rivalRow}是同一个单位，数据却不同。以哪一行为准？`,
    items: `${others}已有的核算环节或明细，与该行的不匹配。是另外增加的，还是用于替换的？`,
    locked: `${others}已定稿或有冲突，而该行的数与它不同。要更新，请先撤销定稿或处理冲突。`,
    outdated: `该行是${others}以前的数，此后更新过。是否改回该行的数据？`,
    corrected: `${others}导入后在软件中改过，该行填的仍是修改前的数据。是否改回？`,
    blanks: `该行有空白单元格，而${others}的相应项已有数据。是否清空？`,
  };
  return reasons[kind];
}
