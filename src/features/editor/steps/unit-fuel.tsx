import { Fragment } from 'react';
import type { LeafEntry } from '../../../engine/calc';
import { FUEL_KEYS, FUEL_OFFERS, UNIT_FUELS } from '../../../engine/methods';
import { useOpenRecord } from '../../../ui/contexts';
import { Findings } from '../../../ui/controls/findings';
import { Figure } from '../../../ui/working/figure';
import { InlineFields } from '../factory/fields';
import { useFindingsByPath } from '../form/shown-findings';

/** What a key unit's own amounts give of its coal and gas, or why 生活及其他废气 cannot use them. */
export function UnitFuel() {
  const { offered } = useOpenRecord().assessment.work;
  const untyped = FUEL_KEYS.filter((fuel) => !offered.has(FUEL_OFFERS.whole[fuel]));
  const marked = untyped.flatMap((fuel) => {
    const amount = offered.get(FUEL_OFFERS.marked[fuel]);
    return amount?.value ? { fuel, amount } : [];
  });
  const ids = untyped.map((fuel) => FUEL_OFFERS.marked[fuel]);
  if (untyped.length === FUEL_KEYS.length) ids.push(FUEL_OFFERS.unnamed, FUEL_OFFERS.measured);
  // An amount that is still blank is asked for beside its own field.
  const causes = ids.flatMap(
    (id) => offered.get(id)?.findings.filter(({ path, level }) => !path && level === 'error') ?? [],
  );
  if (marked.length + causes.length === 0) return null;
  return (
    <p className="help unit-fuel" role="note" aria-label="燃料消费量">
      {marked.map(({ fuel, amount }) => (
        <Fragment key={fuel}>
          已计入全厂{UNIT_FUELS[fuel].label}消费量 <Figure quantity={amount} withUnit />，{amount.name?.note}
        </Fragment>
      ))}
      {causes.length > 0 && `“生活及其他废气”需要本单位的燃料消费量：${causes.map(({ message }) => message).join('')}`}
    </p>
  );
}

/** The unit's totals, in one line under a factory's grid. Enter passes over them. */
export function FuelStrip({ entries }: { readonly entries: readonly LeafEntry[] }) {
  const getFindings = useFindingsByPath();
  if (entries.length === 0) return null;
  return (
    <div className="factory-fuel">
      <div className="factory-strip">
        <InlineFields entries={entries} stopsAt={() => false} />
        <span className="muted">选填，供“生活及其他废气”扣除</span>
      </div>
      <Findings findings={entries.flatMap(({ name }) => getFindings(name))} />
      <UnitFuel />
    </div>
  );
}
