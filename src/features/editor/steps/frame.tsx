import {
  type ClipboardEvent,
  type KeyboardEvent,
  type ReactNode,
  useCallback,
  useContext,
  useEffect,
  useRef,
  useState,
} from 'react';
import { useLocation } from 'react-router';
import { leavesOf } from '../../../engine/calc/inputs/entries';
import { parsePastedCells } from '../../../files/import/pasted-block';
import { GuideContext, useActions, useOpenRecord } from '../../../ui/contexts';
import { EditNotice } from '../../../ui/edit-notice';
import { useLinkedPlace } from '../../../ui/record-link';
import { useFeedback } from '../../../ui/use-feedback';
import { fieldOf, findField, focusNear, focusNext, focusPlace, onFormKey } from '../form/keyboard';
import { ShownContext, useShownFindings, VisitContext } from '../form/shown-findings';
import './wizard.css';

/** Spreads a row or a column of a spreadsheet over the number fields from the one in focus. */
function usePasteAcross(markVisited: (names: readonly string[]) => void): (event: ClipboardEvent<HTMLElement>) => void {
  const { questions } = useOpenRecord();
  const { apply } = useActions();
  const { refuse } = useFeedback();
  return (event) => {
    const block = parsePastedCells(event.clipboardData.getData('text/plain'));
    const start = fieldOf(event.target);
    const numbers = leavesOf(questions.inputs).filter(({ field }) => field.kind === 'number');
    const from = numbers.findIndex(({ name }) => name === start?.dataset.field);
    if (!block || from < 0 || start?.closest('.grid')) return;
    event.preventDefault();

    const cells = block.flat();
    const targets = numbers.slice(from).filter(({ name }) => findField(event.currentTarget, name));
    if (block.length > 1 && cells.length > block.length)
      refuse('复制的是几行几列，没有粘贴。这里一次只能粘贴一行或一列。');
    else if (cells.length > targets.length) {
      refuse(`复制了 ${cells.length} 格，本页从这一项起只有 ${targets.length} 项，没有粘贴。请核对起始位置。`);
    } else {
      const filled = targets.slice(0, cells.length);
      const changes = filled.map(({ path }, index) => ({ path, value: cells[index] }));
      markVisited(filled.map(({ name }) => name));
      apply(changes, `已依次填入 ${cells.length} 项，请核对`);
    }
  };
}

interface Props {
  /** Changes when the form does: the cursor then goes to its first field. */
  readonly page: string;
  readonly showsAll?: boolean;
  readonly children: ReactNode;
  /** It stands under the fields, where it is always in sight and its coming moves none of them. */
  readonly notice?: ReactNode;
  readonly buttons: ReactNode;
  readonly aside: ReactNode;
}

/** A form with its working beside it. It owns the keyboard, and decides when a finding shows. */
export function Frame({ page, showsAll = false, children, notice, buttons, aside }: Props) {
  const { findings, finalised } = useOpenRecord().assessment;
  const form = useRef<HTMLElement>(null);
  const guide = useContext(GuideContext);
  const isGuided = guide !== undefined;
  const { field: linked, id: linkedId, isQuiet } = useLinkedPlace();
  const visit = useLocation().key;
  const [focused, setFocused] = useState('');
  const [left, setLeft] = useState<ReadonlySet<string>>(new Set());
  const markVisited = useCallback((names: readonly string[]) => setLeft((was) => new Set([...was, ...names])), []);
  const onPaste = usePasteAcross(markVisited);
  const isSent = !isQuiet && (linked !== '' || linkedId !== '');
  const { shown, showNow } = useShownFindings(findings, { focused, left, showsAll: showsAll || isSent });

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    // A finding may bring a question with it, which must be there before the cursor moves on.
    if (event.key === 'Enter' || event.key === 'Tab') showNow();
    onFormKey(event);
  }

  useEffect(() => {
    if (!form.current) return;
    if (isQuiet) focusNear(form.current, linked);
    else if (!focusPlace(form.current, linked, linkedId) && !isGuided) focusNext(form.current);
    // oxlint-disable-next-line react/exhaustive-effect-dependencies -- each visit, even to the same field, moves the cursor
  }, [page, linked, linkedId, visit, isGuided, isQuiet]);

  return (
    <div className="frame">
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- these bubble up from the fields */}
      <section
        ref={form}
        className="frame-form"
        aria-label="填写"
        onKeyDown={onKeyDown}
        onPaste={onPaste}
        onFocus={({ target }) => setFocused(fieldOf(target)?.dataset.field ?? '')}
        onBlur={({ target, relatedTarget }) => {
          const field = fieldOf(target);
          // Switching to another window, or a field that has gone, is not leaving it blank.
          if (!field?.dataset.field || !relatedTarget || field === fieldOf(relatedTarget)) return;
          markVisited([field.dataset.field]);
        }}
      >
        {/* With no field left to focus, a finalised form must take the focus itself, or no key could scroll it. */}
        <div className="frame-fields" key={page} tabIndex={finalised && 0}>
          <VisitContext value={markVisited}>
            <ShownContext value={shown}>{children}</ShownContext>
          </VisitContext>
        </div>
        {notice}
        {!isGuided && (
          <div className="frame-buttons">
            <EditNotice hint={finalised ? '' : '回车到下一项，数字键选选项，Ctrl+Z 撤销'} />
            {buttons}
          </div>
        )}
      </section>
      {guide ?? aside}
    </div>
  );
}
