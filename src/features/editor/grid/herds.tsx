import { type ReactNode, useContext } from 'react';
import type { ListEntry } from '../../../engine/calc';
import { isZeroCount } from '../../../engine/records';
import { useOpenRecord } from '../../../ui/contexts';
import { Findings } from '../../../ui/controls/findings';
import { layOutRows } from '../../../ui/grid-model';
import { createHerdModel, type HerdModel, isFilled } from '../../../ui/herd-model';
import { ShownFindingsContext } from '../form/shown-findings';
import { Grid } from './grid';
import { HerdCounts } from './herd-counts';
import './herds.css';

const isOfCoefficients = (path = ''): boolean => /^herds\.\d+\.(generation|discharge)/.test(path);

/** A row for each set of each herd in use: 产污系数 first, as the manual's tables have them. */
function Coefficients({ entry, model }: { readonly entry: ListEntry; readonly model: HerdModel }) {
  const shown = useContext(ShownFindingsContext);
  const herds = model.all.filter(({ count, sets }) => !isZeroCount(count.stored) || isFilled(sets));
  const rows = [...(herds[0]?.sets.keys() ?? [])].flatMap((at) =>
    herds.flatMap(({ title, sets: { [at]: set } }) => (set ? { ...set, title: title + set.label } : [])),
  );
  if (rows.length === 0) return null;
  return (
    <fieldset className="box herd-coefficients">
      <legend>系数</legend>
      <ShownFindingsContext value={new Map([...shown].filter(([path]) => isOfCoefficients(path)))}>
        <Grid grid={layOutRows(rows)} entry={{ ...entry, label: '系数' }} />
      </ShownFindingsContext>
    </fieldset>
  );
}

interface Props {
  readonly name: string;
  /** The current step. Undefined on the one-page form. */
  readonly step: string | undefined;
  /** Shown under the counts, where its coming and going moves none of them. */
  readonly tools: ReactNode;
}

/** A record's herds: the grid of counts, and the table of coefficients. */
export function Herds({ name, step, tools }: Props) {
  const shown = useContext(ShownFindingsContext);
  // A step's own entry has only that step's fields.
  const entry = useOpenRecord().questions.inputs.find((each) => each.name === name);
  if (entry?.kind !== 'list') return null;
  const model = createHerdModel(entry);
  const findings = [...shown].flatMap(([path, own]) => (path?.startsWith(name) && !isOfCoefficients(path) ? own : []));
  return (
    <>
      {(!step || step === entry.step) && (
        <fieldset className="box" data-group={name}>
          <legend>{entry.label}</legend>
          <p className="help">{entry.help}</p>
          <HerdCounts entry={entry} model={model} />
          <Findings findings={findings} />
        </fieldset>
      )}
      {tools}
      {step !== entry.step && <Coefficients entry={entry} model={model} />}
    </>
  );
}
