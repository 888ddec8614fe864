import { Checkbox } from 'antd';
import { type ReactNode, useState } from 'react';
import type { Assessment } from '../../engine/records';
import { readSetting, writeSetting } from '../../storage/db/settings';
import { useStored } from '../../ui/data/use-stored';

const KINDS = ['factoryAnnex', 'annex'] as const;
type Kind = (typeof KINDS)[number];
type Choices = Readonly<Record<Kind, boolean>>;

/** A factory's grid shows its coefficients already. */
const DEFAULTS: Choices = { factoryAnnex: false, annex: true };
const NAMES: Readonly<Record<Kind, string>> = { factoryAnnex: '按工段核算的单位', annex: '其他单位' };

const kindOf = (records: readonly Assessment[]): Kind =>
  records.some(({ work }) => work.rows.length > 0) ? 'factoryAnnex' : 'annex';

async function readChoices(): Promise<Choices> {
  const read = async (kind: Kind) => ((await readSetting(kind)) || String(DEFAULTS[kind])) === 'true';
  return { factoryAnnex: await read('factoryAnnex'), annex: await read('annex') };
}

interface AnnexChoice {
  /** Undefined until the remembered choice has been read. */
  readonly wantsAnnex?: (records: readonly Assessment[]) => boolean;
  readonly checkboxes?: ReactNode;
}

/** Whether these sheets, each given as its records, print their annexes. It is remembered for factories and for others. */
export function useAnnexChoice(sheets: readonly (readonly Assessment[])[]): AnnexChoice {
  const stored = useStored(readChoices, DEFAULTS);
  const [chosen, setChosen] = useState<Partial<Choices>>({});
  if (!stored) return {};
  const choices = { ...stored, ...chosen };
  function choose(kind: Kind, isOn: boolean) {
    setChosen({ ...chosen, [kind]: isOn });
    // The choice holds for this print even if it cannot be stored.
    writeSetting(kind, String(isOn)).catch(() => {});
  }
  const kinds = KINDS.filter((kind) => sheets.some((records) => kindOf(records) === kind));
  return {
    wantsAnnex: (records) => choices[kindOf(records)],
    checkboxes: kinds.map((kind) => (
      <Checkbox key={kind} checked={choices[kind]} onChange={({ target }) => choose(kind, target.checked)}>
        {kinds.length > 1 ? `${NAMES[kind]}打印附页` : '打印附页（系数和计算过程）'}
      </Checkbox>
    )),
  };
}
