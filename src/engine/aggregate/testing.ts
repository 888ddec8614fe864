import { toNumber } from '../calc/exact';
import { FLOWS } from '../calc/node';
import type { Raw } from '../calc/raw';
import { resultUnit } from '../calc/working';
import type { Edition } from '../methods/definition/parts';
import { assess, type Assessment } from '../records/assess';
import { BLANK_SUBJECT, type Overrides, type Subject } from '../records/entities';
import { flowKey } from '../records/substances';
import { listLeftOut } from './details';
import { type Ledger, buildLedger } from './ledger';
import { WHOLE_COUNTRY, findPlace } from './place-tree';
import { subjectTotals } from './subject-total';
import { listedName, type Summary, createSummary } from './summary';
import { sliceOf, sumFlow, type TotalScope } from './total';
import { listUnsettled } from './unsettled';

// Made-up records, for the tests of the totals.

type TestSubject = Partial<Subject> & {
  readonly id?: string;
  readonly outlet?: string;
  readonly overrides?: Overrides;
};

let count = 0;

export function assessTestRecord(
  method: string,
  input: Raw,
  options: TestSubject = {},
  villages: readonly Assessment[] = [],
): Assessment {
  count += 1;
  const { id = `s${count}`, outlet = '', overrides = {}, ...subject } = options;
  const context = {
    project: { name: '', year: '2017', region: '', overrides: {} },
    subject: { ...BLANK_SUBJECT, name: `单位${id}`, region: '330782', ...subject },
    record: { projectId: 'p', subjectId: id, outlet, method, input, overrides },
  };
  return assess(String(count).padStart(6, '0'), context, villages);
}

export const toSummary = (each: Assessment): Summary =>
  createSummary({ ...each, isDeleted: false, createdAt: Number(each.id), updatedAt: 0 }, each);

export const testVillage = (options: TestSubject = {}, population: number | '' = 40): Assessment =>
  assessTestRecord(
    'census.village',
    { households: 10, population, excreta: { reused: 10 }, drainage: { farmland: 10 } },
    options,
  );

export const county = (villages: readonly Assessment[], options: TestSubject = {}, input: Raw = {}): Assessment =>
  assessTestRecord('census.county', { source: '汇总本项目的行政村记录', ...input }, options, villages);

export const typedCounty = (cod: number, options: TestSubject = {}): Assessment =>
  assessTestRecord('census.county', { totals: { cod: { farmland: cod } } }, options);

export const stage = (tonnes: number | '', substance: string, more: Raw = {}, line: Raw = {}): Raw => ({
  output: tonnes,
  lines: [{ substance, coefficient: 1, unit: '吨/吨-产品', source: '示例', ...line }],
  ...more,
});

export const factory = (tonnes: number | '', options: TestSubject = {}, line: Raw = {}): Assessment =>
  assessTestRecord('industry.coefficient', { stages: [stage(tonnes, 'cod', {}, line)] }, options);

/** A stage for each code of GB/T 4754, with 10 t of COD each. */
export const factoryIn = (codes: readonly string[], options: TestSubject = {}): Assessment =>
  assessTestRecord(
    'industry.coefficient',
    { stages: codes.map((industry) => stage(10, 'cod', { industry })) },
    options,
  );

/** 30 t of COD, if it has a sample in every quarter. */
export const sampled = (options: TestSubject = {}, input: Raw = {}, months = ['02', '05', '08', '11']): Assessment => {
  const samples = months.map((month) => ({ date: `2017-${month}-10`, concentrations: { cod: 30 } }));
  return assessTestRecord('monitoring.manual', { medium: '废水', volume: 1e6, samples, ...input }, options);
};

export const INDUSTRIAL_CLASS = { unitClass: '工业企业' };

export const nonKey = (cod: number, options: TestSubject = {}): Assessment =>
  assessTestRecord('industry.non-key', { discharged: { cod }, source: '示例' }, { region: '330700', ...options });

/** Herds by `生猪 规模化`, or `生猪 规模化 出栏`. Each animal discharges 1 t of COD. */
function herdsInput(counts: Readonly<Record<string, number | ''>>): Raw {
  const herds = Object.entries(counts).map(([kind, animals]) => {
    const [animal, scale, basis] = kind.split(' ');
    return { animal, scale, count: animals, ...(basis && { basis }), discharge: { cod: 1000 } };
  });
  return { herds, source: '示例' };
}

export const testFarm = (counts: Parameters<typeof herdsInput>[0], options: TestSubject = {}): Assessment =>
  assessTestRecord('agriculture.farm', herdsInput(counts), options);

export const testLivestock = (counts: Parameters<typeof herdsInput>[0], options: TestSubject = {}): Assessment =>
  assessTestRecord('agriculture.livestock', herdsInput(counts), { name: '', ...options });

export const ledgerFor = (records: readonly Assessment[], edition: Edition = 'census'): Ledger =>
  buildLedger(records.map(toSummary), edition);

/** A project's unsettled items: each kind, with the names of the records involved. */
export const listQuestions = (ledger: Ledger): string[] =>
  listUnsettled(sliceOf(ledger, { place: WHOLE_COUNTRY })).map(
    ({ kind, entries }) => `${kind}: ${entries.map(({ record }) => listedName(record)).join(', ')}`,
  );

/** One total of a ledger, by its result key, with its value as a number and the causes of what it leaves out. */
export function readTotal(ledger: Ledger, key: string, placeId = 'all', source: Omit<TotalScope, 'place'> = {}) {
  const leaves = ledger.subtotals.map((subtotal) => subtotal.place);
  const place = findPlace(placeId, leaves);
  const [found] = FLOWS.flatMap((flow) =>
    ledger.substances.flatMap((substance) => (flowKey(flow, substance) === key ? { flow, substance } : [])),
  );
  if (!place || !found) throw new Error(`No "${key}" in "${placeId}"`);
  const slice = sliceOf(ledger, { place, ...source });
  const total = sumFlow(slice, found.flow, found.substance);
  const groups = listLeftOut(slice, found.flow, found.substance);
  const causes = groups.flatMap(({ cause, records }) => records.map(() => cause));
  return { ...total, value: total.value && toNumber(total.value), causes };
}

/** A subject's figure, or undefined if it has no whole one. Throws unless its sheet and the totals agree. */
export function agreedTotal(records: readonly Assessment[], key: string): number | undefined {
  const { value, isPartial } = readTotal(ledgerFor(records), key);
  const figures = subjectTotals(records, 1).flatMap(({ lines }) => lines.flatMap(({ flows }) => Object.values(flows)));
  const figure = figures.find((each) => each?.name?.id === key);
  const printed = figure?.to(resultUnit(figure)).value;
  const [inTotals, onSheet] = [isPartial ? undefined : value, printed && toNumber(printed)];
  if (inTotals !== onSheet) throw new Error(`"${key}" is ${inTotals} in the totals, but ${onSheet} on the sheet`);
  return inTotals;
}
