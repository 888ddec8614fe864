/** A finalised record's checksum, in a font whose digits and letters cannot be mistaken for each other. */
export function Checksum({ of }: { readonly of: { readonly fingerprint: string } }) {
  return <strong className="fingerprint">{of.fingerprint}</strong>;
}
