import { longestValue, pastedName } from '../core/address.js';
import { Problem } from '../core/api.js';
import { button, fill, h } from '../core/dom.js';
import { count, number } from '../core/format.js';
import { announceInput } from './fields.js';

/** @import { Control } from './fields.js' */

// A browser takes seconds to put a long text into a box, and much longer to replace it there.
const mostShownLetters = 50000;

/**
 * What a view reads: an example, a pasted table, or files that are chosen or dropped. Several files are read as one.
 * A link can hold an example and a pasted table. Of the user's own files it can hold only the names.
 */
export class Source {
  #picker = h('input', { type: 'file', multiple: true, class: 'spoken' });
  #label = h('span', { class: 'name' });
  #zone = h('div', { class: 'drop' }, this.#picker, this.#label);
  #box = h('textarea', { rows: 3, wrap: 'off', spellcheck: 'false' });
  #onReplace;
  #name = '';
  #table = '';
  /** @type {File[] | undefined} */
  #files;
  /** @type {Map<string, File[]>} By name, for inputs that come back. */
  #taken = new Map();

  /** @param {(name: string) => void} [onReplace] Called just before the user's new data takes the place of what there was. */
  constructor(onReplace = () => {}) {
    this.#onReplace = onReplace;
    this.#zone.addEventListener('click', (event) => event.target !== this.#picker && this.browse());
    this.#zone.addEventListener('drop', (event) => this.#drop(event));
    this.#picker.addEventListener('input', (event) => {
      event.stopPropagation();
      this.take([...(this.#picker.files ?? [])]);
    });
    this.#box.addEventListener('beforeinput', (event) => this.#intercept(event));
    this.#box.addEventListener('input', () => this.#hold({ table: this.#box.value }));
    this.#hold({});

    /** @type {Control} */
    this.file = {
      element: this.#zone,
      input: this.#picker,
      get: () => this.#name,
      set: (name) => name !== this.#name && this.#hold({ name, files: this.#taken.get(name) }),
    };

    /** @type {Control} */
    this.pasted = {
      element: this.#box,
      input: this.#box,
      get: () => this.#table,
      set: (table) => table !== this.#table && this.#hold({ table }),
      doubt: () => (this.#table.length > longestValue ? 'This is too long for a link to hold. Whoever opens it must paste again.' : ''),
    };
  }

  browse() {
    this.#picker.click();
  }

  /**
   * Takes a file that is dropped anywhere while a view is shown, and a table that is pasted anywhere while it has none.
   * @param {HTMLElement} view
   */
  watch(view) {
    addEventListener('dragover', (event) => {
      if (!view.hidden && hasFiles(event)) {
        event.preventDefault();
        view.classList.add('dragging');
      }
    });
    addEventListener('dragleave', () => view.classList.remove('dragging'));
    addEventListener('drop', (event) => {
      view.classList.remove('dragging');
      if (!view.hidden && !event.defaultPrevented) {
        this.#drop(event);
      }
    });
    addEventListener('paste', ({ target, clipboardData }) => {
      const text = clipboardData?.getData('text');
      const isInBox = target instanceof Element && target.matches('input, textarea');
      if (text && !isInBox && !view.hidden && view.contains(this.#box) && !this.#files && !this.#table) {
        this.#paste(text);
      }
    });
  }

  /** @param {File[]} files */
  take(files) {
    if (files.length > 0) {
      this.#onReplace(namesOf(files));
      this.#taken.set(namesOf(files), files);
      this.#hold({ name: namesOf(files), files });
      this.#picker.value = '';
      announceInput(this.#zone);
    }
  }

  /** The same object for as long as the content is the same; undefined if there is nothing to read. */
  async read() {
    const name = this.#name;
    if (!this.#files && isExample(name)) {
      const bytes = await (await fetch(name)).blob();
      this.#files ??= this.#name === name ? [new File([bytes], name.replace('examples/', ''))] : undefined;
    } else if (!this.#files && this.#table) {
      // A table comes back as it was given, and Excel takes a CSV for UTF-8 only with a byte-order mark.
      this.#files = [new File(['\uFEFF', this.#table], pastedName)];
    }

    return this.#files;
  }

  /**
   * For a second file, which a link must not drop in silence.
   * @param {string} option
   */
  async readAsked(option) {
    if (this.#name && !(await this.read())) {
      throw new Problem({ detail: `Choose ${this.#name} again, or remove it. The link holds only its name.`, option });
    }

    return this.#files;
  }

  /** Whether the file is only in the page, so that the command needs it saved first. */
  get isUnsaved() {
    return isExample(this.#name) || this.#name === '';
  }

  /**
   * What stands in for the results until there is a file.
   * @param {string} title
   * @param {string} text
   * @param {() => void} tryExample
   */
  invitation(title, text, tryExample) {
    const again = this.#name === pastedName ? 'Paste your table again' : `Drop ${this.#name} here again`;
    return h(
      'section',
      { class: 'card invitation' },
      h('h2', {}, this.#name ? again : title),
      h('p', {}, this.#name ? 'The link holds your settings, but not the data.' : text),
      h(
        'div',
        { class: 'buttons' },
        button('Choose a file', () => this.browse(), 'primary'),
        button('Try a made-up example', tryExample),
      ),
    );
  }

  /**
   * The browser would put a paste in line by line, so only single keys are left to it.
   * @param {InputEvent} event
   */
  #intercept(event) {
    const { value, selectionStart, selectionEnd } = this.#box;
    const [before, added, after] = [value.slice(0, selectionStart), event.data ?? '', value.slice(selectionEnd)];
    if ((before + after).trim() === '' && added.trim() !== '') {
      if (added.length > 1) {
        event.preventDefault();
        this.#paste(added);
      } else {
        this.#onReplace(pastedName);
      }
    } else if (added.length > 1000) {
      event.preventDefault();
      this.#hold({ table: before + added + after });
      announceInput(this.#zone);
    }
  }

  /** @param {string} table */
  #paste(table) {
    this.#onReplace(pastedName);
    this.#hold({ table: table.replaceAll('\r\n', '\n') });
    announceInput(this.#box.closest('.field') ?? this.#zone);
  }

  /** @param {DragEvent} event */
  #drop(event) {
    if (hasFiles(event)) {
      event.preventDefault();
      this.take([...(event.dataTransfer?.files ?? [])]);
    }
  }

  /** @param {{ name?: string, files?: File[], table?: string }} data */
  #hold({ name = '', files, table = '' }) {
    [this.#name, this.#files, this.#table] = [name, files, table.trim() && table];
    const isLong = table.length > mostShownLetters;
    const rows = count(table.trim().split('\n').length, 'line');
    if (this.#box.value !== (isLong ? '' : table)) {
      this.#box.value = isLong ? '' : table;
    }

    this.#box.placeholder = isLong ? `${rows} are pasted.\nPaste again to replace them.` : 'Time\tVolume\n08:00\t120\n08:30\t145';
    if (isExample(name)) {
      fill(this.#label, h('b', {}, 'A made-up example'), 'Drop or choose your own file');
    } else if (files) {
      const bytes = files.reduce((sum, file) => sum + file.size, 0);
      const size = bytes < 1e6 ? `${number(bytes / 1e3, 2)} kB` : `${number(bytes / 1e6)} MB`;
      fill(this.#label, h('b', {}, files.length > 3 ? `${files.length} files` : name), `${size} · drop or choose another`);
    } else if (this.#table) {
      fill(this.#label, h('b', {}, `The table below, of ${rows}`), 'Or drop or choose a file');
    } else {
      fill(this.#label, h('b', {}, 'Drop a file, or choose one'), 'CSV, XLSX, JSON or text, packed or not');
    }
  }
}

/** @param {File[]} files */
export function namesOf(files) {
  return files
    .map((file) => file.name)
    .sort()
    .join(', ');
}

/** @param {string} name No file of a user has a slash in its name. */
export function isExample(name) {
  return /^examples\/[\w-]+\.csv$/.test(name);
}

/** @param {DragEvent} event */
function hasFiles(event) {
  return event.dataTransfer?.types.includes('Files');
}
