import { createBriefNotice } from './brief-notice';

interface Offer {
  readonly text: string;
  readonly undo: () => void;
}

const { show, useNotice } = createBriefNotice<Offer>(10_000);

/** Says what was just done, and offers to undo it. With nothing, withdraws the offer. */
export const setUndoOffer = show;

/** A strip of its own under the page, so that it covers no button and moves no row. */
export function UndoOffer() {
  const offer = useNotice();
  if (!offer) return null;
  const onClick = () => {
    setUndoOffer();
    offer.undo();
  };
  return (
    <div className="undo-offer no-print" role="alert">
      <span>{offer.text}</span>
      <button type="button" className="button button-small" onClick={onClick}>
        撤销
      </button>
    </div>
  );
}
