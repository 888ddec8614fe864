import { type Fact, known, unknownFact } from '../../calc/fact';
import { finding, type Path } from '../../calc/finding';
import { data } from '../../calc/inputs/fields';
import type { Scope } from '../../calc/inputs/scope';
import type { LinkedWorking, LinkedWorkings } from '../../calc/linked';
import { getOwn, type Raw } from '../../calc/raw';
import type { Working } from '../../calc/working';

/** How a method draws on the project's other records. It reads them with `linkedSources` and `drawFrom`. */
export interface Linking {
  /** The sources' methods. The first is taken for a source that names none, so it never changes. */
  readonly methods: readonly [string, ...string[]];
  /** The records within its own region, or those of its own subject. */
  readonly within: 'area' | 'subject';
  /** What one of them is called: 行政村, 污水处理厂. */
  readonly label: string;
  /** Whether a record has sources at all. */
  readonly when: (scope: Scope) => boolean;
  /** Whether it only compares its typed figures with them. They then make nothing partial, and are not frozen. */
  readonly onlyCompares?: (scope: Scope) => boolean;
  /** Whether to include records whose region is too coarse to tell if they belong. */
  readonly takesUnplaced?: (scope: Scope) => boolean;
  /** Given a source's input: false if it is not of the kind that counts. It is then listed, but makes nothing partial. */
  readonly accepts?: (source: Scope) => boolean;
  /** Given a source's input: the region that it counts in, if not its own. Sources are then sought in the whole project. */
  readonly servedRegion?: (source: Scope) => string | undefined;
  /** Set if a record that names an outlet is one part of its subject, and takes only the sources of that name. */
  readonly isByOutlet?: boolean;
  /** What the sources give, so that the form can ask only for the rest. It becomes the input `DRAWN`, and is never stored. */
  readonly describeSources?: (sources: LinkedWorkings) => Raw;
  /** Whether a record that an import or a new year makes with this input starts as one in the form does, drawing. */
  readonly needsSources?: (row: Scope) => boolean;
  /** Set for the sum of a county's villages, which the ledger settles by rules of its own. */
  readonly isVillageSum?: boolean;
  /** Set if it draws the key units' coal and gas, which count by unit and not by record. */
  readonly isKeyUnitFuel?: boolean;
}

export const DRAWN = 'drawn';
export const drawnField = data({ label: '引用的数据', parse: (stored) => stored });

/** One item of `Linking.describeSources`. */
export const drawnIn = ({ root }: Scope, key: string): unknown => getOwn(root.typed(DRAWN), key);

/** False for an input that is read without its sources, as by an import or a new year. */
export const knowsSources = ({ root }: Scope): boolean => root.typed(DRAWN) !== undefined;

/**
 * The sources that count. Reports the result as partial if others are left out. Unknown if none counts: `remedy` then
 * says what to do, beside the field at `path`.
 */
export function linkedSources(
  work: Working,
  { label }: Pick<Linking, 'label'>,
  { remedy, path }: { readonly remedy: string; readonly path: Path },
): Fact<readonly LinkedWorking[]> {
  const { included, leftOut } = work.links;
  if (included.length === 0) {
    const cause = leftOut > 0 ? `${leftOut} 条${label}记录均未计入，原因见所列记录` : `本项目尚无可引用的${label}记录`;
    return unknownFact(finding('no-source', `${cause}。${remedy}`, { path }));
  }
  if (leftOut > 0) {
    const message = `有 ${leftOut} 条${label}记录未计入，引用的数据不全，结果为部分合计。请按所列原因处理。`;
    const isReported = work.reported.some(({ code }) => code === 'partial-total');
    if (!isReported) work.report(finding('partial-total', message, { path }));
  }
  return known(included);
}
