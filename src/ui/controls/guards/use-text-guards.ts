import { useEffect } from 'react';
import { useFeedback } from '../../use-feedback';
import { isTextField } from './native-undo';

/** How many cells with content a copied text has. */
const countCells = (text: string): number => text.split(/[\t\r\n]/).filter((cell) => cell.trim()).length;

/** Refuses cells that no grid or form has spread. A one-line field would join them: 585 and 450 would read as 585,450. */
function usePasteGuard(): void {
  const { refuse } = useFeedback();
  useEffect(() => {
    function onTransfer(event: ClipboardEvent | DragEvent): void {
      const { target } = event;
      if (event.defaultPrevented || !(target instanceof HTMLInputElement) || !isTextField(target)) return;
      const data = 'clipboardData' in event ? event.clipboardData : event.dataTransfer;
      const count = countCells(data?.getData('text/plain') ?? '');
      if (count < 2) return;
      event.preventDefault();
      refuse(`复制的内容有 ${count} 格（或 ${count} 行），这里只能填一格，没有粘贴。请一格一格地复制。`);
    }
    window.addEventListener('paste', onTransfer);
    window.addEventListener('drop', onTransfer);
    return () => {
      window.removeEventListener('paste', onTransfer);
      window.removeEventListener('drop', onTransfer);
    };
  }, [refuse]);
}

/** Keeps Esc, and a click beside a drawer, from closing a dialog in which something has been typed. */
function useDismissalGuard(): void {
  const { warn } = useFeedback();
  useEffect(() => {
    let typedIn: (HTMLInputElement | HTMLTextAreaElement)[] = [];
    const holdsText = () =>
      typedIn.some((field) => field.value.trim() !== '' && field.isConnected && field.offsetParent !== null);

    function onInput({ target }: Event): void {
      if (!isTextField(target) || typedIn.includes(target) || !target.closest('[role=dialog] form')) return;
      typedIn = [...typedIn.filter(({ isConnected }) => isConnected), target];
    }
    function keepOpen(event: Event): void {
      if (!holdsText()) return;
      event.stopPropagation();
      warn('填写的内容还没有保存。不要了，请点“取消”。');
    }
    const onKey = (event: KeyboardEvent) => event.key === 'Escape' && !event.isComposing && keepOpen(event);
    const onClick = (event: Event) =>
      event.target instanceof Element && event.target.matches('.ant-drawer-mask') && keepOpen(event);

    document.addEventListener('input', onInput);
    // After the field has seen the key, and before the dialog does, which listens on the window.
    document.addEventListener('keydown', onKey);
    document.addEventListener('click', onClick, true);
    return () => {
      document.removeEventListener('input', onInput);
      document.removeEventListener('keydown', onKey);
      document.removeEventListener('click', onClick, true);
    };
  }, [warn]);
}

/** Protects what is typed or pasted into any field of any page. */
export function useTextGuards(): void {
  usePasteGuard();
  useDismissalGuard();
}
