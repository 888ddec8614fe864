import { useCallback } from 'react';
import { loadEdition } from '../../storage/records/projects';
import { useStored } from './use-stored';

/** A project's job, by default the current one's. Undefined while it first loads. */
export const useEdition = (projectId?: string) =>
  useStored(
    useCallback(() => loadEdition(projectId), [projectId]),
    '2021',
  );
