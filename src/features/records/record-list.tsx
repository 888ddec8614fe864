import { useEffect, useMemo, useState } from 'react';
import { Link, NavigationType, useNavigationType } from 'react-router';
import type { Summary } from '../../engine/aggregate/summary';
import { countText } from '../../engine/calc/format';
import { findTopic } from '../../engine/methods';
import type { Project } from '../../engine/records/entities';
import type { Row } from '../../storage/db/database';
import { notesToRead } from '../../storage/records/notes';
import { livePacks } from '../../storage/records/packs';
import { useDoubts } from '../../ui/controls/comparison';
import { NoRecords } from '../../ui/controls/no-records';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useComparison } from '../../ui/data/use-comparison';
import { type Listing, useCurrentListing } from '../../ui/data/use-listing';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { useSliced } from '../../ui/use-sliced';
import { useSteady } from '../../ui/use-steady';
import { useTitle } from '../../ui/use-title';
import { ChosenBar } from './chosen-bar';
import { keyResults, readingColumns } from './columns';
import { editingColumns } from './edit-columns';
import { FilterBar } from './filter-bar';
import { ListContext } from './list-context';
import type { Remarks } from './problems';
import { RecordTable } from './record-table';
import { inOrder, sift, type Stock, stockOf } from './sift';
import { ProblemsDialog } from './state-cell';
import { useChoice } from './use-choice';
import { useView, type View } from './use-view';
import './records.css';

const noPacks = () => NOTHING;
const NO_IDS: ReadonlySet<string> = new Set();
const NO_NOTES: Remarks['notes'] = new Map();

/** Where the user was in the list, for when she comes back from a record or from printing. */
let left = { projectId: '', offset: 0, chosen: NO_IDS };
const leave = (change: Partial<typeof left>) => void (left = { ...left, ...change });

function useColumns(stock: Stock | undefined, { topic, edit }: View) {
  const [only = '', other] = stock?.topics.keys() ?? [];
  const topicId = topic || (other === undefined ? only : '');
  // The columns must stay the same objects from one listing to the next, or the list would be sorted anew.
  const results = useSteady(keyResults(stock?.topics.get(topicId) ?? [], 2));
  return useMemo(() => {
    const method = findTopic(topicId)?.method;
    return { method, columns: (edit ? editingColumns : readingColumns)(method, results) };
  }, [topicId, results, edit]);
}

function Empty({ hasRecords }: { readonly hasRecords: boolean }) {
  if (hasRecords) return <p className="card empty">没有符合条件的记录。请换个条件，或在右上角换一个项目。</p>;
  return <NoRecords />;
}

function Records({ project, records, progress }: Listing & { readonly project: Row<Project> }) {
  const [view, change] = useView();
  const isBack = useNavigationType() === NavigationType.Pop;
  useState(() =>
    isBack && left.projectId === project.id ? left : leave({ projectId: project.id, offset: 0, chosen: NO_IDS }),
  );
  const { region, township, topic, state, finding, q, sort } = view;
  const filters = useMemo(
    () => ({ region, township, topic, state, finding, q }),
    [region, township, topic, state, finding, q],
  );

  const stock = useSliced(useMemo(() => records && (() => stockOf(records)), [records])).value;
  const { method, columns } = useColumns(stock, view);
  const sortKey = columns.find(({ id }) => id === sort.replace(/^-/, ''))?.sortKey;
  const sign = sort.startsWith('-') ? -1 : 1;
  const ordering = useSliced(useMemo(() => stock && (() => inOrder(stock, sortKey, sign)), [stock, sortKey, sign]));
  const ordered = ordering.value;

  // The rows come first, and what comparing them raises a moment later.
  const comparison = useComparison(project, view.compare, ordered !== undefined);
  const { doubts, isCurrent: isReviewed } = useDoubts(ordered && stock?.records, comparison);
  const notes = useStored(notesToRead) ?? NO_NOTES;
  const remarks = useMemo(() => ({ doubts, notes }), [doubts, notes]);

  const [kept, setKept] = useState({ filters, ids: NO_IDS });
  const keptIds = kept.filters === filters ? kept.ids : NO_IDS;
  const locate = stock?.locate;
  const sifting = useSliced(
    useMemo(
      () => ordered && locate && (() => sift(ordered, locate, filters, remarks, keptIds)),
      [ordered, locate, filters, remarks, keptIds],
    ),
  );
  const sifted = sifting.value;
  const choice = useChoice(left.chosen, ordered, sifted?.shown);
  useEffect(() => leave({ chosen: choice.ids }), [choice.ids]);

  const isEditing = view.edit !== '';
  const packs = useStored(isEditing && method?.settle ? livePacks : noPacks) ?? NOTHING;
  const [explained, explain] = useState<Summary['id']>();
  const list = useMemo(() => {
    const keep = (id: string) =>
      setKept((last) => ({ filters, ids: new Set(last.filters === filters ? last.ids : []).add(id) }));
    return locate && { locate, remarks, packs, explain, keep };
  }, [locate, remarks, packs, filters]);

  const working = progress && <ProgressBar label="正在核算各条记录" progress={progress} />;
  if (!stock || !sifted || !list) return <div className="page records">{working}</div>;
  const isBusy = !isReviewed || !ordering.isCurrent || !sifting.isCurrent;
  const explainedRecord = explained && stock.records.find(({ id }) => id === explained);
  return (
    <div className="page records" aria-busy={isBusy}>
      <ListContext value={list}>
        <FilterBar stock={stock} sifted={sifted} comparison={comparison} view={view} onChange={change} />
        {working}
        {sifted.shown.length > 0 ? (
          <RecordTable
            records={sifted.shown}
            columns={columns}
            sort={sort}
            onSort={(next) => change({ sort: next })}
            choice={choice}
            isEditing={isEditing}
            listing={JSON.stringify([filters, sort])}
            offset={left.offset}
            onScroll={(offset) => leave({ offset })}
          />
        ) : (
          !(isBusy && finding) && <Empty hasRecords={stock.records.length > 0} />
        )}
        {stock.records.length > 0 && (
          <ChosenBar choice={choice}>
            共 {countText(sifted.shown.length)} 条。
            {isEditing &&
              `改完按 Enter 或移开即保存，按 Esc 放弃。${method ? '' : '选定一种核算对象，还可以改它的各项数据。'}`}
            {!isEditing && '勾选后，可以一次打印、导出、定稿或删除。'}
            {isBusy && <span className="list-busy">正在比对…</span>}
          </ChosenBar>
        )}
        {explainedRecord && <ProblemsDialog record={explainedRecord} onClose={() => explain(undefined)} />}
      </ListContext>
    </div>
  );
}

export function RecordList() {
  useTitle('记录');
  const { project, ...listing } = useCurrentListing();
  if (project) return <Records key={project.id} project={project} {...listing} />;
  return (
    project === null && (
      <div className="page records">
        <div className="page-head">
          <h1>记录</h1>
          <Link className="button button-primary" to={routes.home}>
            新建记录
          </Link>
        </div>
        <Empty hasRecords={false} />
      </div>
    )
  );
}
