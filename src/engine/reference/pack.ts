import type { Pack } from '../calc/inputs/pack';

/** The kind of a pack in the industry manuals' layout. Every other kind is a method's `packForm`. */
export const INDUSTRY_KIND = 'industry';

/** A column of a pack's layout. */
export interface Column {
  readonly header: string;
  /** The folded headers that mean it. */
  readonly pattern: RegExp;
  readonly isRequired?: boolean;
  readonly isCombinationKey?: boolean;
}

/** A pack as the log holds it. Its rows are stored once, apart, under `rowsHash`; without that they stand in it. */
export interface StoredPack extends Pack {
  readonly rowsHash?: string;
}

/** A pack as this computer has it. */
export interface InstalledPack extends Pack {
  /** The other contents that a merge has brought under its title, while nobody has chosen. */
  readonly rivals?: readonly Pack[];
}

export type PackName = Pick<Pack, 'name' | 'version' | 'source'>;

/** No two packs have the same title. */
export const packTitle = ({ name, version }: Omit<PackName, 'source'>): string => `${name}（${version}）`;

/** How a page or a sheet says that a figure is the user's, and from where. */
export const citePack = (pack: PackName): string => `用户系数包“${packTitle(pack)}”，来源：${pack.source}`;

/** The title of the pack that such a citation names. */
export const titleCited = (citation: string): string | undefined => /^用户系数包“(.*?)”，来源：/s.exec(citation)?.[1];
