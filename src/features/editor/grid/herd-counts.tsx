import { CloseOutlined } from '@ant-design/icons';
import { type ChangeEvent, type ClipboardEvent, type FocusEvent, useContext, useMemo, useRef, useState } from 'react';
import { getIn, hasContent, isList, leavesOf, type ListEntry, textOf, ValidationError } from '../../../engine/calc';
import { ANIMALS, BASES, type HerdKind, herdName, HERDS, scaleLabel, SCALES } from '../../../engine/methods';
import { basesInPacks, changesForCells, type HerdCell, isZeroCount } from '../../../engine/records';
import { parsePastedCells } from '../../../files/import/pasted-block';
import { readPastedHerds } from '../../../files/import/pasted-herds';
import { afterKeystroke, beginKeystroke } from '../../../ui/after-keystroke';
import { LatestContext, useActions, useIsReadOnly, useOpenRecord } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { Select } from '../../../ui/controls/select';
import { countUnit, type HerdModel, type HerdRow, isBasisFromPack, isFilled, NO_BASIS } from '../../../ui/herd-model';
import { useFeedback } from '../../../ui/use-feedback';
import { onArrow } from '../form/arrows';
import { Cell } from '../form/cell';
import { EarlierAnswerNote } from '../form/earlier-answer';
import { closestField } from '../form/keyboard';
import { findingStatus, useFindingsByPath } from '../form/shown-findings';

/** The edits start from the record as of the last keystroke, since the form lags it by a frame. */
function useHerdEdits() {
  const { assessment, packs } = useOpenRecord();
  const latest = useContext(LatestContext);
  const { apply } = useActions();
  const context = () => (latest.assessment() ?? assessment).context;
  const rows = () => {
    const stored = getIn(context().record.input, [HERDS]);
    return isList(stored) ? stored : [];
  };
  return {
    setCells: (cells: readonly HerdCell[], notice?: string) => apply(changesForCells(context(), cells, packs), notice),
    remove: ({ index }: HerdRow, notice?: string) =>
      apply([{ path: [HERDS], value: rows().filter((_, at) => at !== index) }], notice),
  };
}

function useStatusClass() {
  const getFindings = useFindingsByPath();
  return (name = '') => {
    const status = findingStatus(getFindings(name));
    return status && `grid-${status}`;
  };
}

/** Says whether the count is 存栏 or 出栏. The user states it only where the pack does not. */
function Basis({ herd, offered }: { readonly herd: HerdRow | undefined; readonly offered?: string }) {
  const { answer } = useActions();
  const statusClass = useStatusClass();
  const isUnused = !herd || (!isFilled([herd.basis, ...herd.sets]) && (offered || isZeroCount(herd.count.stored)));
  if (isUnused || isBasisFromPack(herd)) {
    const basis = isUnused ? offered : herd.basis.display;
    return (
      <td className="herd-basis" title={basis && '系数包注明的统计口径'}>
        <span>{basis && `${basis}量`}</span>
      </td>
    );
  }
  const { name, path, display, isValid } = herd.basis;
  return (
    <td className={`herd-basis ${statusClass(name) ?? ''}`} data-field={name} data-skip>
      <Select
        aria-label={`${herd.title}的统计口径`}
        title="所填数量应与系数的口径一致，请对照系数手册选择"
        options={[
          { value: '', label: NO_BASIS },
          ...BASES.map((value) => ({ value, label: `${value}量` })),
          ...(isValid ? [] : [display]),
        ]}
        value={display}
        onChange={(value) => answer({ path, value: value || undefined })}
      />
      <EarlierAnswerNote entry={herd.basis} />
    </td>
  );
}

function Remove({ herd }: { readonly herd: HerdRow }) {
  const { remove } = useHerdEdits();
  if (useIsReadOnly()) return null;
  return (
    <Button
      variant="plain"
      aria-label={`删除${herd.title}`}
      title="本记录不含该类"
      onClick={() => remove(herd, `已删除${herd.title}`)}
    >
      <CloseOutlined aria-hidden />
    </Button>
  );
}

interface CountProps {
  readonly kind: HerdKind;
  readonly herd: HerdRow | undefined;
  readonly row: number;
  readonly column: number;
}

