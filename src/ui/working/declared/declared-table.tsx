import { useMemo, useState } from 'react';
import { Link } from 'react-router';
import {
  compareRecords,
  type Deviation,
  formatOurs,
  itemTitle,
  totalSubstance,
  unitOf,
} from '../../../engine/aggregate';
import { plainDecimal, type Substance } from '../../../engine/calc';
import { type Assessment, DECLARED_FLOWS, declaredUnits, type StoredDeclaration } from '../../../engine/records';
import { inMedium, substance as listed, SUBSTANCES } from '../../../engine/reference';
import { Button } from '../../controls/button';
import { Select } from '../../controls/select';
import { routes } from '../../routes';
import { moveOnEnter, NotSaved, OpinionCell, VerdictCell } from './cells';
import { useDeclaration } from './use-declaration';

const METALS = ['hg', 'cd', 'pb', 'as', 'cr'] as const;
const OFFERED = [...SUBSTANCES, ...METALS.map((key) => inMedium(listed(key), '废气'))];

function Row({ deviation, usualUnit }: { readonly deviation: Deviation; readonly usualUnit?: string }) {
  const { record, flow, substance, versions, status } = deviation;
  const units = declaredUnits(substance);
  const [chosenUnit, setChosenUnit] = useState<string>();
  const [only] = status === 'disputed' ? [] : versions;
  const blankUnit = chosenUnit ?? units.find((each) => each === usualUnit) ?? units[0];
  const stored = { text: only?.text ?? '', unit: only ? unitOf(deviation) : blankUnit };
  const about = { recordId: record.id, field: 'figure', flow, substance } as const;
  const { shown, hasFailed, type, leave } = useDeclaration(about, stored);
  const { text, unit = blankUnit } = shown;
  function choose(chosen: { readonly text: string; readonly unit?: string }) {
    setChosenUnit(chosen.unit);
    if (chosen.text.trim()) type({ text: chosen.text, unit: chosen.unit });
    leave();
  }
  const title = itemTitle(deviation);
  return (
    <tr>
      <th scope="row">{title}</th>
      <td className="number">{formatOurs(deviation, unit)}</td>
      <td className="declared-entry">
        <input
          className="declared-figure"
          inputMode="decimal"
          autoComplete="off"
          aria-label={`${title}企业填报值`}
          aria-invalid={status === 'invalid'}
          value={text}
          onChange={({ target }) => {
            setChosenUnit(unit);
            type({ text: target.value, unit });
          }}
          onBlur={leave}
          onKeyDown={moveOnEnter}
        />
        <Select
          size="small"
          disabled={false}
          aria-label={`${title}计量单位`}
          options={units}
          value={unit}
          onChange={(next) => choose({ text, unit: next })}
        />
        {hasFailed && <NotSaved />}
      </td>
      <td>
        {status !== 'undeclared' && <VerdictCell deviation={deviation} />}
        {status === 'disputed' &&
          versions.map((each) => (
            <small key={each.id}>
              <Button variant="link" disabled={false} onClick={() => choose(each)}>
                采用 {each.text} {each.unit}
                {each.author && `（${each.author}）`}
              </Button>
            </small>
          ))}
      </td>
      <td className="declared-opinion-cell">
        <OpinionCell deviation={deviation} />
      </td>
    </tr>
  );
}

interface Props {
  /** All of one subject's records. */
  readonly records: readonly Assessment[];
  readonly declarations: readonly StoredDeclaration[];
}

/** A subject's total beside the firm's own figures, which are typed here. A finalised record does not lock it. */
export function DeclaredTable({ records, declarations }: Props) {
  // A row stays when its figure is cleared.
  const [added, setAdded] = useState<readonly Substance[]>([]);
  const rows = useMemo(() => {
    const more = added.flatMap((substance) => DECLARED_FLOWS.map((flow) => ({ flow, substance })));
    const all = compareRecords(records, declarations, [...more, ...declarations]);
    const typed = new Set(declarations.map(({ substance }) => substance.key));
    return all.filter(({ lack, substance }) => lack !== 'checked' || typed.has(substance.key));
  }, [records, declarations, added]);
  const usualUnits = useMemo(() => {
    const lines = records.flatMap(({ work }) => work.resultLines).reverse();
    return new Map(lines.map(({ name, unit }) => [name?.substance && totalSubstance(name.substance).key, unit.label]));
  }, [records]);
  const others = OFFERED.filter(({ key }) => !added.some((each) => each.key === key) && !usualUnits.has(key));
  return (
    <div className="declared" data-own-undo>
      {rows[0] && (
        <div className="table-scroll">
          <table className="table" aria-label="企业填报值">
            <thead>
              <tr>
                <th scope="col">指标（全年）</th>
                <th scope="col" className="number">
                  核算值
                </th>
                <th scope="col">企业填报值</th>
                <th scope="col">偏差（阈值 {plainDecimal(rows[0].limit)}%）</th>
                <th scope="col">审核意见</th>
              </tr>
            </thead>
            <tbody>
              {rows.map((each) => (
                <Row key={each.id} deviation={each} usualUnit={usualUnits.get(each.substance.key)} />
              ))}
            </tbody>
          </table>
        </div>
      )}
      <p className="declared-foot">
        <Select
          size="small"
          disabled={false}
          aria-label="添加污染物"
          options={others.map(({ key, label }) => ({ value: key, label }))}
          value=""
          onChange={(chosen) => setAdded([...added, ...others.filter(({ key }) => key === chosen)])}
        >
          <option value="">添加污染物…</option>
        </Select>
        <span className="muted">
          填写全单位的全年数据，仅用于与单位合计比较，不改变核算结果。<Link to={routes.declared}>全部单位的偏差</Link>
        </span>
      </p>
    </div>
  );
}
