import { pastedName } from '../core/address.js';
import { asProblem, Problem } from '../core/api.js';
import { namesOf, Source } from '../editors/source.js';
import { card } from './cards.js';
import { Columns, previewTable } from './columns.js';

/** @import { Values } from '../core/address.js' */
/** @import { Run } from '../core/job.js' */
/** @import { Preview } from './columns.js' */
/** @import { View } from './view.js' */

/**
 * The table or log that a view reads. How to read it belongs to its columns: those settings stay for a corrected table, leave for a
 * table with other columns, and come back with the first.
 */
export class Data {
  source = new Source((name) => this.#replacing(name));
  #columns = new Columns();
  /** @type {View | undefined} */
  #view;
  /** @type {Map<string | undefined, Values>} By header. */
  #settings = new Map();
  /** @type {{ files?: File[], header?: string, preview?: Preview }} */
  #last = {};
  #hasHadData = false;
  #isReplaced = false;

  /** @param {View} view */
  attach(view) {
    this.#view = view;
    this.source.watch(view.element);
    view.onEnter = ({ file, table }) => ([this.#hasHadData, this.#isReplaced] = [Boolean(file || table), false]);
  }

  /**
   * Offers the columns to the form, whose values may change for it. Undefined if there is nothing to read.
   * @param {Run} run
   */
  async read(run) {
    const view = /** @type {View} */ (this.#view);
    const files = await this.source.read();
    if (!files) {
      view.form.preview = undefined;
      return undefined;
    }

    this.#hasHadData = true;
    if (files !== this.#last.files) {
      const plain = await this.#columns.read(run, files, {}).catch(asProblem);
      const header = plain instanceof Problem ? namesOf(files) : JSON.stringify(plain.names);
      if (this.#isReplaced && header !== this.#last.header) {
        this.#settings.set(this.#last.header, view.form.ofFile);
        view.form.ofFile = this.#settings.get(header) ?? {};
        view.record();
      }

      // A corrected table keeps what was estimated with it. Another file does not, however alike its columns are.
      if (this.#isReplaced && ![pastedName, view.form.state['estimated-from']].includes(namesOf(files))) {
        view.form.dropEstimates();
        view.record();
      }

      [this.#last, this.#isReplaced] = [{ files, header }, false];
    }

    const preview = await this.#columns.read(run, files, view.form.values);
    view.form.preview = this.#last.preview = preview;
    return { files, preview };
  }

  /**
   * Does work on the file that was last read. A refusal comes with the file's first rows, which often show its cause.
   * @template T
   * @param {() => Promise<T>} work
   */
  async orFirstRows(work) {
    try {
      return await work();
    } catch (error) {
      const { files, preview } = this.#last;
      if (error instanceof Problem && files && preview) {
        this.#view?.show(card(`The first rows of ${files[0].name}`, previewTable(preview)));
      }

      throw error;
    }
  }

  /** @param {string} name Of the new data. */
  #replacing(name) {
    const view = /** @type {View} */ (this.#view);
    const { file, table } = view.form.values;

    // A link asks for its file again.
    this.#isReplaced = this.#hasHadData && (name !== file || name === namesOf(this.#last.files ?? []));
    if (table) {
      view.keep(name === pastedName ? 'The table was replaced.' : `${name} took the place of the pasted table.`);
    }

    view.form.preview = undefined;
    view.show();
  }
}
