/** `maker` is what the person who drew it up is called: 填表人. */
export function SignatureLines({ maker }: { readonly maker: string }) {
  return (
    <div>
      {['单位负责人', '统计负责人', maker, '审核人', '联系电话'].map((label) => (
        <span key={label}>{label}：</span>
      ))}
      <span className="sheet-date">日期：　　　年　　月　　日</span>
      <span className="sheet-seal">单位（盖章）</span>
    </div>
  );
}
