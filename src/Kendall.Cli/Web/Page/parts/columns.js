import { optionsFor } from '../settings/request.js';
import { table } from './table.js';

/** @import { Values } from '../core/address.js' */
/** @import { Run } from '../core/job.js' */

/**
 * The JSON of page/columns.
 * @typedef {object} Preview
 * @property {string} form
 * @property {string[]} names
 * @property {string[][]} rows
 * @property {string[]} timeColumns
 * @property {string[][]} values The different cells near the top of each column.
 * @property {Values} likely How the names suggest that it be read as a log.
 */

/** Asks the server what a file holds, unless that is known. */
export class Columns {
  /** @type {{ files: File[], settings: string, preview: Preview } | undefined} */
  #known;

  /**
   * @param {Run} run
   * @param {File[]} files
   * @param {Values} values
   */
  async read(run, files, values) {
    const { source, sheet, pattern, 'decimal-mark': mark } = optionsFor('inspect', values);
    const options = { source, sheet, pattern, 'decimal-mark': mark };
    const settings = JSON.stringify(options);
    if (this.#known?.files !== files || this.#known.settings !== settings) {
      this.#known = { files, settings, preview: await run.json({ command: 'columns', options, files: { file: files } }, 'page/columns') };
    }

    return this.#known.preview;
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
