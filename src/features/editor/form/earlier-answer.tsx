import { createContext, useContext } from 'react';
import type { EarlierAnswer } from '../../../engine/aggregate';
import type { LeafEntry } from '../../../engine/calc';
import './earlier-answer.css';

interface EarlierAnswers {
  readonly year: string;
  /** By the field's name. They follow the form once the typing pauses. */
  readonly answers: ReadonlyMap<string, EarlierAnswer>;
}

export const EarlierAnswersContext = createContext<EarlierAnswers | undefined>(undefined);

interface Props {
  /** Only a name, for a cell whose field is not there yet. */
  readonly entry: Pick<LeafEntry, 'name'> & Partial<LeafEntry>;
}

/** What a field held in the earlier year, and the change. It only shows: nothing is ever filled in from it. */
export function EarlierAnswerNote({ entry: { name, stored, display, unit = '', field } }: Props) {
  const earlier = useContext(EarlierAnswersContext);
  const answer = earlier?.answers.get(name);
  if (!earlier || !answer) return null;
  // Half a number is no change, and an equal one needs no word.
  const change = answer.stored === stored && answer.before !== display && answer.change;
  const isLarge = change && answer.isLarge;
  const title = `${earlier.year} 年：${answer.before} ${unit}`.trim();
  return (
    <span className={field && field.kind !== 'number' ? 'earlier' : 'earlier earlier-number'} title={title}>
      <span className="earlier-value">
        {earlier.year}年 {answer.before}
      </span>{' '}
      {change && (
        <span className={isLarge ? 'earlier-large' : undefined} title={isLarge ? '变化较大，请核实' : undefined}>
          {change}
        </span>
      )}
    </span>
  );
}
