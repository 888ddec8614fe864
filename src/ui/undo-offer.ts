import { createBriefNotice } from './brief-notice';

interface Offer {
  readonly text: string;
  readonly undo: () => void;
}

const { show, useNotice } = createBriefNotice<Offer>(10_000);

/** Says what was just done, and offers to undo it. With nothing, withdraws the offer. */
export const setUndoOffer = show;

export const useUndoOffer = useNotice;
