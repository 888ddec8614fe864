import { citeItem } from '../../calc/describe';
import { FILING_KEYS } from '../../calc/filing';
import type { Finding } from '../../calc/finding';
import { flattenEntries, type FormEntry } from '../../calc/inputs/entries';
import { getIn, textOf } from '../../calc/raw';
import { listedTitle } from '../../methods';
import type { Assessment } from '../../records/assess';
import { type RecordContext, recordName, type Subject } from '../../records/entities';
import { sourceCell } from '../../records/source';
import { formQuestions } from '../../records/steps';
import type { Summary } from '../summary';
import { type AnomaliesById, type Anomaly, ANOMALY_LABELS } from './anomaly';
import type { TownshipCoverage } from './coverage';
import { describeResult } from './format-figures';

interface SendBackItem extends Pick<Anomaly, 'field'> {
  readonly label: string;
  readonly message: string;
  readonly path?: string;
}

/** One township's 退回清单, as plain data. */
export interface SendBackList {
  readonly title: string;
  readonly fileName: string;
  readonly missing: readonly Subject[];
  /** `findings` come from the record's summary. They are empty if only a note is sent back. */
  readonly records: readonly (Pick<Summary, 'id' | 'findings'> & { readonly anomalies: readonly SendBackItem[] })[];
}

/** The records' anomalies and notes, by record id. */
export interface ReviewRemarks {
  readonly anomalies: AnomaliesById;
  readonly notes: ReadonlyMap<string, unknown>;
}

/** The records to send back. An empty record is reported as a missing subject, and not as a list of blank fields. */
export function listRecordsToSendBack(township: TownshipCoverage, { anomalies, notes }: ReviewRemarks): Summary[] {
  return township.reporters.flatMap(({ records, status }) =>
    records.filter(
      ({ id, findings }) => notes.has(id) || (status !== 'missing' && (findings.length > 0 || anomalies.has(id))),
    ),
  );
}

const identify = ({ name, region, censusCode, creditCode }: Subject) => ({ name, region, censusCode, creditCode });

export function buildSendBack(
  township: TownshipCoverage,
  remarked: ReviewRemarks,
): Pick<SendBackList, 'missing' | 'records'> {
  const missing = township.reporters.filter(({ status }) => status === 'missing');
  const blank = new Set(missing.flatMap(({ records }) => records));
  return {
    missing: missing.map((each) => identify(each.subject)),
    records: listRecordsToSendBack(township, remarked).map((record) => ({
      id: record.id,
      findings: blank.has(record) ? [] : record.findings,
      anomalies: (remarked.anomalies.get(record.id) ?? []).map(({ kind, path, field, describe }) => ({
        label: ANOMALY_LABELS[kind],
        message: describe(),
        path,
        field,
      })),
    })),
  };
}

export type SendBackRow = readonly [
  name: string,
  code: string,
  cell: string,
  item: string,
  typed: string,
  kind: string,
  cause: string,
];

const codeOf = ({ censusCode, creditCode }: Subject): string => censusCode || creditCode;

export function missingSubjectRow(subject: Subject): SendBackRow {
  return [subject.name, codeOf(subject), '', '', '', '未报', '尚未收到该单位的数据。请补报；无须上报的，请说明原因。'];
}

/** A field's label as the form shows it, with its groups and rows, and the value typed in it. */
function describeField(path: string, entries: readonly FormEntry[], { method, context }: Assessment): string[] {
  const filing = FILING_KEYS.find((key) => path.startsWith(`${key}.`));
  if (filing) {
    const key = path.slice(filing.length + 1).replace(/\.reason$/, '');
    const [figure, unit] = ['reported', 'reportedUnits'].map((map) => textOf(getIn(context.record.input, [map, key])));
    return [`${describeResult(key).label}填报值`, figure ? `${figure} ${unit || describeResult(key).unit}` : ''];
  }
  const chain = entries.filter(({ name }) => path === name || path.startsWith(`${name}.`));
  const labels = chain.map((entry) => {
    const row = Number.parseInt(path.slice(entry.name.length + 1));
    return entry.kind === 'list' && row >= 0 ? `${entry.field.rowLabel} ${row + 1}` : entry.label;
  });
  const own = chain[chain.length - 1];
  const items = own?.kind === 'group' && !own.item ? own.entries.flatMap(({ item }) => item ?? []) : [];
  const item =
    items.length > 1 && /^\d+$/.test(items.join(''))
      ? `第 ${items[0]} 至 ${items[items.length - 1]} 项`
      : citeItem(own?.item ?? '');
  const form = item.startsWith('第') && method.form ? method.form : '';
  const typed = own?.kind === 'leaf' && own.display ? `${own.display} ${own.isValid ? own.unit : ''}` : '';
  return [`${form}${item} ${labels.join('：')}`.trim(), typed.trim()];
}

/** A record's rows in the 退回清单. `assessment` is undefined if the record cannot be calculated. */
export function listSendBackRows(
  context: RecordContext,
  assessment: Assessment | undefined,
  remarks: { findings: readonly Finding[]; anomalies: readonly SendBackItem[]; notes: readonly string[] },
): SendBackRow[] {
  const { heading = [], inputs = [] } = assessment ? formQuestions(assessment) : {};
  const entries = flattenEntries([...heading, ...inputs]);
  const questions: SendBackItem[] = [
    ...remarks.findings.flatMap((each) =>
      each.level === 'note' ? [] : { ...each, label: each.level === 'error' ? '错误' : '提醒' },
    ),
    ...remarks.anomalies,
    ...remarks.notes.map((message) => ({ label: '批注', message })),
  ];
  const [name, code] = [recordName(context), codeOf(context.subject)];
  return questions.map(({ label, message, path, field }) => {
    if (field) return [context.subject.name, code, '', field.item, field.typed, label, message];
    const [item = '', typed = ''] = path && assessment ? describeField(path, entries, assessment) : [];
    const cell = sourceCell(context.record, path) ?? '';
    return [name, code, cell, item || (assessment ? listedTitle(assessment.topic) : ''), typed, label, message];
  });
}
