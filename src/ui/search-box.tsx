import { SearchOutlined } from '@ant-design/icons';
import { Input } from 'antd';

interface Props {
  readonly label: string;
  readonly placeholder: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export function SearchBox({ label, placeholder, value, onChange }: Props) {
  return (
    <Input
      className="search"
      aria-label={label}
      placeholder={placeholder}
      prefix={<SearchOutlined aria-hidden />}
      allowClear
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
