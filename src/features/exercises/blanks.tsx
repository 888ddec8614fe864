import { Fragment } from 'react';
import { isItemNumber } from '../../engine/calc';
import type { Blank } from '../../engine/training';
import { TableHead } from '../../ui/controls/table-head';

const LEAF_KINDS: readonly Blank['kind'][] = ['figure', 'text', 'one', 'several'];
const isLeaf = ({ kind }: Blank): boolean => LEAF_KINDS.includes(kind);

/** How many of a list's rows a form has room for. */
const LIST_COLUMNS = [1, 2, 3, 4];

function Notes({ item, condition, isOptional, kind, help }: Blank) {
  const notes = [!isItemNumber(item) && item, condition];
  return (
    <>
      {isOptional && '（选填）'}
      {kind === 'several' && '（可多选）'}
      {notes.some(Boolean) && <small className="blank-when">{notes.filter(Boolean).join('；')}</small>}
      {help && <small>{help}</small>}
    </>
  );
}

function Label({ blank }: { readonly blank: Blank }) {
  return (
    <>
      {isItemNumber(blank.item) && <span className="sheet-item">{blank.item}</span>}
      {blank.label}
      <Notes {...blank} />
    </>
  );
}

function Cell({ blank: { options, unit } }: { readonly blank: Blank }) {
  if (options.length === 0) return <td className="blank-unit">{unit}</td>;
  return (
    <td className="ticks">
      {options.map((option) => (
        <span key={option}>{option}</span>
      ))}
    </td>
  );
}

/** A table row for each field, and a column for each of a list's rows. */
function Rows({ blanks, columns }: { readonly blanks: readonly Blank[]; readonly columns: readonly number[] }) {
  return blanks.map((blank) =>
    isLeaf(blank) ? (
      <tr key={blank.name}>
        <th scope="row">
          <Label blank={blank} />
        </th>
        {columns.map((column) => (
          <Cell key={column} blank={blank} />
        ))}
      </tr>
    ) : (
      <Fragment key={blank.name}>
        <tr className="blank-group">
          <th scope="rowgroup" colSpan={columns.length + 1}>
            <Label blank={blank} />
          </th>
        </tr>
        <Rows blanks={blank.parts} columns={columns} />
        {blank.parts.length > 0 && <tr className="blank-group-end" aria-hidden />}
      </Fragment>
    ),
  );
}

/** Whether its parts are groups that ask for the same figures, and can be the columns of one table. */
function isMatrix({ parts }: Blank): boolean {
  const shapes = new Set(parts.map((part) => part.parts.map(({ label, condition }) => label + condition).join()));
  const isFigure = ({ kind, condition }: Blank) => kind === 'figure' && !condition;
  const isPlain = (part: Blank) => part.kind === 'group' && !part.condition && part.parts.every(isFigure);
  return parts.length > 1 && shapes.size === 1 && parts.every(isPlain);
}

function Matrix({ blanks }: { readonly blanks: readonly Blank[] }) {
  return (
    <table className="table blank-table blank-matrix">
      <thead>
        <tr>
          <th scope="col">项目</th>
          {blanks.map((group) => (
            <th key={group.name} scope="col">
              <Label blank={group} />
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {blanks[0]?.parts.map(({ name, label }, index) => (
          <tr key={name}>
            <th scope="row">{label}</th>
            {blanks.map(({ parts }) => parts[index] && <Cell key={parts[index].name} blank={parts[index]} />)}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Contents({ blank }: { readonly blank: Blank }) {
  const { kind, parts, rowLabel } = blank;
  if (kind === 'file')
    return <p>请向单位索取电子文件，内容包括：{parts.map(({ label }) => label).join('、')}。文件名：</p>;
  if (isMatrix(blank)) return <Matrix blanks={parts} />;
  if (kind !== 'rows') return <Blanks blanks={parts} />;
  return (
    <table className="table blank-table blank-list">
      <TableHead headers={['项目', ...LIST_COLUMNS.map((column) => `${rowLabel} ${column}`)]} />
      <tbody>
        <Rows blanks={parts} columns={LIST_COLUMNS} />
      </tbody>
    </table>
  );
}

/** Fields in the form's order: each run of plain ones as a table, and each group or list under its heading. */
export function Blanks({ blanks }: { readonly blanks: readonly Blank[] }) {
  const runs: [Blank, ...Blank[]][] = [];
  for (const blank of blanks) {
    const run = runs[runs.length - 1];
    if (run && isLeaf(run[0]) && isLeaf(blank)) run.push(blank);
    else runs.push([blank]);
  }
  return runs.map((run) => {
    const [first] = run;
    return isLeaf(first) ? (
      <table key={first.name} className="table blank-table">
        <tbody>
          <Rows blanks={run} columns={[1]} />
        </tbody>
      </table>
    ) : (
      <section key={first.name} className="blank-part">
        <h3>
          {first.label}
          <Notes {...first} />
          {first.kind === 'cards' && <small>不止一项的，每项另填一份</small>}
          {first.kind === 'rows' && <small>本表每项填一列，栏位不足的另附一页</small>}
        </h3>
        <Contents blank={first} />
      </section>
    );
  });
}
