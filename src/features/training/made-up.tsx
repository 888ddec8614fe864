/** What every page says of an example that no manual prints. */
export const MADE_UP_NOTICE = '本例是虚构的：数据和系数都是为教学编的，不出自任何手册，不能用于实际核算。';

export function MadeUpTag() {
  return (
    <span className="tag tag-warnings made-up-tag" title={MADE_UP_NOTICE}>
      虚构，含系数
    </span>
  );
}
