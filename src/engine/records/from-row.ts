import { formEntriesOf, leavesOf } from '../calc/inputs/entries';
import type { Pack } from '../calc/inputs/pack';
import { Scope } from '../calc/inputs/scope';
import { isBlank, type Raw, setIn } from '../calc/raw';
import { fold } from '../calc/text';
import { packCopyOf } from '../methods';
import { STAGES } from '../methods/definition/keys';
import type { Method } from '../methods/definition/method';
import { COMBINATION_KEYS, NOT_APPLICABLE, industryRowOf } from '../reference/industry-row';
import { packTitle } from '../reference/pack';
import { applyAnswer } from './changes';

/** Fills in every choice that a table's row names. Choices that follow from the region are left blank. */
export function inputFromRow(method: Method, start: Raw, cells: readonly string[]): Raw {
  const unused = cells.map(fold);
  let input = start;
  for (;;) {
    const [change] = leavesOf(formEntriesOf(new Scope(method.fields, input))).flatMap((leaf) => {
      const { field, stored, optional, picked, options, path } = leaf;
      // Several pollutants may offer one treatment, and the row is about one of them.
      const isOfOtherRow = path[path.length - 2] === 'treatments' && !cells.includes(leaf.label);
      const isOpen = isBlank(stored) && !isOfOtherRow && (field.kind === 'choice' || field.kind === 'choices');
      const option =
        isOpen && (!optional || picked.length > 0) && options.find(({ value }) => unused.includes(fold(value)));
      return option ? { path, option: option.value, isList: field.kind === 'choices' } : [];
    });
    if (!change) return input;
    unused.splice(unused.indexOf(fold(change.option)), 1);
    input = setIn(input, change.path, change.isList ? [change.option] : change.option);
  }
}

/** A factory's input with one row of an industry pack chosen, as if the user had picked it in the form. */
export function inputFromPackRow(method: Method, pack: Pack, cells: readonly string[]): Raw {
  const row = industryRowOf(cells);
  const answers = [
    ['industry', /\d+/.exec(row.codes)?.[0]],
    ['pack', packTitle(pack)],
    ...COMBINATION_KEYS.map((key) => [key, row[key]] as const),
  ] as const;
  let input: Raw = {};
  for (const [key, value] of answers) input = applyAnswer(method, input, { path: [STAGES, 0, key], value }, [pack]);
  const [stage] = new Scope(method.fields, input).rows(STAGES);
  const entries = stage && packCopyOf(stage)?.entries;
  const entry = entries?.find(({ first }) => first.pollutant === row.pollutant && first.medium === row.medium);
  if (!entry || row.treatment === NOT_APPLICABLE) return input;
  return setIn(input, [STAGES, 0, 'treatments', entry.title], row.treatment);
}
