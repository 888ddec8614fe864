import type { RowSelectionState } from '@tanstack/react-table';
import { useEffect, useMemo, useState } from 'react';
import { NavigationType, useNavigationType } from 'react-router';
import type { Summary } from '../../engine/aggregate';
import { formatCount } from '../../engine/calc';
import { findTopic } from '../../engine/methods';
import type { Project } from '../../engine/records';
import type { EntityRow } from '../../storage/db/database';
import { notesToRead } from '../../storage/records/notes';
import { livePacks } from '../../storage/records/packs';
import { ButtonLink } from '../../ui/controls/button';
import { NoRecords } from '../../ui/controls/no-records';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { type Listing, useCurrentListing } from '../../ui/data/use-listing';
import { useReview } from '../../ui/data/use-review';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { useSliced } from '../../ui/use-sliced';
import { useTitle } from '../../ui/use-title';
import { editingColumns, mainResultKeys, readingColumns } from './columns';
import { FilterBar } from './filter-bar';
import { ListContext } from './list-context';
import type { RecordRemarks } from './problems';
import { RecordTable } from './record-table';
import { filterRecords, indexRecords, type RecordIndex, sortRecords, stateRank } from './rows';
import { SelectionBar } from './selection-bar';
import { ProblemsDialog } from './state-cell';
import { type ListView, useListView } from './use-list-view';
import './records.css';

const NO_MATCHES = '没有符合条件的记录。请调整筛选条件，或在右上角切换项目。';
const noPacks = () => NOTHING;
const NO_IDS: ReadonlySet<string> = new Set();
const NO_SELECTION: RowSelectionState = {};
const NO_NOTES: RecordRemarks['notes'] = new Map();

/** The list's scroll offset and selection, restored when the user comes back from a record or from printing. */
const lastVisit = { projectId: '', offset: 0, selection: NO_SELECTION };
const saveVisit = (change: Partial<typeof lastVisit>) => void Object.assign(lastVisit, change);

function useColumns(index: RecordIndex | undefined, { topic, edit }: ListView) {
  return useMemo(() => {
    if (!index) return { columns: NOTHING };
    const [only = '', other] = index.topics.keys();
    const topicId = topic || (other === undefined ? only : '');
    const method = findTopic(topicId)?.method;
    const results = mainResultKeys(index.topics.get(topicId) ?? [], 2);
    return { method, columns: (edit ? editingColumns : readingColumns)(method, results, index.locate) };
  }, [index, topic, edit]);
}

