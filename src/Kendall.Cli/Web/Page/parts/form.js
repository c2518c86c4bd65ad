import { h } from '../core/dom.js';
import { nounsOf } from './nouns.js';
import { voiceOf } from './voice.js';

/** @import { Values } from '../core/address.js' */
/** @import { Problem } from '../core/api.js' */
/** @import { Field } from './fields.js' */

/**
 * @typedef {object} Group
 * @property {string} title
 * @property {Field[][]} lines One field or two on each.
 * @property {boolean} [folded] Whether it is one click away, until one of its fields has a value or an error.
 * @property {boolean} [isOfFile] Whether its fields say how to read one file, and so must not pass to the next.
 */

/** The inputs of a view, by the names of their options. */
export class Form {
  #groups;
  #fields;
  /** The option of the field that was changed last. */
  editedLast = '';

  /**
   * @param {Group[]} groups
   * @param {Field} nouns It stands at the foot.
   */
  constructor(groups, nouns) {
    this.#groups = groups;
    this.#fields = [...groups.flatMap((group) => group.lines.flat()), nouns];
    this.element = h('form', { 'aria-label': 'Inputs', novalidate: true }, ...groups.map(section), nouns.element);
    this.#fields.forEach((field) => field.element.addEventListener('input', () => (this.editedLast = field.name)));
  }

  /** @returns {Values} Those that are given. */
  get values() {
    return this.#read((field) => field.get());
  }

  /** @returns {Values} What a link needs to bring the form back as it is. */
  get state() {
    return this.#read((field) => (field.state ?? field.get)());
  }

  set state(values) {
    this.editedLast = '';
    this.element.querySelectorAll('details').forEach((fold) => (fold.open = false));
    for (const field of this.#fields) {
      field.set(values[field.name] ?? '');
      if (field.get()) {
        unfold(field);
      }
    }
  }

  get voice() {
    return voiceOf(this.#fields, nounsOf(this.values.nouns));
  }

  /** Empties every field that says how to read the file. */
  forgetFile() {
    const ofFile = this.#groups.filter((group) => group.isOfFile).flatMap((group) => group.lines.flat());
    this.#fields.filter((field) => field.isOfFile || ofFile.includes(field)).forEach((field) => field.set(''));
  }

  /**
   * Shows each of a problem's messages beside its field, and clears the others.
   * @param {Problem} [problem]
   * @returns {Field | undefined} The field of its first message, if there is one.
   */
  blame(problem) {
    const mistakes = problem ? [problem.first, ...problem.others] : [];
    const edited = this.#fields.find(({ name }) => name === this.editedLast);
    const fieldOf = (/** @type {string | undefined} */ option) =>
      option && option === edited?.partOf ? edited : this.#fields.find(({ name }) => name === option);
    for (const field of this.#fields) {
      const missing = problem && field.isRequired && !field.get() ? 'Fill this in.' : '';
      const mistake = mistakes.find(({ option }) => fieldOf(option) === field);
      const message = missing || (mistake?.reason ?? mistake?.detail ?? '');
      field.error.textContent = message;
      field.control.ariaInvalid = message ? 'true' : null;
      if (message) {
        unfold(field);
      }
    }

    return fieldOf(problem?.first.option);
  }

  /** @param {(field: Field) => string} valueOf */
  #read(valueOf) {
    return Object.fromEntries(this.#fields.map((field) => [field.name, valueOf(field)]).filter(([, value]) => value !== ''));
  }
}

/**
 * Filling in one of these empties the others, since the command takes only one.
 * @param {...Field} fields
 */
export function oneOf(...fields) {
  for (const field of fields) {
    field.element.addEventListener('input', () => field.get() && fields.forEach((other) => other !== field && other.set('')));
  }
}

/** @param {Group} group */
function section({ title, lines, folded }) {
  for (const [first, second] of lines.filter((line) => line.length === 2)) {
    first.element.classList.add('half');
    second.element.classList.add('half', 'second');
  }

  const grid = h('div', { class: 'fields' }, ...lines.flat().map((field) => field.element));
  return folded ? h('details', {}, h('summary', {}, title), grid) : h('fieldset', {}, h('legend', {}, title), grid);
}

/** @param {Field} field */
function unfold(field) {
  field.element.closest('details')?.setAttribute('open', '');
}
