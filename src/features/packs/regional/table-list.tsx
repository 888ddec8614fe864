import { isDoubtful } from '../../../files/import/packs/regional/build-rows';
import { placeOf } from '../../../files/import/packs/regional/grid';
import { Button } from '../../../ui/controls/button';
import type { Tables, TableState } from './use-tables';

interface Props {
  readonly tables: Tables;
  readonly current: number;
  readonly onChoose: (index: number) => void;
}

function StatusTag({ state: { reading, stage }, doubtful }: { readonly state: TableState; readonly doubtful: number }) {
  if (!reading) return <span className="tag">不读</span>;
  if (stage !== 'confirmed') return <span className="tag tag-warnings">待确认</span>;
  if (doubtful > 0) return <span className="tag tag-warnings">存疑 {doubtful} 个</span>;
  return <span className="tag tag-complete">已确认</span>;
}

/** A document's tables of figures, and how far each has got. */
export function TableList({ tables: { states, kinds }, current, onChoose }: Props) {
  const doubtful = kinds.flatMap(({ figures }) => figures.filter(isDoubtful));
  return (
    <nav className="card regional-list" aria-label="文件中的表">
      {states.map((state, at) => {
        const { table, reading } = state;
        const page = placeOf(table)?.page;
        return (
          <Button key={at} variant="plain" aria-current={at === current} onClick={() => onChoose(at)}>
            <span>{reading?.mapping.title || table.title || `第 ${at + 1} 张表（没有表名）`}</span>
            <span className="muted">{page ? `第 ${page} 页` : ''}</span>
            <StatusTag state={state} doubtful={doubtful.filter((each) => each.reading === reading).length} />
          </Button>
        );
      })}
    </nav>
  );
}
