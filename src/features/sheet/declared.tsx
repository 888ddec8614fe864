import {
  type Deviation,
  describeVerdict,
  formatDeclared,
  formatDeviation,
  formatOpinion,
  formatOurs,
  itemTitle,
  unitOf,
} from '../../engine/aggregate';
import { plainDecimal } from '../../engine/calc';
import { TableHead } from '../../ui/controls/table-head';
import { pointer, type SheetLayout } from './layout';

// The firm's figures beside ours. As the page runs short of room, those within the limit turn from rows into text and
// then into a count. The others turn into text last, and are always printed.

interface Props {
  readonly deviations: readonly Deviation[];
  readonly layout: SheetLayout;
}

const TITLE = '企业填报值审核';

const deviationText = (each: Deviation): string => (each.percent ? formatDeviation(each) : describeVerdict(each));

const isDeclared = ({ status }: Deviation): boolean => status !== 'undeclared';
const isPlain = (each: Deviation): boolean => each.status === 'within' && !formatOpinion(each);
const countsPlain = ({ detail }: SheetLayout): boolean => detail.maxAnswers < 24;

function inBrief(each: Deviation): string {
  const opinion = formatOpinion(each);
  const remark = `${deviationText(each)}${opinion && `，审核意见：${opinion}`}`;
  return `${itemTitle(each)}核算 ${formatOurs(each)}、填报 ${formatDeclared(each)} ${unitOf(each)}（${remark}）`;
}

function Table({ rows }: { readonly rows: readonly Deviation[] }) {
  return (
    <table className="table" aria-label={TITLE}>
      <TableHead headers={['指标', '单位', '核算值', '企业填报值', '偏差', '审核意见']} />
      <tbody>
        {rows.map((each) => (
          <tr key={each.id}>
            <th scope="row">{itemTitle(each)}</th>
            <td>{unitOf(each)}</td>
            <td className="number">{formatOurs(each)}</td>
            <td className={each.declared ? 'number' : 'text'}>{formatDeclared(each)}</td>
            <td className={each.percent ? 'number' : each.declared ? undefined : 'text'}>{deviationText(each)}</td>
            <td className="text">{formatOpinion(each)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Declared({ deviations, layout }: Props) {
  const { isCompact, hasBreakdowns, maxAnswers } = layout.detail;
  const declared = deviations.filter(isDeclared);
  const undeclared = deviations.flatMap((each) => (isDeclared(each) ? [] : each.substance.label));
  const rows = declared.filter((each) => !isCompact || hasBreakdowns || (maxAnswers >= 8 && !isPlain(each)));
  const counted = countsPlain(layout) ? declared.filter(isPlain) : [];
  const inText = declared.filter((each) => !rows.includes(each) && !counted.includes(each));
  const text = [
    inText.length > 0 && `${inText.map(inBrief).join('；')}。`,
    counted.length > 0 && `有 ${counted.length} 项未超过阈值，${pointer(layout)}。`,
    undeclared.length > 0 && `企业未填报：${undeclared.join('、')}。`,
  ].filter(Boolean);
  if (!declared[0]) return null;
  return (
    <section className="sheet-declared">
      <h4>
        {TITLE}（偏差阈值 {plainDecimal(declared[0].limit)}%；不改变核算结果，不在校验码范围内）
      </h4>
      {rows.length > 0 && <Table rows={rows} />}
      {text.length > 0 && <p className="sheet-small">{text.join('')}</p>}
    </section>
  );
}

/** All the figures, if the signed part has only counted some. */
export function DeclaredAnnex({ deviations, layout }: Props) {
  if (!countsPlain(layout) || !deviations.some(isPlain)) return null;
  return (
    <section className="sheet-declared">
      <h3>{TITLE}</h3>
      <Table rows={deviations.filter(isDeclared)} />
    </section>
  );
}
