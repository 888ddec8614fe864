import { useMemo } from 'react';
import type { Pack } from '../../../engine/calc';
import { ANIMALS, BASES, herdName, scaleLabel, SCALES } from '../../../engine/methods';
import { basesByKind, type StatedBases } from '../../../files/import/packs/basis';
import { Select } from '../../../ui/controls/select';
import { TableHead } from '../../../ui/controls/table-head';

interface Props {
  readonly rows: Pack['rows'];
  readonly stated: StatedBases;
  readonly onChange: (stated: StatedBases) => void;
}

const OPTIONS = [{ value: '', label: '原表未注明' }, ...BASES.map((value) => ({ value, label: `${value}量` }))];

/** Whether a livestock pack's figures are for 存栏 or 出栏. The user may state it where the table does not. */
export function BasisTable({ rows, stated, onChange }: Props) {
  const kinds = useMemo(() => basesByKind(rows), [rows]);
  if (kinds.size === 0) return null;
  function renderCell(kind: string) {
    const bases = kinds.get(kind);
    if (!bases) return '—';
    const [basis, another] = BASES.filter((each) => bases.has(each));
    if (another) return <span className="finding-warning">存栏量和出栏量均有，请核对原表</span>;
    if (basis) return `${basis}量`;
    return (
      <Select
        size="small"
        aria-label={`${kind}的统计口径`}
        options={OPTIONS}
        value={stated[kind] ?? ''}
        onChange={(value) => onChange({ ...stated, [kind]: value })}
      />
    );
  }
  return (
    <section className="pack-basis">
      <table className="table" aria-label="统计口径">
        <TableHead headers={['统计口径', ...SCALES.map(scaleLabel)]} />
        <tbody>
          {ANIMALS.map((animal) => (
            <tr key={animal}>
              <th scope="row">{animal}</th>
              {SCALES.map((scale) => (
                <td key={scale}>{renderCell(herdName({ animal, scale }))}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="help">系数按存栏量还是出栏量计，将显示在填报表格和核算表上。原表未注明的，可对照手册正文指定。</p>
    </section>
  );
}
