import type { ReactNode } from 'react';
import { findingKey, groupBy, inScope, LEVEL_LABELS, type Quantity, replacementOf } from '../../engine/calc';
import { type Assessment, formQuestions, partName, type RecordContext, recordName } from '../../engine/records';
import { describeCoefficient } from '../../engine/reference';
import { TableHead } from '../../ui/controls/table-head';
import { LINK_REASONS } from '../../ui/link-reasons';
import { Inputs, PackSources } from '../../ui/paper/inputs';
import { hasWorking, WorkingTables } from '../../ui/paper/working';
import { CoefficientTables, findCoefficients, Statements } from '../../ui/working/coefficient-tables';
import { Figure } from '../../ui/working/figure';
import { ImportDetails } from '../../ui/working/hourly/import-details';
import { Matrix } from '../../ui/working/matrix';
import { substanceLabel } from '../../ui/working/pivot';
import { ResultTables } from '../../ui/working/result-tables';
import { CheckTable } from './checks';
import { frozenSections, HeadingDifferences, type SheetSection, withoutDefault } from './frozen';
import { HourlySummary } from './hourly';

function Overrides({ lines }: { readonly lines: readonly Quantity[] }) {
  if (lines.length === 0) return null;
  return (
    <table className="table">
      <caption>改用的系数</caption>
      <TableHead headers={['系数', '手册原值', '改用值', '理由']} />
      <tbody>
        {lines.map((line) => {
          const { operand, reason, shared } = replacementOf(line) ?? {};
          return (
            <tr key={line.name?.id}>
              <th scope="row">{describeCoefficient(line)}</th>
              <td>{operand?.value ? <Figure quantity={operand} withUnit /> : '手册未给出'}</td>
              <td>
                <Figure quantity={line} withUnit />
              </td>
              <td>
                {reason}
                {shared && '（全项目统一改用）'}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

const scopeName = ({ name }: Quantity): string => name?.scope ?? '';

function Links({ links = [] }: Pick<Assessment, 'links'>) {
  const concerned = links.filter(({ status }) => status !== 'elsewhere');
  return [...groupBy(concerned, ({ status }) => status)].map(([status, each]) => (
    <p key={status}>
      <strong>
        {LINK_REASONS[status].split('。')[0]}（{each.length} 条）：
      </strong>
      {each.map(({ record }) => recordName(record.context)).join('、')}
    </p>
  ));
}

function LinkedResults({ work }: Pick<Assessment, 'work'>) {
  const lines = work.links.included.flatMap((each, index) =>
    [...each.work.results.values()].flatMap((result) =>
      result.name?.part ? [] : inScope(`${index + 1}. ${each.name}`, result),
    ),
  );
  return (
    <div className="sheet-long">
      <Matrix lines={lines} caption="各条记录的产生量" corner="名称" rowOf={scopeName} columnOf={substanceLabel} />
    </div>
  );
}

const NUMERALS = '一二三四五六七';

interface Props {
  readonly record: Assessment;
  /** Its position, if the subject has several records. */
  readonly number?: number;
  /** The subject and the year as the sheet's head gives them. */
  readonly head: RecordContext;
  /** What must share a page with its last section. */
  readonly end?: ReactNode;
}

/** One record, in the manual's order. */
export function RecordPart({ record, number, head, end }: Props) {
  const { work, method, findings, links } = record;
  const { inputs } = formQuestions(record);
  const coefficients = findCoefficients(work.sections);
  const replaced = [...work.named.values()].filter((line) => replacementOf(line) && !line.name?.open);
  const checks = [...work.checks.values()];
  const replacedIds = new Set(replaced.map(({ name }) => name?.id));
  const listed = findings.filter(({ code, id }) => code !== 'overridden' || !replacedIds.has(id));
  const drifted = record.finalised?.drift && record.finalised.final;
  const hasCoefficients = coefficients.length > 0 || work.sections.some(({ statements }) => statements.length > 0);

  const inputsBody = (
    <>
      <HeadingDifferences own={record.context} head={head} />
      <Inputs entries={drifted ? inputs.map(withoutDefault) : inputs} findings={findings} />
      <PackSources entries={inputs} />
      {record.resolved.input.readings === record.context.readings && (
        <ImportDetails of={record.context.record.hourly} />
      )}
      <Links links={links} />
      <LinkedResults work={work} />
    </>
  );
  const coefficientsBody = (
    <>
      <Statements sections={work.sections} />
      <CoefficientTables lines={coefficients} within={record.topic.manual} />
      <Overrides lines={replaced} />
    </>
  );
  const resultsBody = (
    <>
      <ResultTables results={[...work.results.values()]} findings={findings} />
      {method.resultNotes?.map((note) => (
        <p key={note} className="sheet-small">
          {note}
        </p>
      ))}
    </>
  );
  const findingsBody = (
    <ol className="sheet-findings">
      {listed.map((each) => (
        <li key={findingKey(each)}>{`【${LEVEL_LABELS[each.level]}】${each.message}`}</li>
      ))}
      <li>{`【${LEVEL_LABELS.note}】${record.topic.manual.caution}`}</li>
    </ol>
  );
  const allSections: SheetSection[] = [
    [`基础数据${method.form ? `（项号同 ${method.form}）` : ''}`, inputsBody],
    ...(drifted ? frozenSections(drifted) : []),
    ['所用系数', hasCoefficients && coefficientsBody],
    ['小时数据汇总', work.series.length > 0 && <HourlySummary series={work.series} />],
    ['计算过程', hasWorking(work) && <WorkingTables work={work} />],
    ['校核', checks.length > 0 && <CheckTable checks={checks} />],
    [`核算结果（全年${method.resultForm ? `，填入 ${method.resultForm}` : ''}）`, resultsBody],
    ['提醒和说明', findingsBody],
  ];
  const sections = allSections.filter(([, body]) => body !== false);

  return (
    <section>
      {number && (
        <h2>
          第 {number} 部分　{partName(record)}
        </h2>
      )}
      {sections.map(([title, body], index) => (
        <section key={title} className={end && index === sections.length - 1 ? 'unbroken' : undefined}>
          <h3>
            {NUMERALS[index]}、{title}
          </h3>
          {body}
          {index === sections.length - 1 && end}
        </section>
      ))}
    </section>
  );
}
