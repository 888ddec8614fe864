import type { Raw } from '../calc/raw';
import { ValidationError } from '../calc/text';
import { assess, type Assessment } from '../records/assess';
import { withChanges } from '../records/changes';
import type { SourceRecord } from '../records/entities';
import { changesFor, type OutletReply } from './outlet-questions';
import { subjectTotals } from './subject-total';
import { assessTestRecord, INDUSTRIAL_CLASS, sampled } from './testing';

// A made-up machine shop, for the tests of outlets. Its coefficients are no manual's.

export const ONE_UNIT = { id: 'shop', name: '甲厂' };

/** A typed row with an amount of its own, in tonnes, and a coefficient in kg/t. */
export const row = (substance: string, amount: number | '', coefficient: number, more: Raw = {}): Raw => ({
  substance,
  amount,
  coefficient,
  unit: '千克/吨-原料',
  ...more,
});

export const section = (name: string, lines: readonly Raw[], more: Raw = {}): Raw => ({
  name,
  source: '示例',
  kBy: '直接填 k',
  k: 1,
  lines,
  ...more,
});

/** 90 kg, all of it discharged. */
export const WELDING = section('焊接', [row('pm', 10, 9, { outlet: '无组织' })]);

/** 1,200 kg. With 95 % collected, 60 kg escape, 1,083 kg are removed and 57 kg leave by the stack. */
export const blasting = (line: Raw = {}, more: Raw = {}): Raw =>
  section('抛丸', [row('pm', 600, 2, { collection: 95, efficiency: 95, outlet: 'DA001', ...line })], more);

/** 1,600 kg: 320 kg escape, 640 kg are removed and 640 kg leave by the stack. */
export const PAINTING = section('喷漆', [row('vocs', 4, 400, { collection: 80, efficiency: 50, outlet: 'DA002' })]);

export const shop = (stages: readonly Raw[], options: Parameters<typeof assessTestRecord>[2] = {}): Assessment =>
  assessTestRecord('industry.coefficient', { stages }, { ...ONE_UNIT, ...options });

/** 1 kg for each mg/m³, in a million m³. */
export function stack(outlet: string, concentrations: Raw = { pm: 40 }, more: Raw = {}): Assessment {
  const samples = ['02', '05', '08', '11'].map((month) => ({ date: `2017-${month}-10`, concentrations }));
  return sampled({ ...ONE_UNIT, outlet }, { ...INDUSTRIAL_CLASS, medium: '废气', samples, ...more });
}

export const revised = ({ id, context }: Assessment, change: (record: SourceRecord) => SourceRecord): Assessment =>
  assess(id, { ...context, record: change(context.record) });

export const questionsOf = (records: readonly Assessment[]) =>
  subjectTotals(records).flatMap(({ outletQuestions }) => outletQuestions);

/** The records after one reply to each open question, in order. */
export function replied(records: readonly Assessment[], ...replies: readonly OutletReply[]): Assessment[] {
  const edits = questionsOf(records).map((question, index) => {
    const changes = changesFor(question, replies[index] ?? {});
    if (!changes || changes instanceof ValidationError) throw new Error(`Reply ${index + 1} is refused`);
    return { id: question.record.id, changes };
  });
  const changesTo = (id: string) => edits.flatMap((edit) => (edit.id === id ? edit.changes : []));
  return records.map(({ id, context }) => assess(id, withChanges(context, changesTo(id))));
}
