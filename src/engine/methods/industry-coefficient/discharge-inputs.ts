import { NO_OUTLET } from '../../calc/emission-row';
import type { Path } from '../../calc/finding';
import { flag, map, number, parsedText } from '../../calc/inputs/fields';
import type { Scope } from '../../calc/inputs/scope';
import { getIn, getOwn, isList, isRaw, textOf } from '../../calc/raw';
import { ValidationError } from '../../calc/text';
import { PERCENT } from '../../calc/unit';
import { isVolume } from '../../reference/substances';
import { STAGES } from '../definition/keys';
import { countedEntries, ratedEntries } from './pack-facts';
import { saysCollectionIsIncluded } from './pack-notes';
import { hasWastewater, builtInPollutants, isReplaced } from './stage-facts';

// Where a row's discharge goes: how much of it is collected, and through which outlet.

const COLLECTION_HELP = '集气罩、密闭间等收集到的比例。填了才分出有组织和无组织。';

export const collectionField = (label: string, when?: (at: Scope) => boolean) =>
  number({
    label,
    help: when && COLLECTION_HELP,
    unit: PERCENT,
    optional: true,
    carriesOver: true,
    when,
    step: 'removal',
  });

export const COLLECTION_INCLUDED = {
  label: '去除效率已含收集效率',
  help: '有的手册注明，其去除效率已考虑收集效率。这时选“是”，收集效率就只用于划分有组织和无组织。',
  default: false,
  step: 'removal',
};

/** A dash says nothing, and gives an empty name. */
function parseOutlet(typed: string): string | ValidationError {
  if (typed.startsWith(NO_OUTLET)) return NO_OUTLET;
  if ((typed.normalize('NFKC').match(/D[AW]-?\d+|(?<=\d)[、,/~]\d+/gi) ?? []).length > 1)
    return new ValidationError('一行只能填一个排放口。分几处排出的，请按各处的数量分成几行。');
  return /^([/—–-]+|无|有组织)$/.test(typed) ? '' : typed;
}

/** The inputs of a record that hold its rows' outlets. */
export function outletPathsIn(input: unknown): Path[] {
  const stages = getOwn(input, STAGES);
  return (isList(stages) ? stages : []).flatMap((stage, index) => {
    const [byPollutant, lines] = [getOwn(stage, 'outlets'), getOwn(stage, 'lines')];
    const ofTable = Object.keys(isRaw(byPollutant) ? byPollutant : {}).map((title) => ['outlets', title]);
    const ofLines = (isList(lines) ? lines : []).map((_, line) => ['lines', line, 'outlet']);
    return [...ofTable, ...ofLines].map((path) => [STAGES, index, ...path]);
  });
}

/** The outlets that the rows of a record's input name. */
export function outletsInRows(input: unknown): string[] {
  const names = outletPathsIn(input).map((path) => textOf(parseOutlet(textOf(getIn(input, path)).trim())));
  return [...new Set(names)].filter((name) => name !== '' && name !== NO_OUTLET);
}

const OUTLET_HELP = `如 DA001、DW001；不经排放口的废气填“${NO_OUTLET}”。有监测数据时，它只代替经该排放口排出的部分。`;

export const outletField = (label: string, when?: (at: Scope) => boolean) =>
  parsedText({
    label,
    parse: parseOutlet,
    help: when && OUTLET_HELP,
    control: 'outlet',
    optional: true,
    when,
    step: 'discharge',
  });

/** The table's rows that are calculated. */
const keptRows = (stage: Scope) =>
  [...builtInPollutants(stage), ...countedEntries(stage)].filter(
    ({ substance, medium }) => !isReplaced(stage, substance, medium),
  );

export const collectionFields = {
  collections: map({
    label: '收集效率',
    help: COLLECTION_HELP,
    optional: true,
    step: 'removal',
    entries(stage) {
      const gases = keptRows(stage).filter(({ medium, substance }) => medium === '废气' && !isVolume(substance));
      return Object.fromEntries(gases.map(({ title }) => [title, collectionField(title)]));
    },
  }),
  isCollectionIncluded: flag({
    ...COLLECTION_INCLUDED,
    // "否" must not seem to deny what a footnote says of some rows.
    label: (stage) =>
      ratedEntries(stage).some((entry) => entry.medium === '废气' && saysCollectionIsIncluded(stage, entry))
        ? '表注未提到的去除效率也已含收集效率'
        : COLLECTION_INCLUDED.label,
    when: (stage) =>
      stage.has('collections') &&
      ratedEntries(stage).some((entry) => entry.medium === '废气' && !saysCollectionIsIncluded(stage, entry)),
  }),
};

export const outletsField = map({
  label: '排放口',
  help: (stage) => OUTLET_HELP + (hasWastewater(stage) ? '废水各项只需填一处。' : ''),
  optional: true,
  step: 'discharge',
  entries(stage) {
    const titles = keptRows(stage).flatMap(({ title, medium }) => (medium === '固废' ? [] : title));
    return Object.fromEntries(titles.map((title) => [title, outletField(title)]));
  },
});
