import { memo, useId } from 'react';
import { type Finding, findingKey, isItemNumber, isModeSwitchEntry, type LeafEntry } from '../../../engine/calc';
import { Findings } from '../../../ui/controls/findings';
import { FieldSymbol } from '../../../ui/working/figure';
import { Control } from './controls';
import { EarlierAnswerNote } from './earlier-answer';
import { ManualImportLink } from './import-link';
import { findingStatus } from './shown-findings';
import './form.css';

interface Props {
  readonly entry: LeafEntry;
  readonly findings: readonly Finding[];
  /** Enter passes over it. */
  readonly isSkipped?: boolean;
}

/** Entries are new objects at each keystroke. Two with the same signature look the same. */
export function entrySignature(entry: LeafEntry): string {
  const { name, label, item, help, optional, stored, unit, picked, options, pack } = entry;
  return JSON.stringify([name, label, item, help, optional, stored, unit, picked, options, pack]);
}

const isSame = (a: Props, b: Props): boolean =>
  a.isSkipped === b.isSkipped &&
  entrySignature(a.entry) === entrySignature(b.entry) &&
  a.findings.map(findingKey).join() === b.findings.map(findingKey).join();

/** One question: its item number, label, control, help and findings. */
export const QuestionField = memo(function QuestionField({ entry, findings, isSkipped }: Props) {
  const id = useId();
  const { name, label, item = '', help, optional } = entry;
  const isTrade = entry.field.kind === 'text' && entry.field.control === 'trade';
  const isNumbered = isItemNumber(item);
  return (
    <div className="field" data-field={name} data-skip={isSkipped || isModeSwitchEntry(entry) || undefined}>
      <span className="field-item">{isNumbered && item}</span>
      <div className="field-label">
        <label id={`${id}-label`} htmlFor={id}>
          {label}
        </label>{' '}
        <FieldSymbol entry={entry} />
        {optional && <small className="muted">选填</small>}
        {!isNumbered && item && <small className="field-source muted">{item}</small>}
      </div>
      <div className="field-body">
        <div className="field-control">
          <Control entry={entry} id={id} status={findingStatus(findings)} />
          <EarlierAnswerNote entry={entry} />
          {entry.pack && (
            <span className="tag" title={entry.pack}>
              系数包
            </span>
          )}
        </div>
        <div id={`${id}-notes`} aria-live="polite">
          <Findings findings={findings} />
          {help && (
            <p className="help">
              {help}
              {isTrade && <ManualImportLink industryPath={entry.path} />}
            </p>
          )}
        </div>
      </div>
    </div>
  );
}, isSame);
