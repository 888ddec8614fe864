import { Input } from 'antd';
import { type HourlySeries, leavesOf, type ListEntry, textOf } from '../../engine/calc';
import { useActions } from '../../ui/contexts';
import { groupGaps, GapRules, GapTable, filterPollutants } from '../../ui/working/hourly/gap-table';

/** Each gap in the hourly data, with what fills it and the rule for that. */
export function Gaps({ series }: { readonly series: readonly HourlySeries[] }) {
  const pollutants = filterPollutants(series);
  return (
    <>
      <GapTable pollutants={pollutants} rows={groupGaps(pollutants)} />
      <GapRules series={series} />
    </>
  );
}

/** The form takes hourly data only as a file, so an example's few stretches are changed here. */
export function StretchFields({ stretches }: { readonly stretches: ListEntry }) {
  const { answer } = useActions();
  return (
    <table className="table stretches">
      <caption>本例的小时数据，可以在此处改</caption>
      <tbody>
        {stretches.rows.map((row, index) => {
          const [time, hours, state, ...measures] = leavesOf(row);
          return (
            <tr key={index}>
              <th scope="row">
                {time?.display} 起 {hours?.display} {hours?.unit}
              </th>
              <td>
                {measures.length === 0 && state?.display}
                {measures.map(({ name, path, label, unit, stored, isValid }) => (
                  <label key={name}>
                    {label}
                    <Input
                      size="small"
                      name={name}
                      suffix={unit}
                      status={isValid ? undefined : 'error'}
                      value={textOf(stored)}
                      onChange={({ target: { value } }) => answer({ path, value })}
                    />
                  </label>
                ))}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
