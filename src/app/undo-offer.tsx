import { Button } from '../ui/controls/button';
import { setUndoOffer, useUndoOffer } from '../ui/undo-offer';

/** A strip of its own under the page, so that it covers no button and moves no row. */
export function UndoOffer() {
  const offer = useUndoOffer();
  if (!offer) return null;
  const onClick = () => {
    setUndoOffer();
    offer.undo();
  };
  return (
    <div className="undo-offer no-print" role="alert">
      <span>{offer.text}</span>
      <Button size="small" onClick={onClick}>
        撤销
      </Button>
    </div>
  );
}
