import { Link, useNavigate } from 'react-router';
import { isLeaf, levelUnder, type Slice, sourceTitle } from '../../engine/aggregate';
import { FLOW_LABELS, FLOWS, type Substance } from '../../engine/calc';
import { type Option, Select } from '../../ui/controls/select';
import { scopeParams, type Tab, type TotalsView } from './view';

// The selects and links that change what the totals pages show.

interface PickerProps {
  readonly label: string;
  readonly value: string;
  readonly options: readonly Option[];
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

export interface TabProps {
  readonly view: TotalsView;
  readonly tab: Tab;
}

interface MeasureProps extends TabProps {
  readonly substance: Substance;
  readonly substances?: readonly Substance[];
}

const FLOW_OPTIONS = FLOWS.map((value) => ({ value, label: FLOW_LABELS[value] }));

/** The choice of pollutant and flow. */
export function MeasurePickers({ view, tab, substance, substances = view.ledger.substances }: MeasureProps) {
  const navigate = useNavigate();
  const setSubstance = (key: string) => void navigate(view.urlTo(tab, { substance: key, flow: view.flow }));
  const setFlow = (flow: string) => void navigate(view.urlTo(tab, { substance: substance.key, flow }));
  const options = substances.map(({ key, label }) => ({ value: key, label }));
  return (
    <>
      <Picker label="污染物" value={substance.key} options={options} onChange={setSubstance} />
      <Picker label="指标" value={view.flow} options={FLOW_OPTIONS} onChange={setFlow} />
    </>
  );
}

export function BySwitch({ view: { slice, by, urlTo }, tab }: TabProps) {
  if (isLeaf(slice.place)) return null;
  const options = [
    ['region', `按${levelUnder(slice.place)}`],
    ['source', '按源类别'],
  ] as const;
  return (
    <nav className="totals-switch" aria-label="分组方式">
      {options.map(([value, label]) => (
        <Link key={value} to={urlTo(tab, { by: value })} aria-current={value === by || undefined}>
          {label}
        </Link>
      ))}
    </nav>
  );
}

export const rowName = ({ by }: TotalsView, row: Slice): string =>
  by === 'region' ? row.place.name : sourceTitle(row);

export const rowHeading = ({ by, slice }: TotalsView): string => (by === 'region' ? levelUnder(slice.place) : '源类别');

/** A row's name, as a link if it can be drilled into. */
export function RowLink({ view, tab, row }: TabProps & { readonly row: Slice }) {
  const name = rowName(view, row);
  if (row.subtotals.length === 0) return <span className="muted">{name}</span>;
  if (view.by === 'source' && view.slice.part) return name;
  const measure = { substance: view.substance?.key ?? '', flow: view.flow };
  return <Link to={view.urlTo(tab, { ...scopeParams(row), ...measure })}>{name}</Link>;
}
