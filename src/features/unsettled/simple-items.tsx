import { Link } from 'react-router';
import {
  firstError,
  type Ledger,
  type LedgerEntry,
  listedName,
  type OpenQuestion,
  type Slice,
} from '../../engine/aggregate';
import { censusCounty, EDITION_LABELS, SUBJECT_CLASSES } from '../../engine/methods';
import { REGION_PATH } from '../../engine/records';
import { setSubjectClass, markDistinct } from '../../storage/records/decisions';
import { Button, ButtonLink } from '../../ui/controls/button';
import { routes } from '../../ui/routes';
import { EntryTable } from './entry-table';
import { useDecide } from './use-decide';

// The questions that one click settles, and those that are settled on another page.

export interface ItemProps extends OpenQuestion {
  readonly ledger: Ledger;
  readonly slice: Slice;
}

export function ClassItem({ entries, slice }: ItemProps) {
  const decide = useDecide();
  const records = entries.map(({ record }) => record);
  return (
    <>
      <EntryTable entries={entries} slice={slice} />
      <div className="button-row">
        该单位是
        {SUBJECT_CLASSES.map((each) => (
          <Button
            key={each}
            onClick={() => decide(setSubjectClass(records, each), `已记为${each}：${records[0]?.name}`)}
          >
            {each}
          </Button>
        ))}
      </div>
    </>
  );
}

/** The first record covers an area. The user may confirm, for each of the others, that it is not part of it. */
export function OverlapItem({ kind, entries, slice }: ItemProps) {
  const decide = useDecide();
  const [area] = entries;
  const label = kind === 'plants' ? '不处理本地区生活污水' : '与第一条互不包含';
  const renderAction = ({ record }: LedgerEntry) =>
    !area || area.record === record ? (
      <Link to={routes.record(record.id)} state={{ field: kind === 'plants' ? 'plantsFrom' : REGION_PATH }}>
        {kind === 'plants' ? '去补入污水处理厂' : '去核对'}
      </Link>
    ) : (
      <Button
        size="small"
        onClick={() => decide(markDistinct([[area.record, record]]), `已确认：${listedName(record)}${label}`)}
      >
        {label}
      </Button>
    );
  return <EntryTable entries={entries} slice={slice} last={['处理', renderAction]} />;
}

export function CountyItem({ entries }: ItemProps) {
  const region = entries[0]?.area.region;
  return (
    <p>
      {region?.name}有 {entries.length} 个行政村只有产生量。{' '}
      <ButtonLink to={routes.start(censusCounty.topics[0].id, { region: region?.code })}>新建区县农村汇总</ButtonLink>
    </p>
  );
}

/** A link to the page that settles a question about a single record. */
export function renderActionLink(kind: OpenQuestion['kind'], entry: LedgerEntry) {
  const { id, waiting, findings } = entry.record;
  if (kind === 'conflict') return <Link to={routes.conflicts}>去选定版本</Link>;
  if (kind === 'pack') return <Link to={routes.refreshPacks}>去对照更新</Link>;
  if (kind === 'edition')
    return <Link to={`${routes.unsettled}?edition=${entry.edition}`}>优先采用{EDITION_LABELS[entry.edition]}</Link>;
  if (kind === 'waiting') {
    return (
      <>
        {waiting?.reason} <Link to={routes.waitingRows}>去决定</Link>
      </>
    );
  }
  const field = kind === 'place' ? REGION_PATH : findings.find(({ level }) => level === 'error')?.path;
  return (
    <>
      {kind === 'incomplete' && firstError(entry)}{' '}
      <Link to={routes.record(id)} state={{ field }}>
        {kind === 'record' ? '去核对' : '去填写'}
      </Link>
    </>
  );
}
