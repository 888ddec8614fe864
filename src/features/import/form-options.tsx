import { SOURCE_CLASSES } from '../../engine/methods/definition/parts';
import { tableForms } from '../../files/spreadsheet/columns';

/** Every kind of table, for a `select`. The manual is named, since two editions cover some things. */
export function FormOptions() {
  return SOURCE_CLASSES.map((name) => (
    <optgroup key={name} label={name}>
      {tableForms()
        .filter(({ method }) => method?.sourceClass === name)
        .map(({ id, title, method }) => (
          <option key={id} value={id}>
            {title}
            {method?.topics.length === 1 && `（${method.form ?? method.topics[0].manual.shortTitle}）`}
          </option>
        ))}
    </optgroup>
  ));
}
