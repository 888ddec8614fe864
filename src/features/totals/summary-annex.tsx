import {
  byPriority,
  CAUSES,
  describeSummaryGaps,
  divisionsIn,
  formatCell,
  isLeaf,
  joinNames,
  KEY_UNITS_TOTAL,
  keyUnitsIn,
  levelUnder,
  lineScale,
  listAllLeftOut,
  listedName,
  listManuals,
  listUnplaced,
  mediumTitle,
  PARTIAL,
  regionsIn,
  type Slice,
  sourceRows,
  sourcesIn,
  sumFlow,
  totalCell,
  type TotalsLine,
  unitCell,
} from '../../engine/aggregate';
import { type Flow, FLOW_LABELS, FLOWS, formatCount, splitEvenly, type Substance } from '../../engine/calc';
import { type CrossRow, CrossTable } from './cross-table';
import { AmountCell, Legend, TotalsTable } from './figures';
import type { Fit } from './summary-fit';
import { TopUnits } from './top-units';
import { TRADE_RULE } from './trades';
import { type TotalsView, unitsMeasure } from './view';

const MAX_NAMES = 40;
/** As many columns of figures as fit across the page. */
const MAX_COLUMNS = 8;

const MAY_BELONG = '有的记录所在地不详，可能属于表中分列的地区，这些地区的有关数也是部分合计。';

interface LinesProps {
  readonly lines: readonly TotalsLine[];
  /** The classes among which to divide `flow`. */
  readonly classes: readonly Slice[];
  readonly flow: Flow;
}

function describeLine(line: TotalsLine): string {
  const { substance, totals } = line;
  const { label } = lineScale(line);
  const format = { units: { [unitCell(substance).unit]: label }, places: 3 };
  const figures = FLOWS.map((each) => `${FLOW_LABELS[each]} ${formatCell(totalCell(totals[each], substance), format)}`);
  return `${substance.label}（${label}）：${figures.join('，')}。`;
}

/** One line is a sentence, and no table. */
function LinesTable({ lines, classes, flow }: LinesProps) {
  if (lines.length === 1) return <p>{lines.map(describeLine)}</p>;
  const shares = classes.map((own) => (
    <>
      其中：{own.sourceClass}
      <small>{FLOW_LABELS[flow]}</small>
    </>
  ));
  return (
    <TotalsTable labels={['类别', '污染物', '单位']} amounts={[...FLOWS.map((each) => FLOW_LABELS[each]), ...shares]}>
      <tbody>
        {lines.map((line) => {
          const scale = lineScale(line);
          const totals = [
            ...FLOWS.map((each) => line.totals[each]),
            ...classes.map((own) => sumFlow(own, flow, line.substance)),
          ];
          return (
            <tr key={line.substance.key}>
              <td>{mediumTitle(line)}</td>
              <th scope="row">{line.substance.label}</th>
              <td>{scale.label}</td>
              {totals.map((total, index) => (
                <AmountCell key={index} total={total} scale={scale} />
              ))}
            </tr>
          );
        })}
      </tbody>
    </TotalsTable>
  );
}

interface BreakdownProps {
  readonly title: string;
  readonly heading: string;
  readonly whole: Slice;
  readonly rows: readonly CrossRow[];
  readonly flow: Flow;
  readonly substances: readonly Substance[];
  readonly totalTitle?: string;
  readonly note?: string | false;
}

/** The rows that have a figure or a gap, with their total. Nothing, if that would only repeat the total. */
function Breakdown({ title, rows, totalTitle = '合计', note, ...table }: BreakdownProps) {
  const { whole, flow } = table;
  const substances = table.substances.filter((each) => sumFlow(whole, flow, each).value);
  const having = (columns: readonly Substance[]) =>
    rows.filter(({ slice }) =>
      columns.map((each) => sumFlow(slice, flow, each)).some((own) => own.value ?? own.isPartial),
    );
  if (having(substances).length < 2) return null;
  const last: CrossRow = { title: totalTitle, slice: whole, level: 'total' };
  return (
    <section>
      <h2>{title + FLOW_LABELS[flow]}</h2>
      {note && <p className="sheet-lead">{note}</p>}
      {splitEvenly(substances, MAX_COLUMNS).map((columns, index) => (
        <CrossTable
          key={index}
          {...table}
          substances={columns}
          rows={[...having(columns), last]}
          caption={index > 0 ? '续表' : undefined}
        />
      ))}
    </section>
  );
}

