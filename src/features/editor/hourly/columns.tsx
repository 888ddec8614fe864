import { useId } from 'react';
import { channelLabel, FLOW_CHANNEL, MONITORED_STREAMS, type MonitoredMedium } from '../../../engine/methods';
import { substance } from '../../../engine/reference';
import type { HourlyColumn } from '../../../files/hourly/columns';
import { type ColumnRole, CONVERTED, measureOf } from '../../../files/hourly/headings';
import { readingKey } from '../../../files/hourly/pollutant-names';
import { HOURLY_UNITS } from '../../../files/hourly/units';
import { TableHead } from '../../../ui/controls/table-head';
import { RequiredSelect } from './required-select';

const ROLES: Readonly<Record<string, ColumnRole>> = {
  不用: { kind: 'unused' },
  日期或时间: { kind: 'time' },
  流量: { kind: 'value', of: FLOW_CHANNEL },
  实测浓度: { kind: 'value', of: '' },
  整行的状态: { kind: 'state' },
  某一项的标记: { kind: 'flag', of: '' },
  年: { kind: 'year' },
  月: { kind: 'month' },
  日: { kind: 'day' },
};
const USES = Object.keys(ROLES);

function findUse(role: ColumnRole): string | undefined {
  if (role.kind === 'value') return role.of === FLOW_CHANNEL ? '流量' : '实测浓度';
  return USES.find((use) => ROLES[use]?.kind === role.kind);
}

const formatUnit = (label: string): string => (/[/（]/.test(label) ? label : `${label}（每小时的量）`);

interface Props {
  readonly columns: readonly HourlyColumn[];
  readonly medium: MonitoredMedium;
  readonly onChange: (key: string, role: ColumnRole) => void;
}

/** The file's columns, each with what it is taken for, which the user may correct. */
export function HourlyColumns({ columns, medium, onChange }: Props) {
  const suggestions = useId();
  const owners = [...new Set(columns.flatMap(({ role }) => (role.kind === 'value' && role.of) || []))];

  function renderRow({ key, heading, samples, role, remark, note }: HourlyColumn) {
    const setRole = (changed: ColumnRole) => onChange(key, changed);
    const setUse = (use: string) => setRole(ROLES[use] ?? role);
    const isValue = role.kind === 'value';
    return (
      <tr key={key} className={role.kind === 'unused' ? 'muted' : undefined}>
        <th scope="row">{heading}</th>
        <td className="hourly-samples">{samples.join('，')}</td>
        <td>
          <RequiredSelect label={`${heading} 用作`} value={findUse(role)} options={USES} onChange={setUse} />
        </td>
        <td>
          {isValue && role.of !== FLOW_CHANNEL && (
            <input
              key={role.of}
              className="select select-small"
              aria-label={`${heading} 指标`}
              aria-invalid={!role.of}
              list={suggestions}
              placeholder="污染物名称"
              defaultValue={channelLabel(role.of)}
              onBlur={({ target }) =>
                readingKey(target.value) !== role.of && setRole({ ...role, of: readingKey(target.value) })
              }
            />
          )}
          {role.kind === 'flag' && (
            <RequiredSelect
              label={`${heading} 指标`}
              value={role.of}
              options={owners}
              format={channelLabel}
              onChange={(of) => setRole({ ...role, of })}
            />
          )}
        </td>
        <td>
          {isValue && (
            <RequiredSelect
              label={`${heading} 单位`}
              value={role.unit}
              options={HOURLY_UNITS[medium][measureOf(role.of)].map(({ label }) => label)}
              format={formatUnit}
              onChange={(unit) => setRole({ ...role, unit })}
            />
          )}
        </td>
        <td className={role.kind !== 'unused' && remark !== undefined ? 'finding-warning' : 'muted'}>
          {remark ?? note}
          {isValue && CONVERTED.test(heading) && '。采用了会印在核算表上'}
        </td>
      </tr>
    );
  }

  return (
    <>
      <table className="table hourly-columns" aria-label="各列的用途">
        <TableHead headers={['文件中的列', '内容举例', '用作', '指标', '单位', '说明']} />
        <tbody>{columns.map(renderRow)}</tbody>
      </table>
      <datalist id={suggestions}>
        {MONITORED_STREAMS[medium].usual.map((key) => (
          <option key={key}>{substance(key).label}</option>
        ))}
      </datalist>
    </>
  );
}
