const MADE_UP_NOTICE = '本例是虚构的：数据和系数均为教学编写，不出自任何手册，不能用于实际核算。';

export const MADE_UP_SUFFIX = '（虚构）';

export const MadeUpNotice = () => <p className="made-up-notice">{MADE_UP_NOTICE}</p>;

export function MadeUpTag() {
  return (
    <span className="tag tag-warnings made-up-tag" title={MADE_UP_NOTICE}>
      虚构，含系数
    </span>
  );
}
