import { Input } from 'antd';
import { useFeedback } from '../use-feedback';

interface Props {
  readonly initial: string;
  readonly save: (name: string) => Promise<unknown>;
}

export function AuthorField({ initial, save }: Props) {
  const { attempt } = useFeedback();
  return (
    <p className="author-field">
      <label htmlFor="author">本机使用人</label>
      <Input
        id="author"
        defaultValue={initial}
        aria-describedby="author-note"
        onChange={({ target }) => attempt(save(target.value.trim()))}
      />
      <span id="author-note" className="muted">
        此后的修改和备份都记在该姓名下，同事合并时看得到。
      </span>
    </p>
  );
}
