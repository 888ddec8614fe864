import { hasContent, type LeafEntry, leavesOf, type ListEntry } from '../../engine/calc';
import { ANIMALS, herdName, scaleLabel, SCALES } from '../../engine/methods';
import { isZeroCount } from '../../engine/records';
import { numberHeader, TableHead } from '../controls/table-head';
import { countUnit, createHerdModel, type HerdRow, isFilled, NO_BASIS } from '../herd-model';

interface Props {
  readonly entry: ListEntry;
  /** An answer as the sheet prints it. */
  readonly format: (leaf: LeafEntry) => string | undefined;
}

function basisText({ basis, count }: HerdRow): string {
  if (basis.display) return basis.isValid ? `${basis.display}量` : `${basis.display}（待更正）`;
  return isZeroCount(count.stored) ? '' : NO_BASIS;
}

/** The counts, as the form's grid has them. */
export function HerdCounts({ entry, format }: Props) {
  const { cells, others } = createHerdModel(entry);
  const describe = (herd: HerdRow) =>
    [herd.animal, herd.scale, herd.count].map((leaf) => format(leaf) ?? '未填').join('，');
  return (
    <>
      <table className="table">
        <caption>{entry.label}</caption>
        <TableHead
          headers={['畜禽种类', ...SCALES.flatMap((scale) => [numberHeader(scaleLabel(scale)), '统计口径'])]}
        />
        <tbody>
          {ANIMALS.map((animal) => (
            <tr key={animal}>
              <th scope="row">
                {animal}（{countUnit(animal)}）
              </th>
              {SCALES.flatMap((scale) => {
                const herd = cells.get(herdName({ animal, scale }));
                return [
                  <td key={scale} className="number">
                    {herd ? (format(herd.count) ?? '待填') : '—'}
                  </td>,
                  <td key={`${scale} basis`}>{herd ? basisText(herd) : '—'}</td>,
                ];
              })}
            </tr>
          ))}
        </tbody>
      </table>
      {others.map((herd) => (
        <p key={herd.index}>
          另有一项：{describe(herd)} {herd.count.unit}，{basisText(herd)}
        </p>
      ))}
      {cells.size < ANIMALS.length * SCALES.length && <p className="sheet-small">“—”表示本记录不含该类。</p>}
    </>
  );
}

/** One row for each herd that has coefficients, and a column for each that any has. */
export function HerdCoefficients({ entry, format }: Props) {
  const herds = createHerdModel(entry).all.filter(({ sets }) => isFilled(sets));
  const sets = (herds[0]?.sets ?? []).flatMap(({ label, entries }, set) => {
    const columns = leavesOf(entries).flatMap((sample, at) => {
      const leaves = herds.map((herd) => leavesOf(herd.sets[set]?.entries ?? [])[at]);
      return leaves.some((leaf) => hasContent(leaf?.stored)) ? { sample, leaves } : [];
    });
    return columns.length > 0 ? { label, columns } : [];
  });
  const columns = sets.flatMap((set) => set.columns);
  if (columns.length === 0) return null;
  return (
    <table className="table">
      <caption>系数（{columns[0]?.sample.unit}）</caption>
      <thead>
        <tr>
          <th scope="col" rowSpan={2}>
            畜禽
          </th>
          {sets.map((set) => (
            <th key={set.label} scope="colgroup" colSpan={set.columns.length}>
              {set.label}
            </th>
          ))}
        </tr>
        <tr>
          {columns.map(({ sample }) => (
            <th key={sample.name} scope="col" className="number">
              {sample.label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {herds.map(({ title }, row) => (
          <tr key={title}>
            <th scope="row">{title}</th>
            {columns.map(({ sample, leaves: { [row]: leaf } }) => (
              <td key={sample.name} className="number">
                {(leaf && format(leaf)) ?? '—'}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
