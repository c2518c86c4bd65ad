import { button, fill, h } from '../core/dom.js';
import { removeButton } from '../editors/fields.js';

/**
 * @typedef {object} Offer
 * @property {string} title
 * @property {string} about
 * @property {string} words What else finds it.
 * @property {string} parts Its choices, and the names in it.
 * @property {string} group
 * @property {boolean} isInForm Then only a search shows it, and leads to it.
 * @property {boolean} isFirst Whether it is among those that this kind of queue needs most.
 * @property {() => void} add
 */

/** The button "Add", and the searchable list of all that is not in the form yet. A search finds the rest too. */
export class Adder {
  #offers;
  #search = h('input', { type: 'search', 'aria-label': 'Search the settings', placeholder: 'Search', autocomplete: 'off' });
  #list = h('div', { class: 'offers' });
  #dialog = h('dialog', { 'aria-label': 'Add a setting' });
  #examples = h('span', { class: 'hint' });

  /** @param {() => Offer[]} offers With the first ones in their order. */
  constructor(offers) {
    this.#offers = offers;
    this.button = button('Add', () => this.#open(), 'add');
    this.button.ariaHasPopup = 'dialog';
    this.element = h('div', { class: 'adder' }, this.button, this.#examples, this.#dialog);
    const close = Object.assign(
      removeButton('', () => this.#dialog.close()),
      { ariaLabel: 'Close', title: 'Close' },
    );
    this.#dialog.append(h('div', { class: 'search' }, this.#search, close), this.#list);
    this.#dialog.addEventListener('click', ({ target }) => target === this.#dialog && this.#dialog.close());
    this.#dialog.addEventListener('keydown', (event) => this.#step(event));
    this.#search.addEventListener('input', (event) => {
      event.stopPropagation();
      this.#filter();
    });
  }

  /** Names a few of the things that it offers. */
  advertise() {
    const titles = this.#offers()
      .filter(({ isInForm }) => !isInForm)
      .slice(0, 2);
    fill(this.#examples, `${titles.map(({ title }) => title).join(', ')}…`);
  }

  #open() {
    this.#search.value = '';
    this.#filter();
    this.#dialog.showModal();
    this.#list.scrollTop = 0;
  }

  #filter() {
    const query = wordsOf(this.#search.value);
    const all = this.#offers().filter(({ isInForm }) => query.length > 0 || !isInForm);
    const fits = (/** @type {string} */ text) => query.every((typed) => wordsOf(text).some((word) => isAlike(typed, word)));
    const found = new Set([
      ...all.filter(({ title }) => title.toLowerCase() === this.#search.value.trim().toLowerCase()),
      ...all.filter(({ title }) => fits(title)),
      ...all.filter(({ words }) => query.every((typed) => wordsOf(words).includes(typed))),
      ...all.filter(({ title, words }) => fits(`${title} ${words}`)),
      ...all.filter(({ title, words, about, parts }) => fits(`${title} ${words} ${about} ${parts}`)),
    ]);
    const groupOf = (/** @type {Offer} */ offer) => (query.length > 0 ? 'Found' : offer.isFirst ? 'Often used' : offer.group);
    const section = (/** @type {string} */ group) => [
      h('h2', {}, group),
      ...[...found].filter((offer) => groupOf(offer) === group).map((offer) => this.#entry(offer)),
    ];
    fill(
      this.#list,
      ...[...new Set([...found].map(groupOf))].flatMap(section),
      found.size === 0 && h('p', { role: 'status' }, 'Nothing fits. Try another word, or another view.'),
    );
  }

  /** @param {Offer} offer */
  #entry({ title, about, isInForm, add }) {
    const entry = button('', () => {
      this.#dialog.close();
      add();
    });
    entry.append(h('b', {}, title), ' ', h('span', {}, isInForm ? `In the form already: go there. ${about}` : about));
    return entry;
  }

  /** @param {KeyboardEvent} event */
  #step(event) {
    /** @type {HTMLElement[]} */
    const stops = [this.#search, ...this.#list.querySelectorAll('button')];
    const at = stops.findIndex((stop) => stop === event.target);
    const next = { ArrowDown: stops[at + 1], ArrowUp: stops[at - 1] }[event.key];
    if (next) {
      event.preventDefault();
      next.focus();
    } else if (event.key === 'Enter' && at === 0) {
      event.preventDefault();
      stops[1]?.click();
    }
  }
}

/**
 * @param {string} text
 * @returns {string[]}
 */
function wordsOf(text) {
  return text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/**
 * "Abandons" finds "abandon", as "aband" does.
 * @param {string} typed
 * @param {string} word
 */
function isAlike(typed, word) {
  return word.startsWith(typed) || (word.length > 4 && typed.startsWith(word));
}
