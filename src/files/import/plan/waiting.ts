import type { Difference } from '../../../engine/records/differences';
import { type RecordContext, type QuestionKind, recordName, type RowAnswers } from '../../../engine/records/entities';
import { findCanonicalRegion } from '../../../engine/records/places';
import { sheetName } from '../../../engine/records/source';
import type { ExistingRecord, IncomingRow } from './incoming';
import { subjectTitle } from './questions';
import { applyRow } from './update';

// A waiting row as it is shown to the user. The answer is added to the row, which is then planned again.

export const WAITING_TITLES: Readonly<Record<QuestionKind, string>> = {
  year: '年度与本项目不符',
  county: '地区与表头或本项目不符',
  column: '有的列可能影响结果',
  sharedCode: '代码相同，名称或地点不同',
  newCode: '名称相同，代码不同',
  namesake: '可能是已有的单位',
  outlet: '排放口或分项不明',
  disagreement: '同一个单位的两行数据不同',
  items: '核算环节或明细不匹配',
  locked: '与已定稿或有冲突的记录不同',
  outdated: '更新之前的旧数据',
  corrected: '与软件中改正过的数不同',
  blanks: '表中为空，记录中有数据',
};

export interface RowAction {
  /** Rows that have an action with this label can be settled together. */
  readonly label: string;
  readonly answers: RowAnswers;
}

export interface WaitingRow {
  /** The waiting record's id, or in a preview the row's place in the files. */
  readonly id: string;
  readonly kind: QuestionKind;
  readonly name: string;
  /** Its township and its code. */
  readonly details: string;
  readonly origin: string;
  readonly reason: string;
  readonly actions: readonly RowAction[];
  /** What the row would change in each record that it may be meant for. */
  readonly comparisons: readonly { readonly title: string; readonly differences: readonly Difference[] }[];
}

/** The row that a waiting record holds, with whatever has been typed into it since. */
export function toIncomingRow(waitingRecord: ExistingRecord, answers?: RowAnswers): IncomingRow {
  const { subject, record } = waitingRecord.context;
  const { method, outlet, input, waiting, source = { file: '', sheet: '', row: 0, columns: {} } } = record;
  const allAnswers = { ...waiting?.answers, ...answers };
  return { method, subject, outlet, input, source, waitingRecord, rowContext: waiting?.context, answers: allAnswers };
}

function actionsFor(kind: QuestionKind, context: RecordContext, candidates: readonly ExistingRecord[]): RowAction[] {
  const { subject, record, project } = context;
  const action = (label: string, answers: RowAnswers): RowAction => ({ label, answers });
  const discard = (label = '放弃该行') => action(label, { isDiscarded: true });
  if (kind === 'year') return [action(`是 ${project.year} 年的数据`, { isThisYear: true }), discard()];
  if (kind === 'column') return [action('照此计入', { isReadRightly: true }), discard()];
  if (kind === 'county') {
    const [expected, stated] = [record.waiting?.regions[0] ?? '', subject.region].map(findCanonicalRegion);
    const moves = expected?.children.length === 0 ? [action(`属于${expected.name}`, { county: 'expected' })] : [];
    return [...moves, action(`确实属于${stated?.name ?? '所填的地区'}`, { county: 'stated' }), discard()];
  }
  const [first] = candidates;
  if (!first) return [action('照常导入', {}), discard()];

  const same = (label: string) =>
    candidates.map(({ id, context }, index) =>
      action(candidates.length > 1 ? `是第 ${index + 1} 个：${subjectTitle(context)}` : label, { record: id }),
    );
  const others = [...(record.waiting?.answers?.others ?? []), ...candidates.map(({ id }) => id)];
  const other = action('是另一个单位', { others });
  const into = (answers: RowAnswers) => ({ ...answers, record: first.id });
  switch (kind) {
    case 'outlet':
      return [...same('是同一条，更新它'), action('另作一条记录', { isSeparate: true }), discard()];
    case 'disagreement':
      return [action('以该行为准', into({})), discard('以另一行为准'), other];
    case 'items':
      return [
        action('是另外增加的', into({ items: 'append' })),
        action('替换不匹配的部分', into({ items: 'replace' })),
        discard(),
      ];
    case 'blanks':
      return [discard('保留原来的数'), action('清空这几项', into({ overwrite: true }))];
    case 'locked':
      return [discard('保留当前的数'), action('改用表中的数', into({}))];
    case 'outdated':
    case 'corrected':
      return [discard('保留当前的数'), action('改用表中的数', into({ overwrite: true }))];
    default:
      return [...same('是同一个单位，更新它'), other, discard()];
  }
}

type FindRecord = (id: string) => ExistingRecord | undefined;

/** Comparing takes most of the time, so it is optional. */
export function describeWaiting(waitingRecord: ExistingRecord, find: FindRecord, compares: boolean): WaitingRow {
  const { context } = waitingRecord;
  const { waiting, source } = context.record;
  const { township, censusCode, creditCode } = context.subject;
  const kind = waiting?.kind ?? 'namesake';
  const candidates = [...new Set(waiting?.candidates.flatMap((id) => find(id) ?? []))];
  const row = toIncomingRow(waitingRecord, { overwrite: true, ...(kind === 'items' && { items: 'replace' }) });
  return {
    id: waitingRecord.id,
    kind,
    name: recordName(context),
    details: [township, censusCode || creditCode].filter(Boolean).join(' '),
    origin: source ? `${sheetName(source)}第 ${source.row} 行` : '',
    reason: waiting?.reason ?? '',
    actions: actionsFor(kind, context, candidates),
    comparisons: (compares ? candidates.slice(0, 3) : []).map((each) => ({
      title: subjectTitle(each.context),
      differences: applyRow(each, row).differences,
    })),
  };
}

/** Looks records up by their own ids, and by those of the records that were joined into them. */
export function recordFinder(records: readonly ExistingRecord[]): FindRecord {
  const live = records.filter(({ context }) => !context.record.waiting);
  const byId = new Map(live.flatMap((each) => (each.context.record.joined ?? []).map((id) => [id, each] as const)));
  for (const each of live) byId.set(each.id, each);
  return (id) => byId.get(id);
}
