import type { PrintedComparison, PrintedVerdict } from '../../engine/training';
import { Figure } from '../../ui/working/figure';
import { FiguresHead } from './outcomes';

const AGREEMENT_LABELS = { same: '一致', rounding: '手册修约', coefficient: '系数与表不同', misprint: '手册印错' };

export function AgreementTag({ agreement }: { readonly agreement: PrintedVerdict }) {
  return <span className={`tag tag-${agreement}`}>{AGREEMENT_LABELS[agreement]}</span>;
}

function ByManual({ byManual, printed, isReached, errorLine }: PrintedComparison) {
  const reached = printed.carried === 'as printed' ? '照示例取用' : '✓ 相符';
  return (
    <td className="number">
      <Figure quantity={byManual} />
      <small className={isReached ? 'reached' : 'unreached'}>
        {isReached ? reached : `✗ ${errorLine ? '本步有误' : '前步有误'}`}
      </small>
    </td>
  );
}

interface Props {
  readonly caption: string;
  readonly comparisons: readonly PrintedComparison[];
  readonly isByManual: boolean;
}

/** Printed figures beside the exact ones, each with its verdict. */
export function ComparisonTable({ caption, comparisons, isByManual }: Props) {
  if (comparisons.length === 0) return null;
  const exactTitle = comparisons.every(({ isCoefficient }) => isCoefficient) ? '系数表的值' : '精确计算';
  return (
    <table className="table comparisons">
      <caption>{caption}</caption>
      <FiguresHead
        first="项目"
        figures={['示例印的', exactTitle, ...(isByManual ? ['按手册取值'] : [])]}
        last="结论和原因"
      />
      <tbody>
        {comparisons.map((each, index) => (
          <tr key={index} data-line={each.printed.line}>
            <th scope="row">{each.title}</th>
            <td className="number">
              <q>{each.text}</q>
            </td>
            <td className="number">
              <Figure quantity={each.exact} />
            </td>
            {isByManual && <ByManual {...each} />}
            <td>
              <AgreementTag agreement={each.agreement} /> {each.why}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
