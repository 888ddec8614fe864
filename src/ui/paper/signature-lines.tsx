/** `maker` is what the first signer is called: 填表人. */
export function SignatureLines({ maker }: { readonly maker: string }) {
  return (
    <div>
      <span>{maker}：</span>
      <span>审核人：</span>
      <span className="sheet-date">日期：　　　年　　月　　日</span>
      <span className="sheet-seal">单位（盖章）</span>
    </div>
  );
}
