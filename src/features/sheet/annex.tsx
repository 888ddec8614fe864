import { type Assessment, partName } from '../../engine/records';
import { Inputs, PackSources } from '../../ui/paper/inputs';
import { hasWorking, WorkingTables } from '../../ui/paper/working';
import { CoefficientTables, findCoefficients, Statements } from '../../ui/working/coefficient-tables';
import { ImportDetails } from '../../ui/working/hourly/import-details';
import { ResultTables } from '../../ui/working/result-tables';
import { CheckTable } from './checks';
import { isTooLong } from './fit';
import { driftedFinal, frozenSections, printedInputs } from './frozen';
import { HourlySummary } from './hourly';
import { isInAnnex, type SheetLayout } from './layout';
import { LinkedResults, Links, MAX_NAMED_LINKS, printedLinks } from './links';
import { presentSections, Sections, type SheetSection } from './sections';

function annexSections(record: Assessment, { detail, restate }: Omit<SheetLayout, 'hasAnnex'>): SheetSection[] {
  const { work, findings, context, resolved } = record;
  const isFactory = work.rows.length > 0;
  const inputs = printedInputs(record).filter(
    (entry) => entry.kind !== 'leaf' && (isFactory || isTooLong(entry, detail)),
  );
  const hourly = resolved.input.readings === context.readings ? context.record.hourly : undefined;
  const coefficients = findCoefficients(work.sections);
  const hasCoefficients = coefficients.length > 0 || work.sections.some(({ statements }) => statements.length > 0);
  const checks = [...work.checks.values()];
  const parts = [...work.results.values()].filter((result) => isInAnnex(result, detail));
  const drifted = driftedFinal(record);
  const links = printedLinks(record);
  const hasManyLinks = links.length > MAX_NAMED_LINKS;

  const inputsBody = (
    <>
      <Inputs entries={inputs} findings={findings} />
      <PackSources entries={inputs} />
      <ImportDetails of={hourly} />
      {hasManyLinks && <Links record={record} />}
      <LinkedResults record={record} restate={restate} />
    </>
  );
  const coefficientsBody = (
    <>
      <Statements sections={work.sections} />
      <CoefficientTables lines={coefficients} within={record.topic.manual} />
    </>
  );
  const hasInputs =
    inputs.length > 0 || hourly !== undefined || hasManyLinks || links.some(({ status }) => status === 'included');
  return [
    ['基础数据明细', hasInputs && inputsBody],
    ...(drifted ? frozenSections(drifted) : []),
    ['所用系数', hasCoefficients && coefficientsBody],
    [
      '小时数据汇总',
      work.series.length > 0 && (
        <HourlySummary series={work.series} restate={restate} hasCapture={!detail.hasBreakdowns} />
      ),
    ],
    ['计算过程', hasWorking(work) && <WorkingTables work={work} restate={restate} />],
    ['校核', checks.length > 0 && <CheckTable checks={checks} restate={restate} />],
    ['分项结果', parts.length > 0 && <ResultTables results={parts.map(restate)} findings={findings} />],
  ];
}

/** False for a record that only passes on the figures typed in. */
export const needsAnnex = (record: Assessment, layout: Omit<SheetLayout, 'hasAnnex'>): boolean =>
  presentSections(annexSections(record, layout)).length > 0;

/** The pages after the signatures: long lists, coefficients and working. */
export function Annex({ records, layout }: { readonly records: readonly Assessment[]; readonly layout: SheetLayout }) {
  const cautions = new Set(records.map(({ topic }) => topic.manual.caution));
  return (
    <div className="sheet-annex">
      <h2 className="sheet-annex-title">附页　系数和计算过程</h2>
      <p className="sheet-small">代入数值时，为 0 的项从略。关于所用手册：{[...cautions]}</p>
      {records.map((record, index) => (
        <section key={record.id}>
          {records.length > 1 && (
            <h2>
              第 {index + 1} 部分　{partName(record)}
            </h2>
          )}
          <Sections of={annexSections(record, layout)} />
        </section>
      ))}
    </div>
  );
}
