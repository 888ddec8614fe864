import { Alert, Checkbox } from 'antd';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { formatCount, ValidationError } from '../../engine/calc';
import { sheetName } from '../../engine/records';
import { regionName } from '../../engine/reference';
import type { RosterReading } from '../../files/import/read-roster';
import { SKIP_LABELS, type SheetReading } from '../../files/import/tables';
import { ROSTER_FORM } from '../../files/spreadsheet/columns';
import { readFileBytes, SMALL_LIMITS } from '../../files/spreadsheet/read/size-limit';
import { addRoster, swapRosters } from '../../storage/records/roster';
import { Button, ButtonLink } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import { FileDrop } from '../../ui/controls/file-drop';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { TemplateButton } from '../../ui/controls/template-button';
import { useJob } from '../../ui/data/use-job';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { CANCELLED } from '../../worker/in-worker';
import type { ProjectRosters } from './coverage';

const MAX_SKIPPED_LISTED = 8;

function SheetNote({ sheet }: { readonly sheet: SheetReading }) {
  const { problem, columns, skipped, notes, omissions, recordCount } = sheet;
  if (problem) return <li>{`${sheetName(sheet)} 没有读：${problem}`}</li>;
  const read = columns.filter(({ key }) => key).map(({ letter, title }) => `${letter} 列是${title}`);
  const unread = columns.flatMap(({ key, letter, header }) => (!key && header ? `${letter} 列“${header}”` : []));
  const listed = skipped
    .slice(0, MAX_SKIPPED_LISTED)
    .map(({ row, reason }) => `第 ${row} 行（${SKIP_LABELS[reason]}）`);
  return (
    <li>
      {sheetName(sheet)} 有 {formatCount(recordCount)} 个单位：{read.join('，')}。
      {unread.length > 0 && `没有用到 ${unread.join('、')}。`}
      {listed.length > 0 &&
        `略过${listed.join('、')}${skipped.length > listed.length ? `等 ${skipped.length} 行` : ''}。`}
      {[...notes, ...omissions.map(({ message }) => message)].join('')}
    </li>
  );
}

function ReadingDetails({ reading: { sheets, units, repeats, cellProblems } }: { readonly reading: RosterReading }) {
  const withoutTownship = units.filter(({ township }) => !township).length;
  return (
    <>
      <ul className="roster-notes">
        {sheets.map((sheet, index) => (
          <SheetNote key={index} sheet={sheet} />
        ))}
        {repeats > 0 && (
          <li>有 {repeats} 行与前面的是同一个单位，只计一次。同名的不同单位，请写明各自的乡镇或代码。</li>
        )}
        {withoutTownship > 0 && <li>有 {formatCount(withoutTownship)} 个单位没有写乡镇。</li>}
      </ul>
      {cellProblems.length > 0 && (
        <>
          <h3 className="table-title finding-warning">
            有 {cellProblems.length} 处问题。照此导入的话，这些单位可能无法与记录匹配。
          </h3>
          <DataTable
            label="名录的问题"
            rows={cellProblems}
            columns={[
              { title: '位置', value: ({ cell }) => cell },
              { title: '单位', value: ({ name }) => name },
              { title: '问题', value: ({ message }) => message },
            ]}
          />
        </>
      )}
      {units.length > 0 && (
        <DataTable
          label="读到的单位"
          rows={units}
          columns={[
            { title: '单位', value: ({ name }) => name },
            { title: '所在地区', value: ({ region }) => regionName(region) },
            { title: '所在乡镇', value: ({ township }) => township },
            { title: '普查代码', value: ({ censusCode }) => censusCode },
            { title: '统一社会信用代码', value: ({ creditCode }) => creditCode },
          ]}
        />
      )}
    </>
  );
}

interface PreviewProps extends ProjectRosters {
  readonly reading: RosterReading;
  /** The page holds this, since another file may replace the preview during a save. */
  readonly isSaving: boolean;
  readonly setSaving: (isSaving: boolean) => void;
}

