import type { ReactNode } from 'react';
import { replacementOf } from '../../engine/calc/describe';
import { findingKey, LEVEL_LABELS } from '../../engine/calc/finding';
import { groupBy } from '../../engine/calc/group-by';
import type { Quantity } from '../../engine/calc/quantity';
import { inScope } from '../../engine/calc/working';
import type { Assessment } from '../../engine/records/assess';
import { type RecordContext, recordName } from '../../engine/records/entities';
import { partName } from '../../engine/records/outlets';
import { questionsOf } from '../../engine/records/steps';
import { describeCoefficient } from '../../engine/reference/lookup';
import { TableHead } from '../../ui/controls/table-head';
import { LINK_REASONS } from '../../ui/link-reasons';
import { Inputs, PackSources } from '../../ui/paper/inputs';
import { hasWorking, WorkingTables } from '../../ui/paper/working';
import { CoefficientTables, coefficientsOf, Statements } from '../../ui/working/coefficient-tables';
import { Figure } from '../../ui/working/figure';
import { ImportAccount } from '../../ui/working/hourly/import-account';
import { Matrix } from '../../ui/working/matrix';
import { substanceLabel } from '../../ui/working/pivot';
import { ResultTables } from '../../ui/working/result-tables';
import { CheckTable } from './checks';
import { frozenParts, OwnHeading, withoutDefault } from './frozen';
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

const scopeOf = ({ name }: Quantity): string => name?.scope ?? '';

function Links({ links = [] }: Pick<Assessment, 'links'>) {
  const concerned = links.filter(({ status }) => status !== 'elsewhere');
  return [...groupBy(concerned, ({ status }) => status)].map(([status, each]) => (
    <p key={status}>
      <strong>
        {LINK_REASONS[status].split('。')[0]}（{each.length} 条）：
      </strong>
      {each.map(({ record }) => recordName(record.dossier)).join('、')}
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
      <Matrix lines={lines} caption="各条记录的产生量" corner="名称" rowOf={scopeOf} columnOf={substanceLabel} />
    </div>
  );
}

const NUMERALS = '一二三四五六七';

interface Props {
  readonly record: Assessment;
  /** Its place among several of one unit. */
  readonly number?: number;
  /** The unit and the year as the sheet's head gives them. */
  readonly head: RecordContext;
  /** What must share a page with its last section. */
  readonly end?: ReactNode;
}

/** One record, in the manual's order. */
export function RecordPart({ record, number, head, end }: Props) {
  const { work, method, findings, links } = record;
  const { inputs } = questionsOf(record);
  const coefficients = coefficientsOf(work.sections);
  const replaced = [...work.named.values()].filter((line) => replacementOf(line) && !line.name?.open);
  const checks = [...work.checks.values()];
  const told = findings.filter(
    ({ code, id }) => code !== 'overridden' || !replaced.some(({ name }) => name?.id === id),
  );
  const parts: [title: string, body: ReactNode][] = [];

  parts.push([
    `基础数据${method.form ? `（项号同 ${method.form}）` : ''}`,
    <>
      <OwnHeading own={record.dossier} head={head} />
      <Inputs entries={record.finalised?.drift ? inputs.map(withoutDefault) : inputs} findings={findings} />
      <PackSources entries={inputs} />
      {record.resolved.input.readings === record.dossier.readings && (
        <ImportAccount of={record.dossier.record.hourly} />
      )}
      <Links links={links} />
      <LinkedResults work={work} />
    </>,
  ]);
  if (record.finalised?.drift) parts.push(...frozenParts(record.finalised.final));
  if (coefficients.length > 0 || work.sections.some(({ statements }) => statements.length > 0)) {
    parts.push([
      '所用系数',
      <>
        <Statements sections={work.sections} />
        <CoefficientTables lines={coefficients} within={record.topic.manual} />
        <Overrides lines={replaced} />
      </>,
    ]);
  }
  if (work.series.length > 0) parts.push(['小时数据汇总', <HourlySummary key="hourly" series={work.series} />]);
  if (hasWorking(work)) parts.push(['计算过程', <WorkingTables key="working" work={work} />]);
  if (checks.length > 0) parts.push(['校核', <CheckTable key="checks" checks={checks} />]);
  parts.push([
    `核算结果（全年${method.resultForm ? `，填入 ${method.resultForm}` : ''}）`,
    <>
      <ResultTables results={[...work.results.values()]} findings={findings} />
      {method.resultNotes?.map((note) => (
        <p key={note} className="sheet-small">
          {note}
        </p>
      ))}
    </>,
  ]);
  parts.push([
    '提醒和说明',
    <ol key="findings" className="sheet-findings">
      {told.map((each) => (
        <li key={findingKey(each)}>
          【{LEVEL_LABELS[each.level]}】{each.message}
        </li>
      ))}
      <li>
        【{LEVEL_LABELS.note}】{record.topic.manual.caution}
      </li>
    </ol>,
  ]);

  return (
    <section>
      {number && (
        <h2>
          第 {number} 部分　{partName(record)}
        </h2>
      )}
      {parts.map(([title, body], index) => (
        <section key={title} className={end && index === parts.length - 1 ? 'unbroken' : undefined}>
          <h3>
            {NUMERALS[index]}、{title}
          </h3>
          {body}
          {index === parts.length - 1 && end}
        </section>
      ))}
    </section>
  );
}
