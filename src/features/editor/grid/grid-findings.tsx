import type { Finding } from '../../../engine/calc/finding';
import { Findings } from '../../../ui/controls/findings';

const MOST_LISTED = 6;

interface Props {
  /** Those of the grid's cells and rows. */
  readonly findings: readonly Finding[];
  /** The path of the row that the cursor is in. */
  readonly row: string | undefined;
}

/** Under a grid. If there are too many to list, those of the cursor's row come first. */
export function GridFindings({ findings, row }: Props) {
  if (findings.length <= MOST_LISTED) return <Findings findings={findings} />;
  const own = findings.filter(({ path }) => `${path}.`.startsWith(`${row}.`));
  const listed = [...new Set([...own, ...findings.slice(0, MOST_LISTED)])].slice(0, Math.max(MOST_LISTED, own.length));
  return (
    <>
      <Findings findings={listed} />
      {listed.length < findings.length && (
        <p className="help">
          还有 {findings.length - listed.length}{' '}
          条，已在表中标出。光标移到哪一行，就先列出哪一行的；“填报”一步列有全部。
        </p>
      )}
    </>
  );
}