/** What a file would add, and the buttons that store it. */
function RosterPreview({ project, rosters, reading, isSaving, setSaving }: PreviewProps) {
  const { attempt, offerUndo } = useFeedback();
  const navigate = useNavigate();
  const [isLeftOut, setLeftOut] = useState(false);
  const { source, units: all, doubted, years } = reading;
  const ids = rosters.map(({ id }) => id);

  function store(replaced: readonly string[]) {
    const leftOut = new Set(isLeftOut ? doubted.map(({ unit }) => unit) : []);
    const units = all.filter((unit) => !leftOut.has(unit));
    setSaving(true);
    const saving = addRoster({ projectId: project.id, source, units }, replaced).finally(() => setSaving(false));
    attempt(saving, (id) => {
      offerUndo(`已导入名录，共 ${formatCount(units.length)} 个单位`, () => attempt(swapRosters([id], replaced)));
      void navigate(routes.roster);
    });
  }

  return (
    <section className="card roster-preview" aria-label="预览">
      <div className="page-head">
        <h2>
          {all.length > 0
            ? `读到 ${formatCount(all.length)} 个单位，尚未导入`
            : '未读到单位。请按模板写上表头，再试一次。'}
        </h2>
        {all.length > 0 && ids.length > 0 && (
          <Button disabled={isSaving} onClick={() => store([])}>
            添加到原名录
          </Button>
        )}
        {all.length > 0 && (
          <Button variant="primary" disabled={isSaving} onClick={() => store(ids)}>
            {ids.length > 0 ? '替换原名录' : '导入名录'}
          </Button>
        )}
      </div>
      {years.some((year) => !year.includes(project.body.year)) && (
        <p className="finding-warning">
          名录写的是 {years.join('、')} 年，本项目是 {project.body.year} 年。请核对是否为这一年的名录。
        </p>
      )}
      {doubted.length > 0 && (
        <div className="roster-doubted">
          <h3 className="table-title finding-warning">
            有 {formatCount(doubted.length)} 个单位可能不必上报，或不在所填的地区。
          </h3>
          <Checkbox checked={isLeftOut} onChange={({ target }) => setLeftOut(target.checked)}>
            不把这些单位列入名录
          </Checkbox>
          <DataTable
            label="请核对的单位"
            rows={doubted}
            columns={[
              { title: '位置', value: ({ row }) => row },
              { title: '单位', value: ({ unit }) => unit.name },
              { title: '原因', value: ({ doubt }) => doubt },
            ]}
          />
        </div>
      )}
      <ReadingDetails reading={reading} />
    </section>
  );
}

export function RosterImport({ project, rosters }: ProjectRosters) {
  const { job, runTask } = useJob();
  const [isSaving, setSaving] = useState(false);
  const [reading, setReading] = useState<RosterReading | ValidationError>();

  async function readFile(file: File) {
    setReading(undefined);
    const content = await readFileBytes(file, SMALL_LIMITS);
    if (content instanceof ValidationError) return setReading(content);
    const read = await runTask('正在读取', (tasks) => tasks.readRoster(file.name, content, project.body.region));
    return setReading(read === CANCELLED ? undefined : read);
  }

  return (
    <div className="page roster">
      <div className="page-head">
        <h1>导入名录</h1>
        <TemplateButton form={ROSTER_FORM} />
        <ButtonLink to={routes.roster}>返回上报情况</ButtonLink>
      </div>
      <div>
        <FileDrop
          title="把名录拖到此处，或点击选择"
          hint="Excel、WPS 或 CSV 文件，每个应报的单位一行。要有单位名称和所在乡镇；有代码的，匹配更准确。"
          isBusy={job !== undefined}
          onFile={(file) => void readFile(file)}
        />
      </div>
      {job && <ProgressBar {...job} />}
      {reading instanceof ValidationError ? (
        <Alert className="roster-preview" type="error" showIcon title={reading.message} />
      ) : (
        reading && <RosterPreview {...{ project, rosters, reading, isSaving, setSaving }} />
      )}
    </div>
  );
}
