// The kinds of herd that livestock is counted by. The form's grid, the packs and the totals share them.

export const ANIMALS = ['生猪', '奶牛', '肉牛', '蛋鸡', '肉鸡'] as const;
export const SCALES = ['规模化', '养殖户'] as const;

/** Whether animals are counted as kept (存栏) or as sent to slaughter in the year (出栏). The manual leaves it to the table. */
export const BASES = ['存栏', '出栏'] as const;

/** The key of the input's list of herds. */
export const HERDS = 'herds';

export interface HerdKind {
  readonly animal: string;
  readonly scale: string;
}

/** 生猪（规模化）. A pack's items start with it. */
export const herdName = ({ animal, scale }: HerdKind): string => `${animal}（${scale}）`;

export const scaleLabel = (scale: string): string => (scale === '规模化' ? '规模化养殖场' : scale);

export const HERD_KINDS: readonly HerdKind[] = ANIMALS.flatMap((animal) => SCALES.map((scale) => ({ animal, scale })));

/** How many animals of one kind a record has. */
export interface HerdCount {
  /** Its `herdName`. */
  readonly kind: string;
  /** 0 while it is blank or invalid. The record is then incomplete. */
  readonly count: number;
  readonly basis?: string;
}
