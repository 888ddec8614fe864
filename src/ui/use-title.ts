import { useEffect } from 'react';

/** Names the tab, and so the PDF that printing makes. */
export function useTitle(title: string): void {
  useEffect(() => {
    document.title = title ? `${title} - 产排污核算` : '产排污核算';
  }, [title]);
}