function LeftOutRecords({ slice }: { readonly slice: Slice }) {
  const groups = listAllLeftOut(slice);
  if (groups.length === 0) return null;
  return (
    <section>
      <h2>全部或部分未计入的记录</h2>
      {groups.map(({ cause, text, records }, index) => {
        const names = records.slice(0, MAX_NAMES + 1).map(({ entry }) => listedName(entry.record));
        return (
          <p key={index}>
            <strong>
              {CAUSES[cause]} {formatCount(records.length)} 条：
            </strong>
            {joinNames(names, MAX_NAMES)}。{text}
          </p>
        );
      })}
      {groups.some(({ records }) => records.length > MAX_NAMES) && <p>完整名单见导出的汇总表文件。</p>}
    </section>
  );
}

interface Props {
  readonly view: TotalsView;
  readonly flow: Flow;
  /** The substances on the signed page, and those that did not fit on it. */
  readonly shown: readonly Substance[];
  readonly rest: readonly Substance[];
  readonly fit: Fit;
}

/** What the signed page leaves out. Rows by area and by industry have only that page's first pollutants. */
export function SummaryAnnex({ view, flow, shown, rest, fit }: Props) {
  const { slice, lines, ledger } = view;
  const first = byPriority(shown).slice(0, MAX_COLUMNS);
  const common = { flow, whole: slice, substances: shown.filter((each) => first.includes(each)) };
  const parts = sourceRows(ledger, slice).flatMap(({ title, slice: own, level, remark }) =>
    level === 'part' ? { title: `${own.sourceClass} · ${title}`, slice: own, remark } : [],
  );
  const regions = (isLeaf(slice.place) ? [] : regionsIn(slice)).map((own) => ({ title: own.place.name, slice: own }));
  const isUncertain = regions.some((each) => listUnplaced(each.slice).length > 0);
  const level = levelUnder(slice.place);
  const sources = slice.sourceClass ? [] : sourcesIn(slice);
  const giving = sources.filter((own) => lines.some(({ substance }) => sumFlow(own, flow, substance).value));
  const classes = rest.length > 0 && giving.length > 1 ? giving : [];
  const gaps = describeSummaryGaps(slice, flow, fit.hasGaps ? rest : [...shown, ...rest]);
  const keyUnits = keyUnitsIn(slice);
  const measure = unitsMeasure(view, slice);
  // With one flow, and every substance on the signed page, the table of flows would repeat its total.
  const hasFlows =
    rest.length > 0 || lines.some(({ totals }) => FLOWS.some((each) => each !== flow && totals[each].value));
  return (
    <div className="summary-annex">
      <h2 className="summary-annex-title">附表</h2>
      {hasFlows && (
        <section>
          <h2>各污染物合计</h2>
          <LinesTable lines={lines} classes={classes} flow={flow} />
          <Legend lines={lines} />
        </section>
      )}
      {gaps.length > 0 && (
        <p className="sheet-small">
          {FLOW_LABELS[flow]}的{PARTIAL}　{gaps.join('')}
        </p>
      )}
      {!fit.hasParts && <Breakdown {...common} title="分源类别" heading="源类别" rows={parts} substances={shown} />}
      <Breakdown {...common} title={`分${level}`} heading={level} rows={regions} note={isUncertain && MAY_BELONG} />
      <Breakdown
        {...common}
        title="分行业"
        heading="行业大类"
        whole={keyUnits}
        rows={divisionsIn(keyUnits)}
        totalTitle={KEY_UNITS_TOTAL}
        note={TRADE_RULE}
      />
      {measure && <TopUnits slice={slice} {...measure} />}
      <LeftOutRecords slice={slice} />
      {lines.length > 0 && (
        <section className="sheet-block">
          <h2>核算依据</h2>
          <p>{listManuals(slice).join('；')}。</p>
        </section>
      )}
    </div>
  );
}