function Count({ kind, herd, row, column }: CountProps) {
  const { setCells, remove } = useHerdEdits();
  const statusClass = useStatusClass()(herd?.count.name);
  const [typed, setTyped] = useState<string>();
  const isEmptied = useRef(false);
  const name = herd?.count.name ?? `${HERDS}.${herdName(kind)}`;
  const isPending = herd !== undefined && !hasContent(herd.count.stored);
  function onChange({ target: { value } }: ChangeEvent<HTMLInputElement>): void {
    beginKeystroke();
    isEmptied.current = value.trim() === '';
    setCells([{ ...kind, count: value }]);
    setTyped(value);
    afterKeystroke(() => setTyped(undefined));
  }
  // An emptied cell is no longer in use, unless that would lose coefficients that were typed for it.
  function onBlur({ target }: FocusEvent<HTMLInputElement>): void {
    const hasTyped = leavesOf(herd?.sets ?? []).some(({ stored, pack }) => hasContent(stored) && !pack);
    if (herd && isEmptied.current && target.value.trim() === '' && !hasTyped) remove(herd);
    isEmptied.current = false;
  }
  return (
    <td className={`herd-count ${statusClass ?? ''}`} data-field={name} data-row={row} data-column={column}>
      <input
        className="number"
        aria-label={`${kind.animal} ${scaleLabel(kind.scale)}`}
        aria-invalid={statusClass === 'grid-error'}
        inputMode="decimal"
        autoComplete="off"
        disabled={useIsReadOnly()}
        placeholder={isPending ? '待填' : undefined}
        value={typed ?? textOf(herd?.count.stored)}
        onChange={onChange}
        onBlur={onBlur}
      />
      <EarlierAnswerNote entry={herd?.count ?? { name }} />
      {isPending && <Remove herd={herd} />}
    </td>
  );
}

/** The herds that have no cell of their own, as an older record or a spreadsheet may bring. */
function Others({ herds }: { readonly herds: readonly HerdRow[] }) {
  const getFindings = useFindingsByPath();
  const statusClass = useStatusClass();
  return (
    <table className="herd-others">
      <caption>以下各项与上表重复或种类不明，请核实</caption>
      <tbody>
        {herds.map((herd) => (
          <tr key={herd.index}>
            <th scope="row">{herd.title}</th>
            {[herd.animal, herd.scale, herd.count].map((leaf) => (
              <td key={leaf.name} className={statusClass(leaf.name)} data-field={leaf.name}>
                <Cell
                  entry={leaf}
                  label={`${herd.title} ${leaf.label}`}
                  placeholder={leaf.label}
                  status={findingStatus(getFindings(leaf.name))}
                />
              </td>
            ))}
            <Basis herd={herd} />
            <td className="grid-remove">
              <Remove herd={herd} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The ten counts: animals down, kinds of farm across. */
export function HerdCounts({ entry, model }: { readonly entry: ListEntry; readonly model: HerdModel }) {
  const { setCells } = useHerdEdits();
  const { showError } = useFeedback();
  const isLocked = useIsReadOnly();
  const { assessment, packs } = useOpenRecord();
  const {
    record: { method },
    subject: { region },
  } = assessment.context;
  const bases = useMemo(() => basesInPacks(method, region, packs), [method, region, packs]);
  // A record whose coefficients are all typed takes nothing from a pack.
  const given = leavesOf(model.all.flatMap(({ sets }) => sets)).filter(({ stored }) => hasContent(stored));
  const offered = !isLocked && (given.length === 0 || given.some(({ pack }) => pack)) ? bases : undefined;
  function onPaste(event: ClipboardEvent): void {
    const { row, column } = closestField(event.target)?.dataset ?? {};
    const block = parsePastedCells(event.clipboardData.getData('text/plain'));
    if (!block || !row || !column) return;
    event.preventDefault();
    const cells = readPastedHerds(block, { row: Number(row), column: Number(column) });
    if (cells instanceof ValidationError) showError(cells.message);
    else setCells(cells, `已粘贴 ${cells.filter(({ count }) => count).length} 项养殖量，请核对`);
  }
  return (
    <div className={isLocked ? 'grid grid-locked herd-counts' : 'grid herd-counts'}>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- these bubble up from the cells */}
      <table aria-label={entry.label} onKeyDown={onArrow} onPaste={onPaste}>
        <thead>
          <tr>
            <th scope="col">畜禽种类</th>
            {SCALES.map((scale) => (
              <th key={scale} scope="col" colSpan={2}>
                {scaleLabel(scale)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {ANIMALS.map((animal, row) => (
            <tr key={animal}>
              <th scope="row">
                {animal}（{countUnit(animal)}）
              </th>
              {SCALES.flatMap((scale, column) => {
                const herd = model.cells.get(herdName({ animal, scale }));
                return [
                  <Count key={scale} kind={{ animal, scale }} herd={herd} row={row} column={column} />,
                  <Basis key={`${scale} basis`} herd={herd} offered={offered?.get(herdName({ animal, scale }))} />,
                ];
              })}
            </tr>
          ))}
        </tbody>
      </table>
      {model.others.length > 0 && <Others herds={model.others} />}
      <p className="help" hidden={isLocked}>
        以万头、万羽计的，在数字后加“万”。可从 Excel 或 WPS 复制后粘贴；方向键移动。
      </p>
    </div>
  );
}
