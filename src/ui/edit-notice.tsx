import { createBriefNotice } from './brief-notice';

const { show, useNotice } = createBriefNotice<string>(8000);

/** Says what an edit, an undo or a redo did to the open record. */
export const showEditNotice = show;

/** It stands in the place of a form's hint, where it covers nothing. */
export function EditNotice({ hint }: { readonly hint: string }) {
  const notice = useNotice();
  if (!notice) return <span className="muted">{hint}</span>;
  return (
    <span key={notice} className="edit-notice" role="alert" title={notice}>
      {notice}
    </span>
  );
}
