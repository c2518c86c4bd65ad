import { button, fill, h } from '../core/dom.js';
import { number } from '../core/format.js';
import { field } from './fields.js';

/** @import { Field } from './fields.js' */

/**
 * The file that a view reads: chosen, dropped, pasted or the example.
 * A link can hold the example and a pasted table. Of the user's own file it can hold only the name.
 */
export class Source {
  #picker = h('input', { type: 'file', class: 'spoken' });
  #label = h('span', { class: 'name' });
  #text = h('textarea', {
    rows: 3,
    wrap: 'off',
    spellcheck: 'false',
    placeholder: 'Interval\tCalls\tAHT\n08:00\t120\t3:10\n08:30\t145\t3:05',
  });
  #example;
  #onNewFile;
  #name = '';
  /** @type {File | undefined} */
  #file;

  /**
   * @param {string} label
   * @param {string} example The path of the example.
   * @param {() => void} onNewFile Called when the columns that were chosen no longer apply.
   */
  constructor(label, example, onNewFile) {
    this.#example = example;
    this.#onNewFile = onNewFile;
    const zone = h('div', { class: 'drop' }, this.#picker, this.#label);
    zone.addEventListener('click', (event) => event.target !== this.#picker && this.browse());
    this.#picker.addEventListener('input', (event) => {
      event.stopPropagation();
      this.#take(this.#picker.files?.[0]);
    });
    this.#text.addEventListener('input', () => {
      if (this.#name) {
        onNewFile();
      }

      this.#hold('');
    });

    /** @type {Field} */
    this.field = {
      ...field('file', label, this.#picker, {}, zone),
      get: () => this.#name,
      set: (name) => this.#hold(name, name && name === this.#name ? this.#file : undefined),
    };

    /** @type {Field} */
    this.pasted = {
      ...field('table', 'Or paste it from a spreadsheet', this.#text),
      get: () => (this.#text.value.trim() ? this.#text.value : ''),
    };
  }

  browse() {
    this.#picker.click();
  }

  /**
   * Takes what is dropped or pasted anywhere, while a view is shown.
   * @param {HTMLElement} view
   */
  watch(view) {
    const hasFiles = (/** @type {DragEvent} */ event) => !view.hidden && event.dataTransfer?.types.includes('Files');
    addEventListener('dragover', (event) => {
      if (hasFiles(event)) {
        event.preventDefault();
        view.classList.add('dragging');
      }
    });
    addEventListener('dragleave', () => view.classList.remove('dragging'));
    addEventListener('drop', (event) => {
      view.classList.remove('dragging');
      if (hasFiles(event)) {
        event.preventDefault();
        this.#take(event.dataTransfer?.files[0]);
      }
    });
    addEventListener('paste', ({ target, clipboardData }) => {
      const text = clipboardData?.getData('text');
      if (
        text &&
        !view.hidden &&
        view.contains(this.#text) &&
        !(target instanceof Element && target.matches('input[type=text], textarea'))
      ) {
        this.#text.value = text;
        this.#onNewFile();
        this.#text.dispatchEvent(new Event('input', { bubbles: true }));
      }
    });
  }

  /** The same object for as long as the content is the same; undefined if there is nothing to read. */
  async read() {
    if (!this.#file && this.#name === this.#example) {
      const bytes = await (await fetch(this.#example)).blob();
      this.#file ??= this.#name === this.#example ? new File([bytes], this.#example.replace('examples/', '')) : undefined;
    } else if (!this.#file && this.pasted.get()) {
      this.#file = new File([this.pasted.get()], 'pasted.txt');
    }

    return this.#file;
  }

  /** Whether the file is only in the page, so that the command needs it saved first. */
  get isUnsaved() {
    return this.#name === this.#example || this.#name === '';
  }

  /**
   * What stands in for the results until there is a file.
   * @param {string} title
   * @param {string} text
   * @param {() => void} tryExample
   */
  invitation(title, text, tryExample) {
    return h(
      'section',
      { class: 'card invitation' },
      h('h2', {}, this.#name ? `Drop ${this.#name} here again` : title),
      h('p', {}, this.#name ? 'The link holds its name and your settings, but not the file itself.' : text),
      h(
        'div',
        { class: 'buttons' },
        button('Choose a file', () => this.browse(), 'primary'),
        button('Try a made-up example', tryExample),
      ),
    );
  }

  /** @param {File | undefined} file */
  #take(file) {
    if (!file) {
      return;
    }

    // The file that a link asks for keeps the link's columns.
    if (this.#file || file.name !== this.#name) {
      this.#onNewFile();
    }

    this.#hold(file.name, file);
    this.#text.value = this.#picker.value = '';
    this.field.element.dispatchEvent(new Event('input', { bubbles: true }));
  }

  /**
   * @param {string} name
   * @param {File} [file]
   */
  #hold(name, file) {
    this.#name = name;
    this.#file = file;
    if (name === this.#example) {
      fill(this.#label, h('b', {}, 'A made-up example'), 'Drop or choose your own file');
    } else if (file) {
      const size = file.size < 1e6 ? `${number(file.size / 1e3, 2)} kB` : `${number(file.size / 1e6)} MB`;
      fill(this.#label, h('b', {}, name), `${size} · drop or choose another`);
    } else {
      fill(this.#label, h('b', {}, 'Drop a file, or choose one'), 'CSV, XLSX, JSON or text, gzipped or not');
    }
  }
}
