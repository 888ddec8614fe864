import { type FormEntry, formEntriesOf, labelOf, replacementOf, Scope } from '../../engine/calc';
import { DIRECT_DISCHARGE } from '../../engine/methods';
import { tableAddressOf } from '../../engine/reference';
import type { Lesson } from '../../engine/training';
import { Inputs } from '../../ui/paper/inputs';
import { Figure } from '../../ui/working/figure';

/** Leaves out a table's pollutants for which no treatment was chosen. */
function withoutUntreated(entry: FormEntry): FormEntry {
  if (entry.kind === 'list') return { ...entry, rows: entry.rows.map((row) => row.map(withoutUntreated)) };
  if (entry.kind === 'leaf') return entry;
  const isUntreated = (each: FormEntry) => each.kind === 'leaf' && !each.stored && each.display === DIRECT_DISCHARGE;
  return { ...entry, entries: entry.entries.filter((each) => !isUntreated(each)) };
}

/** The story, the data, and what is asked for. */
export function Facts({ lesson: { exercise, method, result } }: { readonly lesson: Lesson }) {
  return (
    <>
      <p className="exercise-story">
        {exercise.story}
        <strong>求{labelOf(result)}。</strong>
      </p>
      <Inputs
        entries={formEntriesOf(new Scope(method.fields, exercise.record.input)).map(withoutUntreated)}
        findings={[]}
      />
    </>
  );
}

/** The figures that the steps need and no question asks for. */
export function Givens({ lesson: { givens, questions } }: { readonly lesson: Lesson }) {
  if (givens.length === 0) return null;
  const isAnswer = (key: string) =>
    questions.some((each) => each.kind === 'class' && key.includes(each.statement.text));
  return (
    <div className="sheet-answers">
      <h4>另已知</h4>
      <dl>
        {givens.map((line, index) => {
          const keys = (tableAddressOf(line)?.keys ?? []).filter((key) => !isAnswer(key));
          const where = [line.name?.scope, ...keys, replacementOf(line) && '改用值'];
          return (
            <div key={index}>
              <dt>
                {labelOf(line)}
                {where.some(Boolean) && <small>（{[...new Set(where.filter(Boolean))].join('，')}）</small>}
              </dt>
              <dd>
                <Figure quantity={line} withUnit />
              </dd>
            </div>
          );
        })}
      </dl>
    </div>
  );
}
