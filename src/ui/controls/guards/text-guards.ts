import { useRef } from 'react';
import { useFeedback } from '../../use-feedback';
import { useListener } from '../../use-listener';
import { isTextField } from './native-undo';

/** Rejects cells that no grid or form has spread. A one-line field would join them: 585 and 450 would read as 585,450. */
function usePasteGuard(): void {
  const { showError } = useFeedback();
  function rejectCells(event: Event, data: DataTransfer | null): void {
    const { target } = event;
    if (event.defaultPrevented || !(target instanceof HTMLInputElement) || !isTextField(target)) return;
    const cells = data?.getData('text/plain').split(/[\t\r\n]/) ?? [];
    const count = cells.filter((cell) => cell.trim()).length;
    if (count < 2) return;
    event.preventDefault();
    showError(`复制的内容有 ${count} 格（或 ${count} 行），此处只能填一格，未粘贴。请逐格复制。`);
  }
  useListener(window, 'paste', (event) => rejectCells(event, event.clipboardData));
  useListener(window, 'drop', (event) => rejectCells(event, event.dataTransfer));
}

const hasVisibleText = (field: HTMLInputElement | HTMLTextAreaElement): boolean =>
  field.value.trim() !== '' && field.isConnected && field.offsetParent !== null;

const isDrawerMask = ({ target }: Event): boolean => target instanceof Element && target.matches('.ant-drawer-mask');

/** Keeps Esc, and a click beside a drawer, from closing a dialog in which something has been typed. */
function useDismissalGuard(): void {
  const { showWarning } = useFeedback();
  const edited = useRef<(HTMLInputElement | HTMLTextAreaElement)[]>([]);
  function keepOpen(event: Event): void {
    if (!edited.current.some(hasVisibleText)) return;
    event.stopPropagation();
    showWarning('填写的内容尚未保存。如需放弃，请点击“取消”。');
  }
  useListener(document, 'input', ({ target }) => {
    if (!isTextField(target) || edited.current.includes(target) || !target.closest('[role=dialog] form')) return;
    edited.current = [...edited.current.filter(({ isConnected }) => isConnected), target];
  });
  // After the field has seen the key, and before the dialog does, which listens on the window.
  useListener(document, 'keydown', (event) => event.key === 'Escape' && !event.isComposing && keepOpen(event));
  useListener(document, 'click', (event) => isDrawerMask(event) && keepOpen(event), { capture: true });
}

/** Protects what is typed or pasted into any field of any page. */
export function TextGuards() {
  usePasteGuard();
  useDismissalGuard();
  return null;
}
