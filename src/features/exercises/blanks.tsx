import { Fragment } from 'react';
import { isItemNumber } from '../../engine/calc/describe';
import type { Blank } from '../../engine/training/exercises/blank-form';

const LEAF_KINDS: readonly Blank['kind'][] = ['figure', 'text', 'one', 'several'];
const isLeaf = ({ kind }: Blank): boolean => LEAF_KINDS.includes(kind);

/** How many of a list's rows a form has room for. */
const LIST_COLUMNS = [1, 2, 3, 4];

interface Props {
  readonly blanks: readonly Blank[];
  readonly withHelp: boolean;
}

function Notes({ blank, withHelp }: { readonly blank: Blank; readonly withHelp: boolean }) {
  const { item, condition, isOptional, kind, help } = blank;
  const notes = [!isItemNumber(item) && item, condition];
  return (
    <>
      {isOptional && '（选填）'}
      {kind === 'several' && '（可多选）'}
      {notes.some(Boolean) && <small className="blank-when">{notes.filter(Boolean).join('；')}</small>}
      {withHelp && help && <small>{help}</small>}
    </>
  );
}

function Label({ blank, withHelp }: { readonly blank: Blank; readonly withHelp: boolean }) {
  return (
    <>
      {isItemNumber(blank.item) && <span className="sheet-item">{blank.item}</span>}
      {blank.label}
      <Notes blank={blank} withHelp={withHelp} />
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

/** A row for each field. With `columns`, a column for each of a list's rows. */
function Rows({ blanks, withHelp, columns }: Props & { readonly columns: readonly number[] }) {
  return blanks.map((blank) =>
    isLeaf(blank) ? (
      <tr key={blank.name}>
        <th scope="row">
          <Label blank={blank} withHelp={withHelp} />
        </th>
        {columns.map((column) => (
          <Cell key={column} blank={blank} />
        ))}
      </tr>
    ) : (
      <Fragment key={blank.name}>
        <tr className="blank-group">
          <th scope="rowgroup" colSpan={columns.length + 1}>
            <Label blank={blank} withHelp={withHelp} />
          </th>
        </tr>
        <Rows blanks={blank.parts} withHelp={withHelp} columns={columns} />
        {blank.parts.length > 0 && <tr className="blank-group-end" aria-hidden />}
      </Fragment>
    ),
  );
}

/** Groups that ask for the same figures, as the columns of one table. */
function isMatrix({ parts }: Blank): boolean {
  const shapes = new Set(parts.map((part) => part.parts.map(({ label, condition }) => label + condition).join()));
  const isPlain = (part: Blank) =>
    part.kind === 'group' &&
    !part.condition &&
    part.parts.every(({ kind, condition }) => kind === 'figure' && !condition);
  return parts.length > 1 && shapes.size === 1 && parts.every(isPlain);
}

function Matrix({ blanks, withHelp }: Props) {
  return (
    <table className="table blank-table blank-matrix">
      <thead>
        <tr>
          <th scope="col">项目</th>
          {blanks.map((group) => (
            <th key={group.name} scope="col">
              <Label blank={group} withHelp={withHelp} />
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {blanks[0]?.parts.map(({ name, label }, at) => (
          <tr key={name}>
            <th scope="row">{label}</th>
            {blanks
              .flatMap(({ parts }) => parts[at] ?? [])
              .map((cell) => (
                <Cell key={cell.name} blank={cell} />
              ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Contents({ blank, withHelp }: { readonly blank: Blank; readonly withHelp: boolean }) {
  const { kind, parts, rowLabel } = blank;
  if (kind === 'file')
    return <p>请向单位索取电子文件，内容包括：{parts.map(({ label }) => label).join('、')}。文件名：</p>;
  if (isMatrix(blank)) return <Matrix blanks={parts} withHelp={withHelp} />;
  if (kind !== 'rows') return <Blanks blanks={parts} withHelp={withHelp} />;
  return (
    <table className="table blank-table blank-list">
      <thead>
        <tr>
          <th scope="col">项目</th>
          {LIST_COLUMNS.map((column) => (
            <th key={column} scope="col">
              {rowLabel} {column}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        <Rows blanks={parts} withHelp={withHelp} columns={LIST_COLUMNS} />
      </tbody>
    </table>
  );
}

/** Fields in the form's order: each run of plain ones as a table, and each group or list under its heading. */
export function Blanks({ blanks, withHelp }: Props) {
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
          <Rows blanks={run} withHelp={withHelp} columns={[1]} />
        </tbody>
      </table>
    ) : (
      <section key={first.name} className="blank-part">
        <h3>
          {first.label}
          <Notes blank={first} withHelp={withHelp} />
          {first.kind === 'cards' && <small>不止一项的，每项另填一份</small>}
          {first.kind === 'rows' && <small>本表每项填一列，不够填的另附一页</small>}
        </h3>
        <Contents blank={first} withHelp={withHelp} />
      </section>
    );
  });
}
