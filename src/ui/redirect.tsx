import { useEffectEvent, useLayoutEffect } from 'react';
import { type To, useLocation, useNavigate } from 'react-router';
import { getOwn } from '../engine/calc';

/**
 * Replaces the address, once and before the page is drawn. The router's own `Navigate` acts after that, and again
 * when its props change, so it can take back a link that the user has followed meanwhile.
 */
export function Redirect({ to, state }: { readonly to: To; readonly state?: unknown }) {
  const location = useLocation();
  const navigate = useNavigate();
  const leave = useEffectEvent(() => {
    // This may be drawn late, when she has followed another link whose page is not drawn yet.
    const currentKey = getOwn(history.state, 'key') ?? 'default';
    if (currentKey === location.key) void navigate(to, { state, replace: true });
  });
  // oxlint-disable-next-line react/exhaustive-effect-dependencies -- once for each address that leads here
  useLayoutEffect(() => leave(), [location]);
  return null;
}
