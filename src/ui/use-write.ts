import { useState } from 'react';
import { writeErrorMessage } from '../engine/records';

/** A write that says why it failed. The home page has no message service. */
export function useWrite() {
  const [error, setError] = useState('');
  const attempt = (write: Promise<unknown>) =>
    void write.then(
      () => setError(''),
      (cause) => setError(writeErrorMessage(cause)),
    );
  return { error, attempt };
}
