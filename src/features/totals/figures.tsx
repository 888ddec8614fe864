import type { ReactNode } from 'react';
import { Link } from 'react-router';
import {
  describeGaps,
  FOR_REFERENCE,
  formatScaled,
  PARTIAL,
  type Scale,
  type Total,
  type TotalsLine,
  type TotalsRemark,
} from '../../engine/aggregate';
import { FLOWS, LEVEL_LABELS } from '../../engine/calc';
import { routes } from '../../ui/routes';
import type { TotalsView } from './view';

// Shows totals, with the marks and remarks that must accompany them.

/** The first four are the headings of each kind of column, in order. */
interface TableProps {
  readonly labels: readonly string[];
  readonly chart?: ReactNode;
  readonly amounts: readonly ReactNode[];
  readonly counts?: readonly string[];
  readonly caption?: string;
  readonly className?: string;
  readonly children: ReactNode;
}

const headerCells = (headings: readonly ReactNode[], className?: string) =>
  headings.map((heading, index) => (
    <th key={index} scope="col" className={className}>
      {heading}
    </th>
  ));

export function TotalsTable({ labels, chart, amounts, counts = [], caption, className = '', children }: TableProps) {
  return (
    <table className={`table totals-table ${className}`}>
      {caption && <caption>{caption}</caption>}
      <thead>
        <tr>
          {headerCells(labels)}
          {chart && headerCells([chart], 'totals-chart')}
          {headerCells(amounts, 'number starred')}
          {headerCells(counts, 'number')}
        </tr>
      </thead>
      {children}
    </table>
  );
}

interface AmountProps {
  readonly total: Total;
  readonly scale: Scale;
  readonly to?: string;
  /** Names the link for a screen reader. */
  readonly name?: string;
  readonly isCurrent?: boolean;
}

/** A figure, starred if it is partial. Space for the star is always reserved, so that decimal points align. */
export function Starred({ text, isPartial }: { readonly text: ReactNode; readonly isPartial: boolean }) {
  return (
    <>
      {text}
      <span className="totals-star">{isPartial && '*'}</span>
    </>
  );
}

export function AmountCell({ total, scale, to, name, isCurrent }: AmountProps) {
  const text = total.isWithheld ? '不全' : formatScaled(total.value, scale);
  const isForReference = total.value && total.isForReference;
  const isStarred = total.value !== undefined && total.isPartial;
  const marks = (isStarred ? `，${PARTIAL}` : '') + (isForReference ? '，仅供校核参考' : '');
  const label = `${name} ${text}${total.value ? ` ${scale.label}` : ''}${marks}`;
  const link = to && (total.value ?? total.isPartial) && (
    <Link to={to} aria-label={label} aria-current={isCurrent || undefined}>
      {text}
    </Link>
  );
  return (
    <td className="number" title={describeGaps(total) || undefined}>
      {isForReference && <span className="muted">※ </span>}
      <Starred text={link || text} isPartial={isStarred} />
    </td>
  );
}

export function Legend({ lines = [] }: { readonly lines?: readonly TotalsLine[] }) {
  const totals = lines.flatMap((line) => FLOWS.map((flow) => line.totals[flow]));
  return (
    <p className="totals-legend">
      * {PARTIAL}：有记录未计入或缺该项。“—”表示无数据，不是 0。
      {totals.some(({ isWithheld }) => isWithheld) && '“不全”表示部分源类别只核算排放量，该项不予合计。'}
      {totals.some(({ value, isForReference }) => value && isForReference) && `※ ${FOR_REFERENCE}`}
    </p>
  );
}

/** A total in a sentence, with what it leaves out. */
export function Headline({ view, total, scale }: Pick<AmountProps, 'total' | 'scale'> & { readonly view: TotalsView }) {
  const gaps = describeGaps(total);
  return (
    <p className="totals-headline">
      {total.value ? (
        <>
          <span className={total.isPartial ? 'tag tag-warnings' : 'tag'}>{total.isPartial ? PARTIAL : '合计'}</span>{' '}
          <strong>{formatScaled(total.value, scale)}</strong> {scale.label}
        </>
      ) : (
        '没有可计入的数'
      )}
      {gaps && <span className={total.isPartial ? 'finding-warning' : 'muted'}>　{gaps}。</span>}
      {total.isPartial && view.unsettled > 0 && <Link to={view.urlTo('unsettled')}>去处理</Link>}
      {total.value && total.isForReference && <span className="muted">　{FOR_REFERENCE}</span>}
    </p>
  );
}

export function TotalsRemarks({ remarks }: { readonly remarks: readonly TotalsRemark[] }) {
  if (remarks.length === 0) return null;
  return (
    <ul className="findings totals-remarks" aria-label="说明">
      {remarks.map(({ level, text, topicId }) => (
        <li key={text} className={`finding finding-${level}`}>
          <span className={level === 'warning' ? 'tag tag-warnings' : 'tag'}>{LEVEL_LABELS[level]}</span>
          {text}
          {topicId && <Link to={routes.start(topicId)}>去新建</Link>}
        </li>
      ))}
    </ul>
  );
}
