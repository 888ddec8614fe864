import { Radio } from 'antd';
import { useState } from 'react';
import { Link } from 'react-router';
import { listedName, listRoutes, routeTitles, type StageRoute } from '../../engine/aggregate';
import { answerStages } from '../../storage/records/decisions';
import { Button } from '../../ui/controls/button';
import { TableHead } from '../../ui/controls/table-head';
import { routes } from '../../ui/routes';
import { OutletsDialog } from './outlets-dialog';
import type { ItemProps } from './simple-items';
import { useDecide } from './use-decide';

const routeKey = ({ entry, paths }: StageRoute): string => `${entry.record.id} ${paths.join()}`;

/** Asks, for each stage and each monitored outlet, whether the stage discharges through the outlet. */
export function OutletItem({ entries, ledger }: ItemProps) {
  const decide = useDecide();
  const [answers, setAnswers] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [isNaming, setNaming] = useState(false);
  const stageRoutes = listRoutes(entries, ledger.substances);
  const answerOf = (route: StageRoute) => answers.get(routeKey(route)) ?? route.answer;
  const answerable = stageRoutes.filter(({ entry, paths }) => paths.length > 0 && !entry.record.fingerprint);
  const toAnswer = (route: StageRoute) => ({
    recordId: route.entry.record.id,
    paths: route.paths,
    value: answerOf(route),
  });
  const save = () => decide(answerStages(answerable.map(toAnswer)), '已记下各环节的排放去向');
  return (
    <>
      <h3>{entries[0]?.record.name}</h3>
      <table className="table">
        <TableHead headers={['系数法或物料衡算', '监测', '两边都有的指标', '该环节是否全部经此排放口排放']} />
        <tbody>
          {stageRoutes.map((route) => {
            const { entry, monitor, shared } = route;
            const [stage, outlet] = routeTitles(route);
            return (
              <tr key={routeKey(route) + monitor.record.id}>
                <td>
                  <Link to={routes.record(entry.record.id)}>{stage}</Link>
                </td>
                <td>
                  <Link to={routes.record(monitor.record.id)}>{outlet}</Link>
                </td>
                <td>{shared.join('、')}</td>
                <td>
                  {answerable.includes(route) ? (
                    <Radio.Group
                      aria-label={`${stage}是否经${outlet}排放`}
                      value={answerOf(route)}
                      onChange={({ target }) =>
                        setAnswers(new Map(answers).set(routeKey(route), target.value === true))
                      }
                      options={[
                        { value: true, label: '是，取监测值' },
                        { value: false, label: '否，另行相加' },
                      ]}
                    />
                  ) : entry.record.fingerprint ? (
                    `“${listedName(entry.record)}”已定稿，请先打开它，撤销定稿`
                  ) : (
                    <Button size="small" onClick={() => setNaming(true)}>
                      写明排放口
                    </Button>
                  )}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {answerable.length > 0 && (
        <div className="button-row">
          <Button disabled={answerable.some((route) => answerOf(route) === undefined)} onClick={save}>
            确定
          </Button>
          <span className="muted">
            选“是”即确认它没有无组织排放要另计。只有一部分经此排放的，请先在记录里把它拆成两个环节。
          </span>
        </div>
      )}
      {isNaming && <OutletsDialog entries={entries} onClose={() => setNaming(false)} />}
    </>
  );
}
