import { DownOutlined, RightOutlined } from '@ant-design/icons';
import { Fragment } from 'react';
import {
  NO_TOWNSHIP,
  type Tally,
  TALLY_COLUMNS,
  type Township,
  townshipTitle,
} from '../../engine/aggregate/review/coverage';
import { Button } from '../../ui/controls/button';
import { Units } from './units';

interface Props {
  readonly projectId: string;
  readonly townships: readonly Township[];
  readonly total: Tally;
  readonly hasRoster: boolean;
  /** Whether the townships lie in several regions, so that each must name its own. */
  readonly isWide: boolean;
  /** How many of each township's records have something to send back, by its key. */
  readonly faulty: ReadonlyMap<string, number>;
  readonly open: string;
  readonly onOpen: (key: string) => void;
  /** Unset while the lists cannot be made. */
  readonly onSendBack?: (township: Township) => void;
}

const MOST_NAMED = 3;

function missingNames({ units, tally }: Township): string {
  const names = units.slice(0, Math.min(MOST_NAMED, tally.missing)).map(({ unit }) => unit.name);
  return names.join('、') + (tally.missing > MOST_NAMED ? '等' : '');
}

export function TownshipTable({
  projectId,
  townships,
  total,
  hasRoster,
  isWide,
  faulty,
  open,
  onOpen,
  onSendBack,
}: Props) {
  const columns = TALLY_COLUMNS.filter(([key]) => hasRoster || key !== 'unlisted');
  const counts = (tally: Tally) =>
    columns.map(([key]) => (
      <td key={key} className={key === 'missing' && tally.missing > 0 ? 'number roster-missing' : 'number'}>
        {tally[key]}
      </td>
    ));
  return (
    <table className="table roster-table" aria-label="各乡镇的上报情况">
      <thead>
        <tr>
          <th scope="col">乡镇</th>
          {[...columns.map(([, title]) => title), '有问题的记录'].map((title) => (
            <th key={title} scope="col" className="number">
              {title}
            </th>
          ))}
          <th scope="col">未报的单位</th>
          <th scope="col">退回</th>
        </tr>
      </thead>
      <tbody>
        <tr className="roster-total">
          <th scope="row">合计</th>
          {counts(total)}
          <td className="number">{[...faulty.values()].reduce((sum, count) => sum + count, 0)}</td>
          <td colSpan={2}>{null}</td>
        </tr>
        {townships.map((township) => {
          const { key, tally } = township;
          const title = isWide ? townshipTitle(township) : township.name || NO_TOWNSHIP;
          const Arrow = key === open ? DownOutlined : RightOutlined;
          return (
            <Fragment key={key}>
              <tr>
                <th scope="row">
                  <Button
                    variant="link"
                    className="roster-opener"
                    aria-expanded={key === open}
                    onClick={() => onOpen(key === open ? '' : key)}
                  >
                    <Arrow aria-hidden /> {title}
                  </Button>
                </th>
                {counts(tally)}
                <td className="number">{faulty.get(key) ?? 0}</td>
                <td className="muted">{missingNames(township)}</td>
                <td>
                  {(tally.missing > 0 || Boolean(faulty.get(key))) && (
                    <Button
                      variant="link"
                      disabled={!onSendBack}
                      aria-label={`导出${title}的退回清单`}
                      onClick={() => onSendBack?.(township)}
                    >
                      退回清单
                    </Button>
                  )}
                </td>
              </tr>
              {key === open && (
                <tr className="roster-opened">
                  <td colSpan={columns.length + 4}>
                    <Units projectId={projectId} township={township} />
                  </td>
                </tr>
              )}
            </Fragment>
          );
        })}
      </tbody>
    </table>
  );
}
