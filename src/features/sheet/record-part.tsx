import type { ReactNode } from 'react';
import { describeLocalEstimate, listResultNotes, LOCAL_ESTIMATE } from '../../engine/aggregate';
import {
  type Finding,
  findingKey,
  type FormEntry,
  LEVEL_LABELS,
  type Quantity,
  replacementOf,
} from '../../engine/calc';
import { type Assessment, partName, type RecordContext } from '../../engine/records';
import { describeCoefficient } from '../../engine/reference';
import { TableHead } from '../../ui/controls/table-head';
import { isHerdList } from '../../ui/herd-model';
import { HerdCounts } from '../../ui/paper/herds';
import { describeAnswers, formatEntry, Inputs, PackSources } from '../../ui/paper/inputs';
import { Figure } from '../../ui/working/figure';
import { CaptureTable } from '../../ui/working/hourly/capture-table';
import { ResultTables } from '../../ui/working/result-tables';
import { Verdicts } from './checks';
import { FactoryGrid, FactoryTotals } from './factory-grid';
import { FactoryNotes } from './factory-notes';
import { isTooLong } from './fit';
import { driftedFinal, FrozenVerdicts, HeadingDifferences, printedInputs } from './frozen';
import { isDischargePart, isInAnnex, pointer, type SheetLayout } from './layout';
import { Links, MAX_NAMED_LINKS } from './links';
import { presentSections, Sections, type SheetSection } from './sections';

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
              <th scope="row">
                {line.name?.scope && `${line.name.scope}：`}
                {describeCoefficient(line)}
              </th>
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

const FINDINGS = '提醒和说明';

function Findings({ findings }: { readonly findings: readonly Finding[] }) {
  return (
    <ul className="sheet-findings">
      {findings.map((each) => (
        <li key={findingKey(each)}>{`【${LEVEL_LABELS[each.level]}】${each.message}`}</li>
      ))}
    </ul>
  );
}

interface Props {
  readonly record: Assessment;
  readonly layout: SheetLayout;
  /** Its position, if the subject has several records. */
  readonly number?: number;
  /** Set if the subject's total, which follows, includes it. */
  readonly isSummed: boolean;
  /** The subject and the year as the sheet's head gives them. */
  readonly head: RecordContext;
  /** What must share a page with its results. */
  readonly end?: ReactNode;
}

const MAX_SUMMARY_LENGTH = 600;

/** Stands for an entry that goes to the annex. A list keeps its rows' own answers, without their coefficients. */
function summarise(entry: FormEntry, findings: readonly Finding[], layout: SheetLayout): string {
  if (entry.kind !== 'list') return `${entry.label}：${pointer(layout)}。`;
  if (isHerdList(entry)) return `系数：${pointer(layout)}。`;
  const rows = entry.rows.map((row) =>
    describeAnswers(
      row.filter((each) => each.kind === 'leaf'),
      findings,
    ).join('，'),
  );
  const answers = `${rows.join('；')}。其余`;
  return `${entry.label}（${rows.length} 项）：${answers.length <= MAX_SUMMARY_LENGTH ? answers : ''}${pointer(layout)}。`;
}

function MainInputs({ record, layout, head }: Pick<Props, 'record' | 'layout' | 'head'>) {
  const { work, findings, context, resolved } = record;
  const inputs = printedInputs(record);
  const isFactory = work.rows.length > 0;
  const shown = inputs.filter((entry) => (isFactory ? entry.kind === 'leaf' : !isTooLong(entry, layout.detail)));
  const leftOut = isFactory ? [] : inputs.filter((entry) => !shown.includes(entry));
  const files = resolved.input.readings === context.readings && context.record.hourly?.files;
  return (
    <>
      <HeadingDifferences own={context} head={head} />
      {leftOut.map(
        (entry) =>
          entry.kind === 'list' &&
          isHerdList(entry) && (
            <HerdCounts key={entry.name} entry={entry} format={(leaf) => formatEntry(leaf, findings)} />
          ),
      )}
      <Inputs entries={shown} findings={findings} />
      {leftOut.map((entry) => (
        <p key={entry.name}>{summarise(entry, findings, layout)}</p>
      ))}
      <PackSources entries={shown} />
      {isFactory && <FactoryGrid rows={work.rows} restate={layout.restate} />}
      {isFactory && <FactoryNotes rows={work.rows} inputs={inputs} findings={findings} />}
      {files && <p>数据文件：{files.length > 1 ? `${files[0]}等 ${files.length} 个` : files[0]}</p>}
      {layout.detail.hasBreakdowns && <CaptureTable series={work.series} />}
      <Links record={record} max={MAX_NAMED_LINKS} />
    </>
  );
}

function Results({ record, layout }: Pick<Props, 'record' | 'layout'>) {
  const { work, findings } = record;
  const all = [...work.results.values()].map(layout.restate);
  const shown = all.filter((result) => !isInAnnex(result, layout.detail));
  return (
    <>
      {all.some(isDischargePart) ? (
        <FactoryTotals results={all} />
      ) : (
        <ResultTables results={shown} findings={findings} />
      )}
      {shown.length < all.length && <p>分项结果：{pointer(layout)}。</p>}
      {listResultNotes(record).map((note) => (
        <p key={note} className="sheet-small">
          {note}
        </p>
      ))}
    </>
  );
}

/** What is signed of one record: its main inputs, its results, and all that a signer should know of them. */
export function RecordPart({ record, layout, number, isSummed, head, end }: Props) {
  const { work, method, findings } = record;
  const replaced = [...work.named.values()].filter((line) => replacementOf(line) && !line.name?.open);
  const replacedIds = new Set(replaced.map(({ name }) => name?.id));
  const listed = findings.filter(({ code, id }) => code !== 'overridden' || !replacedIds.has(id));
  const checks = [...work.checks.values()];
  const frozenChecks = driftedFinal(record)?.checks ?? [];
  const isFactory = work.rows.length > 0;

  const inputsBody = (
    <>
      <MainInputs record={record} layout={layout} head={head} />
      <Overrides lines={replaced.map(layout.restate)} />
    </>
  );
  const opening = presentSections([
    [isFactory ? '各工段的核算' : `基础数据${method.form ? `（项号同 ${method.form}）` : ''}`, inputsBody],
    ['校核', checks.length > 0 && <Verdicts checks={checks} restate={layout.restate} />],
    ['校核（定稿时）', frozenChecks.length > 0 && <FrozenVerdicts checks={frozenChecks} />],
  ]);
  const closing: SheetSection[] = [
    [
      `核算结果（全年${describeLocalEstimate(record) ? `，${LOCAL_ESTIMATE}` : ''}${method.resultForm ? `，填入 ${method.resultForm}` : ''}）`,
      // The grid has a factory's figures, and a second total could be taken for the unit's.
      !(isFactory && isSummed) && work.results.size > 0 && <Results record={record} layout={layout} />,
    ],
    [FINDINGS, listed.length > 0 && <Findings findings={listed} />],
  ];

  if (number) {
    return (
      <section>
        <h2>
          第 {number} 部分　{partName(record)}
        </h2>
        {presentSections([...opening, ...closing]).map(([title, body], index) => (
          <div key={title}>
            {index > 0 && title !== FINDINGS && <h4>{title}</h4>}
            {body}
          </div>
        ))}
      </section>
    );
  }
  return (
    <>
      <Sections of={opening} />
      <div className="unbroken">
        <Sections of={closing} from={opening.length} />
        {end}
      </div>
    </>
  );
}
