import { type ClipboardEvent, type KeyboardEvent, type ReactNode, useContext, useEffect, useRef } from 'react';
import { useLocation } from 'react-router';
import { leavesOf } from '../../../engine/calc';
import { parsePastedCells } from '../../../files/import/pasted-block';
import { useEditNotice } from '../../../ui/brief-notice';
import { GuideContext, useActions, useOpenRecord } from '../../../ui/contexts';
import { useLinkTarget } from '../../../ui/record-link';
import { useFeedback } from '../../../ui/use-feedback';
import { closestField, findField, focusNear, focusNext, focusTarget, onFormKeyDown } from '../form/keyboard';
import { MarkVisitedContext, ShownFindingsContext, useShownFindings } from '../form/shown-findings';
import './wizard.css';

/** Spreads a row or a column of a spreadsheet over the number fields from the one in focus. */
function usePasteAcross(markVisited: (names: readonly string[]) => void): (event: ClipboardEvent<HTMLElement>) => void {
  const { questions } = useOpenRecord();
  const { apply } = useActions();
  const { showError } = useFeedback();
  return (event) => {
    const block = parsePastedCells(event.clipboardData.getData('text/plain'));
    const start = closestField(event.target);
    const numbers = leavesOf(questions.inputs).filter(({ field }) => field.kind === 'number');
    const from = numbers.findIndex(({ name }) => name === start?.dataset.field);
    if (!block || from < 0 || start?.closest('.grid')) return;
    event.preventDefault();

    const cells = block.flat();
    const targets = numbers.slice(from).filter(({ name }) => findField(event.currentTarget, name));
    if (block.length > 1 && cells.length > block.length)
      showError('复制的是几行几列，未粘贴。此处一次只能粘贴一行或一列。');
    else if (cells.length > targets.length) {
      showError(`复制了 ${cells.length} 格，本页从该项起只有 ${targets.length} 项，未粘贴。请核对起始位置。`);
    } else {
      const filled = targets.slice(0, cells.length);
      const changes = filled.map(({ path }, index) => ({ path, value: cells[index] }));
      markVisited(filled.map(({ name }) => name));
      apply(changes, `已依次填入 ${cells.length} 项，请核对`);
    }
  };
}

/** Replaces the form's hint for a moment, where it covers nothing. */
function EditNotice({ hint }: { readonly hint: string }) {
  const notice = useEditNotice();
  if (!notice) return <span className="muted">{hint}</span>;
  return (
    <span key={notice} className="edit-notice" role="alert" title={notice}>
      {notice}
    </span>
  );
}

interface Props {
  /** Changes when the form does: the cursor then goes to its first field. */
  readonly page: string;
  readonly showsAll?: boolean;
  readonly children: ReactNode;
  /** Shown under the fields, where it is always in sight and moves none of them when it appears. */
  readonly notice?: ReactNode;
  readonly buttons: ReactNode;
  /** Without one, the form takes the whole width. */
  readonly aside?: ReactNode;
}

/** A form with its working beside it. It owns the keyboard, and decides when a finding shows. */
export function FormFrame({ page, showsAll = false, children, notice, buttons, aside }: Props) {
  const { findings, finalised } = useOpenRecord().assessment;
  const form = useRef<HTMLElement>(null);
  const guide = useContext(GuideContext);
  const isGuided = guide !== undefined;
  const { field: linkedField, id: linkedId, isQuiet } = useLinkTarget();
  const locationKey = useLocation().key;
  const isLinked = !isQuiet && (linkedField !== '' || linkedId !== '');
  const { shown, showNow, markVisited, onFocus, onBlur } = useShownFindings(findings, showsAll || isLinked);
  const onPaste = usePasteAcross(markVisited);

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    // A finding may bring a question with it, which must be there before the cursor moves on.
    if (event.key === 'Enter' || event.key === 'Tab') showNow();
    onFormKeyDown(event);
  }

  useEffect(() => {
    if (!form.current) return;
    if (isQuiet) focusNear(form.current, linkedField);
    else if (!focusTarget(form.current, linkedField, linkedId) && !isGuided) focusNext(form.current);
    // oxlint-disable-next-line react/exhaustive-effect-dependencies -- each visit, even to the same field, moves the cursor
  }, [page, linkedField, linkedId, locationKey, isGuided, isQuiet]);

  return (
    <div className={guide || aside ? 'frame' : 'frame frame-wide'}>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- these bubble up from the fields */}
      <section
        ref={form}
        className="frame-form"
        aria-label="填写"
        onKeyDown={onKeyDown}
        onPaste={onPaste}
        onFocus={onFocus}
        onBlur={onBlur}
      >
        {/* With no field left to focus, a finalised form must take the focus itself, or no key could scroll it. */}
        <div className="frame-fields" key={page} tabIndex={finalised && 0}>
          <MarkVisitedContext value={markVisited}>
            <ShownFindingsContext value={shown}>{children}</ShownFindingsContext>
          </MarkVisitedContext>
        </div>
        {notice}
        {!isGuided && (
          <div className="frame-buttons">
            <EditNotice hint={finalised ? '' : '回车到下一项，数字键选择，Ctrl+Z 撤销'} />
            {buttons}
          </div>
        )}
      </section>
      {guide ?? aside}
    </div>
  );
}
