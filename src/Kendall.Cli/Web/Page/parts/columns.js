import { Problem } from '../core/api.js';
import { card } from './cards.js';
import { choiceField } from './fields.js';
import { table } from './table.js';

/** @import { Values } from '../core/address.js' */
/** @import { Question } from '../core/api.js' */
/** @import { Run } from '../core/job.js' */
/** @import { Choice } from './fields.js' */

/** @typedef {{ form: string, names: string[], rows: string[][], timeColumns: string[] }} Preview */

/** The fields that name a column, and the first rows of the file that they choose from. */
export class Columns {
  /** @type {{ blank: string, field: ReturnType<typeof choiceField> }[]} */
  #choosers = [];
  /** @type {{ file: File, settings: string, preview: Preview, answered?: boolean } | undefined} */
  #known;

  /**
   * @param {string} name
   * @param {string} label
   * @param {string} blank What choosing no column means.
   */
  field(name, label, blank) {
    const field = choiceField(name, label, [['', blank]]);
    this.#choosers.push({ blank, field });
    return field;
  }

  clear() {
    this.#choosers.forEach(({ field }) => field.set(''));
  }

  /**
   * Asks the server what the file holds, unless that is known, and offers its columns.
   * @param {Run} run
   * @param {File} file
   * @param {Values} values
   */
  async read(run, file, values) {
    const options = { sheet: values.sheet, 'decimal-mark': values['decimal-mark'] };
    const settings = JSON.stringify(options);
    if (this.#known?.file !== file || this.#known.settings !== settings) {
      /** @type {Preview} */
      const preview = await run.json({ command: 'columns', options, file }, 'page/columns');
      this.#known = { file, settings, preview };
      this.#choosers.forEach(({ blank, field }) => field.offer([['', blank], ...choices(preview, field.name === 'time-column')]));
    }

    return this.#known.preview;
  }

  /**
   * Runs a command on the file that was last read. Until that has worked once, a refusal comes with the file's first rows.
   * @param {Run} run
   * @param {Question} question
   * @param {(rows: HTMLElement) => void} show
   */
  async ask(run, question, show) {
    try {
      const reply = await run.json(question);
      this.#known &&= { ...this.#known, answered: true };
      return reply;
    } catch (error) {
      if (error instanceof Problem && this.#known && !this.#known.answered) {
        show(card(`The first rows of ${this.#known.file.name}`, previewTable(this.#known.preview)));
      }

      throw error;
    }
  }
}

/** @param {Preview} preview */
export function previewTable({ names, rows }) {
  const element = table(
    'The first rows of the file',
    names.map((name, column) => [name || `Column ${column + 1}`, (/** @type {string[]} */ row) => row[column]]),
    rows,
  );
  element.classList.add('raw');
  return element;
}

/**
 * A column goes by its number where its name would not find it. A time may also be a pair of columns.
 * @param {Preview} preview
 * @param {boolean} isTime
 * @returns {Choice[]}
 */
function choices({ names, timeColumns }, isTime) {
  /** @type {Choice[]} */
  const single = names.map((name, column) =>
    name && names.indexOf(name) === column ? [name, name] : [`${column + 1}`, `${name || 'Column'} ${column + 1}`],
  );
  const pairs = isTime ? timeColumns.filter((name) => !single.some(([value]) => value === name)) : [];
  return [...single, ...pairs.map((name) => /** @type {Choice} */ ([name, name]))];
}
