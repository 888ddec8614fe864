import type { Difference } from '../../../engine/records/differences';
import { type RecordContext, type QuestionKind, recordName, type RowAnswers } from '../../../engine/records/entities';
import { regionOf } from '../../../engine/records/places';
import { sheetName } from '../../../engine/records/source';
import type { Existing, Incoming } from './incoming';
import { unitTitle } from './questions';
import { updateOf } from './update';

// A waiting row as it is put to the user. Her answer is added to the row, which is then planned again.

export const QUESTION_TITLES: Readonly<Record<QuestionKind, string>> = {
  year: '年度与本项目不符',
  county: '地区与表头或本项目不符',
  column: '有的列可能影响结果',
  sharedCode: '代码相同，名称或地点不同',
  newCode: '名称相同，代码不同',
  namesake: '可能是已有的单位',
  outlet: '排放口或分项不明',
  disagreement: '同一个单位的两行数据不同',
  items: '核算环节或明细对不上',
  locked: '与已定稿或有冲突的记录不同',
  outdated: '更新之前的旧数据',
  corrected: '与软件里改正过的数不同',
  blanks: '表里空着，记录里有数',
};

export interface Act {
  /** Rows that have an act of this label can be settled alike. */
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
  readonly acts: readonly Act[];
  /** What the row would change in each record that it may be meant for. */
  readonly comparisons: readonly { readonly title: string; readonly differences: readonly Difference[] }[];
}

/** The row that a waiting record holds, with whatever has been typed into it since. */
export function heldRow(held: Existing, answers?: RowAnswers): Incoming {
  const { subject, record } = held.dossier;
  const { method, outlet, input, waiting, source = { file: '', sheet: '', row: 0, columns: {} } } = record;
  return {
    method,
    subject,
    outlet,
    input,
    source,
    held,
    context: waiting?.context,
    answers: { ...waiting?.answers, ...answers },
  };
}

function actsFor(
  kind: QuestionKind,
  { subject, record, project }: RecordContext,
  candidates: readonly Existing[],
): Act[] {
  const act = (label: string, answers: RowAnswers): Act => ({ label, answers });
  const discard = (label = '不要这一行') => act(label, { isDiscarded: true });
  if (kind === 'year') return [act(`是 ${project.year} 年的数据`, { isThisYear: true }), discard()];
  if (kind === 'column') return [act('照此计入', { isReadRightly: true }), discard()];
  if (kind === 'county') {
    const [expected, stated] = [record.waiting?.regions[0] ?? '', subject.region].map(regionOf);
    const moves = expected?.children.length === 0 ? [act(`属于${expected.name}`, { county: 'expected' })] : [];
    return [...moves, act(`确实属于${stated?.name ?? '所填的地区'}`, { county: 'stated' }), discard()];
  }
  const [first] = candidates;
  if (!first) return [act('照常导入', {}), discard()];

  const same = (label: string) =>
    candidates.map(({ id, dossier }, at) =>
      act(candidates.length > 1 ? `是第 ${at + 1} 个：${unitTitle(dossier)}` : label, { record: id }),
    );
  const others = [...(record.waiting?.answers?.others ?? []), ...candidates.map(({ id }) => id)];
  const other = act('是另一个单位', { others });
  const into = (answers: RowAnswers) => ({ ...answers, record: first.id });
  switch (kind) {
    case 'outlet':
      return [...same('是同一条，更新它'), act('另作一条记录', { isSeparate: true }), discard()];
    case 'disagreement':
      return [act('以这一行为准', into({})), discard('以另一行为准'), other];
    case 'items':
      return [
        act('是另外增加的', into({ items: 'append' })),
        act('替换对不上的', into({ items: 'replace' })),
        discard(),
      ];
    case 'blanks':
      return [discard('保留原来的数'), act('清空这几项', into({ overwrite: true }))];
    case 'locked':
      return [discard('保留现在的数'), act('改用表里的数', into({}))];
    case 'outdated':
    case 'corrected':
      return [discard('保留现在的数'), act('改用表里的数', into({ overwrite: true }))];
    default:
      return [...same('是同一个单位，更新它'), other, discard()];
  }
}

/** `find` gives the record that now stands for an id, if any does. Comparing takes most of the time. */
export function describeWaiting(
  held: Existing,
  find: (id: string) => Existing | undefined,
  compares: boolean,
): WaitingRow {
  const { dossier } = held;
  const { waiting, source } = dossier.record;
  const kind = waiting?.kind ?? 'namesake';
  const candidates = [...new Set(waiting?.candidates.flatMap((id) => find(id) ?? []))];
  const row = heldRow(held, { overwrite: true, ...(kind === 'items' && { items: 'replace' }) });
  return {
    id: held.id,
    kind,
    name: recordName(dossier),
    details: [dossier.subject.township, dossier.subject.censusCode || dossier.subject.creditCode]
      .filter(Boolean)
      .join(' '),
    origin: source ? `${sheetName(source)}第 ${source.row} 行` : '',
    reason: waiting?.reason ?? '',
    acts: actsFor(kind, dossier, candidates),
    comparisons: (compares ? candidates.slice(0, 3) : []).map((each) => ({
      title: unitTitle(each.dossier),
      differences: updateOf(each, row).differences,
    })),
  };
}

/** Looks records up by their own ids, and by those of the records that were joined into them. */
export function recordFinder(records: readonly Existing[]): (id: string) => Existing | undefined {
  const live = records.filter(({ dossier }) => !dossier.record.waiting);
  const byId = new Map(live.flatMap((each) => (each.dossier.record.joined ?? []).map((id) => [id, each] as const)));
  for (const each of live) byId.set(each.id, each);
  return (id) => byId.get(id);
}
