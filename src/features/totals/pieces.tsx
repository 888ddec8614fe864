import { Link, useNavigate } from 'react-router';
import { isLeaf, levelUnder } from '../../engine/aggregate/place-tree';
import { FOR_REFERENCE, PARTIAL, type Remark, shortfallOf } from '../../engine/aggregate/remarks';
import { type Scale, scaledText } from '../../engine/aggregate/scale';
import { type Line, sourceTitle } from '../../engine/aggregate/table';
import type { Slice, Total } from '../../engine/aggregate/total';
import { FLOW_LABELS } from '../../engine/calc/describe';
import { LEVEL_LABELS } from '../../engine/calc/finding';
import { FLOWS } from '../../engine/calc/node';
import type { Substance } from '../../engine/calc/substance';
import { Select } from '../../ui/controls/select';
import { routes } from '../../ui/routes';
import { choicesFor, type Tab, type View } from './view';

interface PickerProps {
  readonly label: string;
  readonly value: string;
  readonly options: readonly { readonly value: string; readonly label: string }[];
  readonly onChange: (value: string) => void;
}

export function Picker({ label, value, options, onChange }: PickerProps) {
  return (
    <label className="totals-picker">
      {label}
      <Select options={options} value={value} onChange={onChange} />
    </label>
  );
}

interface MeasureProps {
  readonly view: View;
  readonly tab: Tab;
  readonly substance: Substance;
  readonly substances?: readonly Substance[];
}

/** The choice of pollutant and flow. */
export function MeasurePickers({ view, tab, substance, substances = view.ledger.substances }: MeasureProps) {
  const navigate = useNavigate();
  const choose = (key: string, flow: string) => void navigate(view.address(tab, { substance: key, flow }));
  return (
    <>
      <Picker
        label="污染物"
        value={substance.key}
        options={substances.map(({ key, label }) => ({ value: key, label }))}
        onChange={(key) => choose(key, view.flow)}
      />
      <Picker
        label="核算量"
        value={view.flow}
        options={FLOWS.map((value) => ({ value, label: FLOW_LABELS[value] }))}
        onChange={(flow) => choose(substance.key, flow)}
      />
    </>
  );
}

export function BySwitch({ view: { slice, by, address }, tab }: { readonly view: View; readonly tab: Tab }) {
  if (isLeaf(slice.place)) return null;
  const ways = [
    ['region', `按${levelUnder(slice.place)}`],
    ['source', '按源类别'],
  ] as const;
  return (
    <nav className="totals-switch" aria-label="分组方式">
      {ways.map(([way, label]) => (
        <Link key={way} to={address(tab, { by: way })} aria-current={way === by || undefined}>
          {label}
        </Link>
      ))}
    </nav>
  );
}

export const rowName = ({ by }: View, row: Slice): string => (by === 'region' ? row.place.name : sourceTitle(row));

export const rowHeading = ({ by, slice }: View): string => (by === 'region' ? levelUnder(slice.place) : '源类别');

/** A row's name, which leads down into it if there is more to see. */
export function RowLink({ view, tab, row }: { readonly view: View; readonly tab: Tab; readonly row: Slice }) {
  const name = rowName(view, row);
  if (row.subtotals.length === 0) return <span className="muted">{name}</span>;
  if (view.by === 'source' && view.slice.part) return name;
  const measure = { substance: view.substance?.key ?? '', flow: view.flow };
  return <Link to={view.address(tab, { ...choicesFor(row), ...measure })}>{name}</Link>;
}

export function FlowHeadings() {
  return FLOWS.map((flow) => (
    <th key={flow} scope="col" className="number starred">
      {FLOW_LABELS[flow]}
    </th>
  ));
}

interface AmountProps {
  readonly total: Total;
  readonly scale: Scale;
  readonly to?: string;
  /** What it is of, for one who hears the link alone. */
  readonly name?: string;
  readonly isCurrent?: boolean;
}

/** A total, starred if it is partial. The star has its room either way, so that decimal points align. */
export function Amount({ total, scale, to, name, isCurrent }: AmountProps) {
  const text = total.isWithheld ? '不全' : scaledText(total.value, scale);
  const isForReference = total.value && total.isForReference;
  const isStarred = total.value && total.isPartial;
  const label = `${name} ${text}${total.value ? ` ${scale.label}` : ''}${isStarred ? `，${PARTIAL}` : ''}${isForReference ? '，仅供校核参考' : ''}`;
  return (
    <span className="totals-amount" title={shortfallOf(total) || undefined}>
      {isForReference && <span className="totals-reference">※ </span>}
      {to && (total.value || total.isPartial) ? (
        <Link to={to} aria-label={label} aria-current={isCurrent || undefined}>
          {text}
        </Link>
      ) : (
        text
      )}
      <span className="totals-star">{isStarred && '*'}</span>
    </span>
  );
}

export function Legend({ lines = [] }: { readonly lines?: readonly Line[] }) {
  const totals = lines.flatMap((line) => FLOWS.map((flow) => line.totals[flow]));
  return (
    <p className="totals-legend">
      * {PARTIAL}：有记录未计入或缺这一项。“—”是没有数，不是 0。
      {totals.some(({ isWithheld }) => isWithheld) && '“不全”是有的源只核算排放量，其余的数不与排放量并列。'}
      {totals.some(({ value, isForReference }) => value && isForReference) && `※ ${FOR_REFERENCE}`}
    </p>
  );
}

/** A total in a sentence, with what it leaves out. */
export function Headline({ view, total, scale }: Pick<AmountProps, 'total' | 'scale'> & { readonly view: View }) {
  const shortfall = shortfallOf(total);
  return (
    <p className="totals-headline">
      {total.value ? (
        <>
          <span className={total.isPartial ? 'tag tag-warnings' : 'tag'}>{total.isPartial ? PARTIAL : '合计'}</span>{' '}
          <strong>{scaledText(total.value, scale)}</strong> {scale.label}
        </>
      ) : (
        '没有可计入的数'
      )}
      {shortfall && <span className={total.isPartial ? 'finding-warning' : 'muted'}>　{shortfall}。</span>}
      {total.isPartial && view.unsettled > 0 && <Link to={view.address('unsettled')}>去处理</Link>}
      {total.value && total.isForReference && <span className="muted">　{FOR_REFERENCE}</span>}
    </p>
  );
}

export function Remarks({ remarks }: { readonly remarks: readonly Remark[] }) {
  if (remarks.length === 0) return null;
  return (
    <ul className="findings totals-remarks" aria-label="说明">
      {remarks.map(({ level, text, wants }) => (
        <li key={text} className={`finding finding-${level}`}>
          <span className={level === 'warning' ? 'tag tag-warnings' : 'tag'}>{LEVEL_LABELS[level]}</span>
          {text}
          {wants && <Link to={routes.start(wants)}>去新建</Link>}
        </li>
      ))}
    </ul>
  );
}
