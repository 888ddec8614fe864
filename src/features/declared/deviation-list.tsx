import { useMemo, useState } from 'react';
import { Link, useSearchParams } from 'react-router';
import {
  asksOpinion,
  type Deviation,
  formatDeclared,
  formatOurs,
  isUnexplained,
  itemTitle,
  type Summary,
  unitOf,
} from '../../engine/aggregate';
import { fold, formatCount, plainDecimal } from '../../engine/calc';
import { type Project, projectName } from '../../engine/records';
import { writeDeviations } from '../../files/export/declared';
import { XLSX_TYPE } from '../../files/export/plain-workbook';
import type { EntityRow } from '../../storage/db/database';
import { Button, ButtonLink } from '../../ui/controls/button';
import { TablePage } from '../../ui/controls/data-table';
import { SearchBox } from '../../ui/controls/search-box';
import { FilterSelect } from '../../ui/controls/select';
import { type Column, useDataTable } from '../../ui/controls/use-data-table';
import { useDeviations } from '../../ui/data/use-deviations';
import { download } from '../../ui/download';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { OpinionCell, VerdictCell } from '../../ui/working/declared/cells';
import { LimitField } from './limit-field';

export interface ProjectProps {
  readonly project: EntityRow<Project>;
  readonly records: readonly Summary[];
}

const FILTERS = [
  { value: 'awaiting', label: '待审核', accepts: isUnexplained },
  { value: 'explained', label: '已填写审核意见', accepts: ({ opinion }: Deviation) => opinion.trim() !== '' },
  { value: 'beyond', label: '需要审核意见', accepts: asksOpinion },
  { value: 'uncompared', label: '未比较', accepts: ({ figures }: Deviation) => figures === undefined },
];

interface TableProps {
  readonly projectId: string;
  readonly rows: readonly Deviation[];
  readonly onEdit: (id: string) => void;
}

function DeviationTable({ projectId, rows, onEdit }: TableProps) {
  const columns: Column<Deviation>[] = [
    {
      title: '单位',
      isRowHeader: true,
      width: '21%',
      cell: ({ record: { name, subjectId, township } }) => (
        <>
          <Link to={routes.subject({ projectId, subjectId })}>{name.trim() || '未命名'}</Link>
          {township && <small>{township}</small>}
        </>
      ),
    },
    { title: '指标', className: 'declared-name', cell: itemTitle },
    { title: '核算值', className: 'number declared-name', cell: (each) => formatOurs(each) },
    { title: '企业填报值', className: 'number', cell: formatDeclared },
    { title: '计量单位', className: 'declared-name', cell: unitOf },
    { title: '偏差', cell: (each) => <VerdictCell deviation={each} /> },
    {
      title: '审核意见',
      className: 'declared-opinion-cell',
      cell: (each) => <OpinionCell deviation={each} name={each.record.name} onEdit={() => onEdit(each.id)} />,
    },
  ];
  // Each saved keystroke brings new rows, which must not turn the page.
  const table = useDataTable(rows, columns, { getRowId: ({ id }) => id, autoResetPageIndex: false });
  return <TablePage label="偏差" table={table} />;
}

/** Every deviation of the project, largest first. */
export function DeviationList({ project, records }: ProjectProps) {
  const { deviations, isCurrent } = useDeviations(project, records);
  const { showError } = useFeedback();
  const [parameters, setParameters] = useSearchParams();
  const [search, setSearch] = useState(parameters.get('q') ?? '');
  // The address follows late, and the table would then be drawn anew under the cursor.
  const [show, setShow] = useState(parameters.get('show'));
  const filter = FILTERS.find(({ value }) => value === show);
  const view = `${filter?.value} ${search} ${project.body.deviationLimit}`;
  // A row stays under its filter while its opinion is typed.
  const [edited, setEdited] = useState({ view, ids: new Set<string>() });
  const keep = (id: string) => setEdited({ view, ids: new Set(edited.view === view ? edited.ids : []).add(id) });
  const rows = useMemo(() => {
    const isWanted = (each: Deviation) =>
      (!filter || filter.accepts(each) || (edited.view === view && edited.ids.has(each.id))) &&
      (!search || fold(`${each.record.name}|${each.record.township}|${itemTitle(each)}`).includes(fold(search)));
    return deviations?.filter(isWanted) ?? [];
  }, [deviations, filter, search, edited, view]);

  function exportRows() {
    const name = `${projectName(project.body)}填报值审核`;
    const about = [`偏差阈值 ${rows[0] ? plainDecimal(rows[0].limit) : ''}%`, filter?.label, search].filter(Boolean);
    writeDeviations(`${name}（${about.join('，')}）`, rows).then(
      (bytes) => download(`${name}.xlsx`, bytes, XLSX_TYPE),
      () => showError('未能生成文件，请重试。'),
    );
  }
  const options = FILTERS.map(({ value, label, accepts }) => {
    return { value, label: `${label}（${formatCount(deviations?.filter(accepts).length ?? 0)}）` };
  });
  return (
    <div className="page declared-page" aria-busy={!isCurrent}>
      <div className="page-head">
        <h1>填报值审核</h1>
        <span className="muted">偏差＝（企业填报值－核算值）÷核算值，由大到小排列。填报值不改变核算结果。</span>
        <ButtonLink to={routes.records}>返回记录</ButtonLink>
        <Button disabled={rows.length === 0 || !isCurrent} onClick={exportRows}>
          导出
        </Button>
        <ButtonLink variant="primary" to={routes.importDeclared}>
          导入企业填报值
        </ButtonLink>
      </div>
      <div className="filters">
        <SearchBox label="搜索" placeholder="单位、乡镇或污染物" value={search} onChange={setSearch} />
        <FilterSelect
          label="审核状态"
          all={`全部（${formatCount(deviations?.length ?? 0)}）`}
          options={options}
          value={filter?.value ?? ''}
          onChange={(next) => {
            setShow(next);
            setParameters(next ? { show: next } : {}, { replace: true });
          }}
        />
        <LimitField project={project} />
      </div>
      {deviations && (
        <section className={rows.length > 0 ? 'card' : 'card empty'}>
          {rows.length > 0 && <DeviationTable key={view} projectId={project.id} rows={rows} onEdit={keep} />}
          {deviations.length === 0 && '本项目尚无企业填报值。请导入表格，或在记录末尾的“企业填报值”中填写。'}
          {deviations.length > 0 && rows.length === 0 && '没有符合条件的指标。'}
        </section>
      )}
    </div>
  );
}
