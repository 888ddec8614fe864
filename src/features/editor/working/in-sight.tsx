import { createContext, memo, type ReactNode, startTransition, useContext, useEffect, useRef, useState } from 'react';
import { TYPING_PAUSE_MS } from '../../../ui/typing';

// During typing, only the visible part of the working is drawn again. The rest follows at a pause, or as soon as it is
// scrolled into sight.

/** Whether `value` has changed within the last moment. */
export function useIsChanging(value: unknown): boolean {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => startTransition(() => setSettled(value)), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled !== value;
}

export const IsTypingContext = createContext(false);

const Frozen = memo(
  ({ children }: { readonly isFrozen: boolean; readonly children: ReactNode }) => children,
  (_, { isFrozen }) => isFrozen,
);

/** Whether an element is in sight. One that is not watched counts as in sight. */
function useInSight<E extends Element>(isWatched: boolean) {
  const ref = useRef<E>(null);
  const [isInSight, setInSight] = useState(true);
  useEffect(() => {
    if (!ref.current || !isWatched) return undefined;
    const observer = new IntersectionObserver((changes) => {
      for (const { isIntersecting } of changes) setInSight(isIntersecting);
    });
    observer.observe(ref.current);
    return () => {
      observer.disconnect();
      setInSight(true);
    };
  }, [isWatched]);
  return [ref, isInSight] as const;
}

/** Watching every piece of a long working would cost each frame more than it saves. */
const SectionSightContext = createContext(true);

/** A section that is not drawn again during typing while it is out of sight. */
export function SectionInSight({ children }: { readonly children: ReactNode }) {
  const isTyping = useContext(IsTypingContext);
  const [ref, isInSight] = useInSight<HTMLElement>(true);
  return (
    <section ref={ref} className={isInSight ? undefined : 'out-of-sight'}>
      <SectionSightContext value={isInSight}>
        <Frozen isFrozen={isTyping && !isInSight}>{children}</Frozen>
      </SectionSightContext>
    </section>
  );
}

/** The same for one line or table of a section that is only partly in sight. */
export function PieceInSight({ children }: { readonly children: ReactNode }) {
  const isTyping = useContext(IsTypingContext);
  const [ref, isInSight] = useInSight<HTMLDivElement>(useContext(SectionSightContext));
  return (
    <div ref={ref} className="piece">
      <Frozen isFrozen={isTyping && !isInSight}>{children}</Frozen>
    </div>
  );
}
