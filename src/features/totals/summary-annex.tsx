import {
  byPriority,
  CAUSES,
  chooseScale,
  divisionsIn,
  formatShare,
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
  type Measure,
  mediumTitle,
  placeWithin,
  RANKED_TOTAL,
  rankUnits,
  regionsIn,
  type Slice,
  sourceRows,
  sumFlow,
  summarizeGaps,
  type TotalsLine,
} from '../../engine/aggregate';
import { type Flow, FLOW_LABELS, FLOWS, formatCount, splitEvenly, type Substance } from '../../engine/calc';
import { type CrossRow, CrossTable } from './cross-table';
import { measureTitle } from './figure-tables';
import { AmountCell, Legend, TotalsTable } from './figures';
import { describeBase, unitName } from './ranking';
import { TRADE_RULE } from './trades';
import { type TotalsView, unitsMeasure } from './view';

const MAX_NAMES = 40;
const MAX_RANKED = 20;
/** As many columns of figures as fit across the page. */
const MAX_COLUMNS = 8;

const MAY_BELONG = '有的记录所在地不详，可能属于表中分列的地区，这些地区的有关数也是部分合计。';

function LinesTable({ lines }: { readonly lines: readonly TotalsLine[] }) {
  return (
    <TotalsTable labels={['类别', '污染物', '单位']} amounts={FLOWS.map((flow) => FLOW_LABELS[flow])}>
      <tbody>
        {lines.map((line) => (
          <tr key={line.substance.key}>
            <td>{mediumTitle(line)}</td>
            <th scope="row">{line.substance.label}</th>
            <td>{lineScale(line).label}</td>
            {FLOWS.map((flow) => (
              <AmountCell key={flow} total={line.totals[flow]} scale={lineScale(line)} />
            ))}
          </tr>
        ))}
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

function TopUnits({ slice, substance, flow }: Measure & { readonly slice: Slice }) {
  const ranking = rankUnits(slice, flow, substance);
  const { base } = ranking;
  const ranked = ranking.units.filter(({ rank }) => rank);
  if (ranked.length < 2) return null;
  const scale = chooseScale(substance, [base.value]);
  return (
    <section className="sheet-block">
      <h2>
        {measureTitle({ substance, flow })}排序{ranked.length > MAX_RANKED && `（前 ${MAX_RANKED} 个单位）`}
      </h2>
      <p className="sheet-lead">{describeBase(slice, { substance, flow }, ranking)}</p>
      <TotalsTable
        labels={['位次', '单位名称', '地区']}
        amounts={[`${FLOW_LABELS[flow]}（${scale.label}）`]}
        counts={['占比', '累计占比']}
      >
        <tbody>
          {ranked.slice(0, MAX_RANKED).map(({ entry, rank, value, cumulative, isPartial }) => (
            <tr key={entry.record.id}>
              <td>{rank}</td>
              <th scope="row">{unitName(entry)}</th>
              <td>{placeWithin(slice.place, entry.area)}</td>
              <AmountCell total={{ ...base, value, isPartial }} scale={scale} />
              <td className="number">{formatShare(value, base.value)}</td>
              <td className="number">{formatShare(cumulative, base.value)}</td>
            </tr>
          ))}
          <tr className="totals-total">
            <th scope="row" colSpan={3}>
              {RANKED_TOTAL}
            </th>
            <AmountCell total={base} scale={scale} />
            <td className="number">{formatShare(base.value, base.value)}</td>
            <td className="number">—</td>
          </tr>
        </tbody>
      </TotalsTable>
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
  readonly hasParts: boolean;
}

/** What the signed page leaves out. Rows by area and by industry have only that page's first pollutants. */
export function SummaryAnnex({ view, flow, shown, rest, hasParts }: Props) {
  const { slice, lines, ledger } = view;
  const first = byPriority(shown).slice(0, MAX_COLUMNS);
  const common = { flow, whole: slice, substances: shown.filter((each) => first.includes(each)) };
  const parts = sourceRows(ledger, slice).flatMap(({ title, slice: own, level, remark }) =>
    level === 'part' ? { title: `${own.sourceClass} · ${title}`, slice: own, remark } : [],
  );
  const regions = (isLeaf(slice.place) ? [] : regionsIn(slice)).map((own) => ({ title: own.place.name, slice: own }));
  const isUncertain = regions.some((each) => listUnplaced(each.slice).length > 0);
  const level = levelUnder(slice.place);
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
          <LinesTable lines={lines} />
          <Legend lines={lines} />
          <p className="sheet-small">{summarizeGaps(lines).join('')}</p>
        </section>
      )}
      <Breakdown
        {...common}
        title={hasParts ? '其余污染物分源类别' : '分源类别'}
        heading="源类别"
        rows={parts}
        substances={hasParts ? rest : [...shown, ...rest]}
      />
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
