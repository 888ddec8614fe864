import { useEffect } from 'react';

/** Puts a line of text in the margin of every printed page. */
export function usePageHeader(text: string): void {
  useEffect(() => {
    const { style } = document.documentElement;
    style.setProperty('--page-header', `"${CSS.escape(text)}"`);
    return () => void style.removeProperty('--page-header');
  }, [text]);
}
