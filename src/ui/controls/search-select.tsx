import { Select, type SelectProps } from 'antd';
import { matcher } from '../search';
import type { Option } from './select';

/** A choice among too many to scroll through, found by typing: as written, in pinyin or as initials. */
export function SearchSelect(props: SelectProps<string, Option>) {
  return <Select showSearch={{ filterOption: (query, option) => matcher(query)([option?.label ?? '']) }} {...props} />;
}
