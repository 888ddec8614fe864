import { type Finding, finding, type Fix } from '../../calc/finding';
import { choice } from '../../calc/inputs/fields';
import type { Scope } from '../../calc/inputs/scope';
import { UNCONTROLLED } from './furnace-inputs';
import { boilerTable } from './tables';

// The boiler table names its controls differently from the furnaces' tables, and lacks many of them.
// A fuel's control is proposed from the furnace's, but only the user sets it.

const SCRUBBER = '湿法除尘法/湿式除尘脱硫';
const BAG_FILTER = '布袋/静电+布袋';

/** `counterparts` pair a furnace's control with the boiler table's name for it, the best match first. */
const CONTROLS = {
  dustControl: {
    label: '除尘方法',
    pollutant: 'pm',
    options: [UNCONTROLLED, '单筒旋风除尘法', '多管旋风除尘法', SCRUBBER, BAG_FILTER],
    aliases: {
      布袋除尘: BAG_FILTER,
      布袋: BAG_FILTER,
      湿法除尘: SCRUBBER,
      湿法除尘法: SCRUBBER,
      湿式除尘脱硫: SCRUBBER,
    },
    counterparts: [
      ['dustControl', '布袋除尘', BAG_FILTER],
      ['dustControl', '湿法除尘', SCRUBBER],
      ['dustControl', '单筒旋风除尘法', '单筒旋风除尘法'],
      ['dustControl', '多管旋风除尘法', '多管旋风除尘法'],
    ],
  },
  so2Control: {
    label: '脱硫方法',
    pollutant: 'so2',
    options: [UNCONTROLLED, '湿法除尘法', '湿式除尘脱硫'],
    aliases: { 湿法除尘: '湿法除尘法', '湿式除尘脱硫(钙法/镁法/其它脱硫剂)': '湿式除尘脱硫' },
    counterparts: [
      ['so2Control', '湿法脱硫/石灰石石膏法', '湿式除尘脱硫'],
      ['dustControl', '湿法除尘', '湿法除尘法'],
    ],
  },
} as const;

type ControlKey = keyof typeof CONTROLS;

/** The controls that the table has for this row's fuel. */
const controlsInTable = (row: Scope, key: ControlKey): string[] =>
  boilerTable.options('control', { fuel: row.choice('type'), substance: CONTROLS[key].pollutant });

function findCounterpart(row: Scope, key: ControlKey) {
  const match = CONTROLS[key].counterparts.find(([field, own]) => row.root.choice(field) === own);
  return match && { furnace: match[1], boiler: match[2], isInTable: controlsInTable(row, key).includes(match[2]) };
}

export function controlField(key: ControlKey, when?: (row: Scope) => boolean) {
  const { label, options, aliases } = CONTROLS[key];
  return choice<string>({
    label,
    help: '助燃剂按锅炉的系数表核算，其中的治理方法与焚烧炉的不同，要另选。不选按“直排”计。',
    options,
    aliases,
    // The furnace's own control is offered even without a row, so that its coefficient can be supplied.
    offered: (row) => [...controlsInTable(row, key), findCounterpart(row, key)?.boiler ?? UNCONTROLLED],
    hints: (row) => {
      const match = findCounterpart(row, key);
      if (!match) return {};
      const caveat = match.isInTable ? '' : '，但附表没有这种燃料的系数，须自填';
      return { [match.boiler]: `对应焚烧炉的“${match.furnace}”${caveat}` };
    },
    default: UNCONTROLLED,
    when,
  });
}

function proposeControl(row: Scope, key: ControlKey, fuel: string): Finding | undefined {
  if (!row.applies(key) || row.has(key)) return undefined;
  const match = findCounterpart(row, key);
  const furnace = match?.furnace ?? row.root.choice(key) ?? UNCONTROLLED;
  if (furnace === UNCONTROLLED) return undefined;

  const path = [...row.path, key];
  const fix = (label: string, value: string): Fix => ({ label, set: [{ path, value }] });
  const confirm = fix('确按直排计', UNCONTROLLED);
  const opening = `${row.where}${fuel}的${CONTROLS[key].label}尚未选择，现按直排计。焚烧炉用的是“${furnace}”，`;
  if (match?.isInTable) {
    const fixes = [fix(`改为“${match.boiler}”`, match.boiler), confirm];
    return finding('unconfirmed', `${opening}在附表中对应“${match.boiler}”。请确认是否采用。`, { path, fixes });
  }
  const message = `${opening}附表没有${fuel}采用这种方法的系数，排放量可能偏大。请确认；有依据的，可点击其排污系数改填。`;
  return finding('unconfirmed', message, { path, fixes: [confirm] });
}

/** Asks the user to confirm each blank control of a fuel, where the furnace has such a control. */
export function proposeControls(row: Scope): Finding[] {
  const fuel = row.choice('type');
  return fuel ? (['dustControl', 'so2Control'] as const).flatMap((key) => proposeControl(row, key, fuel) ?? []) : [];
}
