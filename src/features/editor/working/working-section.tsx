import { memo, useState } from 'react';
import type { Quantity, Section } from '../../../engine/calc';
import { isVolume } from '../../../engine/reference';
import { Button } from '../../../ui/controls/button';
import { Statements, withoutRangeEnds } from '../../../ui/working/coefficient-tables';
import { WorkingLine, sectionTitle } from '../../../ui/working/line';
import { Matrix } from '../../../ui/working/matrix';
import { commonValue, measureLabel, splitTabular, substanceLabel } from '../../../ui/working/pivot';
import { PieceInSight } from './in-sight';

/** Of a section with more parts than this, the middle ones wait for a click, so that a long list does not slow typing. */
const MAX_PARTS = 16;
const PARTS_AT_EACH_END = 4;

export const isPollutant = ({ name }: Quantity): boolean => name?.substance !== undefined && !isVolume(name.substance);

/** The parts in the middle of a long breakdown. */
function foldedParts(lines: readonly Quantity[]): ReadonlySet<string | undefined> {
  const parts = [...new Set(lines.map(({ name }) => name?.part))].filter(Boolean);
  return new Set(parts.length > MAX_PARTS ? parts.slice(PARTS_AT_EACH_END, -PARTS_AT_EACH_END) : []);
}

interface Props {
  readonly section: Section;
  readonly focus: string;
}

/** A section of coefficients has identical lines from one keystroke to the next. */
const isSame = ({ section: a, focus }: Props, { section: b, focus: next }: Props): boolean =>
  focus === next &&
  a.lines.length === b.lines.length &&
  a.lines.every((line, index) => line === b.lines[index]) &&
  sectionTitle(a) === sectionTitle(b) &&
  JSON.stringify(a.statements) === JSON.stringify(b.statements);

/** One heading of the working: the lines of the substance in `focus` in full, and the others as tables. */
export const WorkingSection = memo(function WorkingSection({ section, focus }: Props) {
  const [showsAll, setShowsAll] = useState(false);
  const folded = foldedParts(showsAll ? [] : section.lines);
  const lines = withoutRangeEnds(section.lines.filter(({ name }) => !folded.has(name?.part)));
  const { table } = splitTabular(lines, measureLabel);
  const chosen = table.find((line) => substanceLabel(line) === focus) ?? table.find(isPollutant) ?? table[0];
  const isShownInFull = (line: Quantity) =>
    !table.includes(line) ||
    (chosen && substanceLabel(line) === substanceLabel(chosen)) ||
    (!isPollutant(line) && !line.name?.part);
  const others = lines.filter((line) => !isShownInFull(line));
  const partLabel = commonValue(others, ({ name }) => name?.label)
    ? ({ name }: Quantity) => name?.part ?? ''
    : measureLabel;
  const totals = others.filter(({ name }) => !name?.part);
  const parts = others.filter(({ name }) => name?.part);
  return (
    <>
      <h3>{sectionTitle(section)}</h3>
      <Statements sections={[section]} />
      {lines.filter(isShownInFull).map((line, index) => (
        <PieceInSight key={index}>
          <WorkingLine line={line} />
        </PieceInSight>
      ))}
      {others.length > 0 && (
        <PieceInSight>
          <Matrix lines={totals} corner="其余指标" rowOf={substanceLabel} columnOf={measureLabel} />
          <Matrix lines={parts} corner="其余指标" rowOf={partLabel} columnOf={substanceLabel} />
        </PieceInSight>
      )}
      {folded.size > 0 && (
        <Button size="small" disabled={false} onClick={() => setShowsAll(true)}>
          显示中间略去的 {folded.size} 项
        </Button>
      )}
    </>
  );
}, isSame);