function Records({ project, records, progress }: Listing & { readonly project: EntityRow<Project> }) {
  const [view, change] = useListView();
  const isBack = useNavigationType() === NavigationType.Pop;
  useState(() => {
    if (!isBack || lastVisit.projectId !== project.id)
      saveVisit({ projectId: project.id, offset: 0, selection: NO_SELECTION });
  });
  const { region, township, part, topic, state, finding, q, sort } = view;
  const filters = useMemo(
    () => ({ region, township, part, topic, state, finding, q }),
    [region, township, part, topic, state, finding, q],
  );

  const index = useSliced(useMemo(() => records && (() => indexRecords(records)), [records])).value;
  const { method, columns } = useColumns(index, view);
  // In the URL, `sort` is a column's id, with a leading minus for descending order.
  const sorting = useMemo(() => (sort ? [{ id: sort.replace(/^-/, ''), desc: sort.startsWith('-') }] : []), [sort]);
  // The rows are shown first, and their doubts a moment later.
  const [isShown, setShown] = useState(false);
  const review = useReview(project, isShown ? index?.records : undefined, view.compare);
  const { comparison, anomalies, explained, stateOf } = review;
  const byState = useMemo(() => stateRank(stateOf), [stateOf]);
  const sortValue = sorting[0]?.id === 'state' ? byState : columns.find(({ id }) => id === sorting[0]?.id)?.value;
  const desc = sort.startsWith('-');
  const ordering = useSliced(
    useMemo(() => index && (() => sortRecords(index.records, sortValue, desc)), [index, sortValue, desc]),
  );
  const ordered = ordering.value;
  if (ordered && !isShown) setShown(true);

  const notes = useStored(notesToRead) ?? NO_NOTES;
  const remarks = useMemo(() => ({ anomalies, explained, stateOf, notes }), [anomalies, explained, stateOf, notes]);

  const [kept, setKept] = useState({ filters, ids: NO_IDS });
  const keptIds = kept.filters === filters ? kept.ids : NO_IDS;
  const locate = index?.locate;
  const filtering = useSliced(
    useMemo(
      () => ordered && locate && (() => filterRecords(ordered, locate, filters, remarks, keptIds)),
      [ordered, locate, filters, remarks, keptIds],
    ),
  );
  const filtered = filtering.value;
  const [selection, setSelection] = useState(lastVisit.selection);
  const clearSelection = () => setSelection(NO_SELECTION);
  useEffect(() => saveVisit({ selection }), [selection]);

  const isEditing = view.edit !== '';
  const packs = useStored(isEditing && method?.afterEdit ? livePacks : noPacks) ?? NOTHING;
  const [problemsId, showProblems] = useState<Summary['id']>();
  const listState = useMemo(() => {
    const keepVisible = (id: string) =>
      setKept((last) => ({ filters, ids: new Set(last.filters === filters ? last.ids : []).add(id) }));
    return { remarks, packs, showProblems, keepVisible };
  }, [remarks, packs, filters]);

  const progressBar = progress && <ProgressBar label="正在核算各条记录" progress={progress} />;
  if (!index || !ordered || !filtered) return <div className="page records">{progressBar}</div>;
  const hasRecords = index.records.length > 0;
  const isBusy = !review.isCurrent || !ordering.isCurrent || !filtering.isCurrent;
  const problemsRecord = problemsId && index.records.find(({ id }) => id === problemsId);
  return (
    <div className="page records" aria-busy={isBusy}>
      <ListContext value={listState}>
        <FilterBar index={index} filtered={filtered} comparison={comparison} view={view} onChange={change} />
        {progressBar}
        {filtered.shown.length > 0 ? (
          <RecordTable
            records={filtered.shown}
            columns={columns}
            sorting={sorting}
            onSort={([next]) => change({ sort: next ? `${next.desc ? '-' : ''}${next.id}` : '' })}
            selection={selection}
            onSelect={setSelection}
            isEditing={isEditing}
            resetKey={JSON.stringify([filters, sort])}
            offset={lastVisit.offset}
            onScroll={(offset) => saveVisit({ offset })}
          />
        ) : (
          !(isBusy && (finding || state)) && (hasRecords ? <p className="card empty">{NO_MATCHES}</p> : <NoRecords />)
        )}
        {hasRecords && (
          <SelectionBar selection={selection} all={ordered} shown={filtered.shown} onClear={clearSelection}>
            共 {formatCount(filtered.shown.length)} 条。
            {isEditing &&
              `改完按 Enter 或移开即保存，按 Esc 放弃。${method ? '' : '选定一种核算对象，还可以改其各项数据。'}`}
            {!isEditing && '勾选后，可以一次打印、导出、定稿或删除。'}
            {isBusy && <span className="list-busy">正在比对…</span>}
          </SelectionBar>
        )}
        {problemsRecord && <ProblemsDialog record={problemsRecord} onClose={() => showProblems(undefined)} />}
      </ListContext>
    </div>
  );
}

export function RecordList() {
  useTitle('记录');
  const { project, ...listing } = useCurrentListing();
  if (project) return <Records key={project.id} project={project} {...listing} />;
  if (project === undefined) return null;
  return (
    <div className="page records">
      <div className="page-head">
        <h1>记录</h1>
        <ButtonLink variant="primary" to={routes.home}>
          新建记录
        </ButtonLink>
      </div>
      <NoRecords />
    </div>
  );
}
