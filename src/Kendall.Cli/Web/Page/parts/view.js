import { addressOf } from '../core/address.js';
import { Problem } from '../core/api.js';
import { button, fill, h } from '../core/dom.js';
import { Job } from '../core/job.js';

/** @import { Values } from '../core/address.js' */
/** @import { Child } from '../core/dom.js' */
/** @import { Run } from '../core/job.js' */
/** @import { Form } from './form.js' */

/**
 * @typedef {object} Definition
 * @property {string} title
 * @property {string} purpose The question that it answers.
 * @property {Form} form
 * @property {Values} initial The inputs where the address has none.
 * @property {(run: Run, values: Values) => Promise<void>} answer Asks the server, and calls `show`.
 */

const typingMilliseconds = 140;

/** Inputs beside their results. It keeps the address, the errors and the results in step with what is typed. */
export class View {
  #definition;
  #results = h('div', { class: 'results' });
  #notice = h('div', { class: 'notice' });
  #glance = button('', () => this.#pane.focus(), 'glance');
  #spoken = h('p', { class: 'spoken', role: 'status' });
  #job = new Job(() => this.#cancelled());
  #pane = h('section', { class: 'pane', 'aria-label': 'Results', tabindex: -1 }, this.#job.element, this.#notice, this.#results);
  #timer = 0;
  #opened = false;

  /** @param {Definition} definition */
  constructor(definition) {
    const { title, purpose, form } = (this.#definition = definition);
    this.title = title;
    this.name = title.toLowerCase();
    this.link = h('a', { href: `#${this.name}` }, title);
    const inputs = h('div', { class: 'inputs' }, h('h1', {}, purpose), form.element);
    this.element = h('div', { class: 'view', id: `${this.name}-view` }, inputs, this.#spoken, this.#glance, this.#pane);

    // On a narrow screen the answer is below the form, so a bar repeats it while it is out of sight.
    new IntersectionObserver(([{ isIntersecting }]) => this.element.classList.toggle('results-in-sight', isIntersecting), {
      rootMargin: '0px 0px -120px',
    }).observe(this.#pane);
    form.element.addEventListener('submit', (event) => event.preventDefault());
    form.element.addEventListener('input', () => {
      this.#interrupt();
      this.#timer = window.setTimeout(() => this.refresh(), typingMilliseconds);
    });
  }

  /** @param {Values} values From the address. */
  open(values) {
    if (!this.#opened || addressOf(this.name, values) !== this.link.getAttribute('href')) {
      this.#opened = true;
      this.enter(Object.keys(values).length > 0 ? values : this.#definition.initial);
    }
  }

  /** @param {Values} values Replace all the inputs. */
  enter(values) {
    this.#definition.form.values = values;
    this.refresh();
  }

  async refresh() {
    const { form, answer } = this.#definition;
    this.#interrupt();
    this.link.setAttribute('href', addressOf(this.name, form.values));
    if (!this.element.hidden) {
      history.replaceState(null, '', this.link.href);
    }

    await this.#perform((run) => answer(run, form.values));
  }

  /**
   * Does more for the results at hand, such as a download, unless newer inputs have overtaken them.
   * @param {(run: Run) => Promise<void>} work
   */
  extend(work) {
    if (!this.#results.classList.contains('stale')) {
      this.#perform(work);
    }
  }

  /** @param {...Child} cards The first heading among them is the answer in short. */
  show(...cards) {
    const wanted = cards.flatMap((card) => (card instanceof Element ? [card] : []));

    // A card that stays is not moved, so that it keeps its focus and its scroll position.
    const leaving = [...this.#results.children].filter((card) => !wanted.includes(card));
    if (leaving.some((card) => card.contains(document.activeElement))) {
      this.#pane.focus({ preventScroll: true });
    }

    leaving.forEach((card) => card.remove());
    wanted.forEach(
      (card, place) => card === this.#results.children[place] || this.#results.insertBefore(card, this.#results.children[place]),
    );
    this.#results.inert = false;
    this.#results.classList.remove('stale');
    this.#definition.form.blame();
    fill(this.#notice);
    this.#spoken.textContent = this.#glance.textContent = this.#results.querySelector('h2, h3')?.textContent ?? '';
  }

  /**
   * Does work in place of any that is running. A refusal appears beside its field.
   * @param {(run: Run) => Promise<void>} work
   */
  async #perform(work) {
    this.#pane.ariaBusy = 'true';
    try {
      if (await this.#job.start(work)) {
        this.#pane.ariaBusy = null;
      }
    } catch (error) {
      this.#refused(error instanceof Problem ? error : new Problem(`The page failed: ${error}`));
    }
  }

  #interrupt() {
    clearTimeout(this.#timer);
    this.#job.stop();
    this.#pane.ariaBusy = 'true';
    this.#results.classList.add('stale');
  }

  /** @param {Problem} problem */
  #refused({ message, option }) {
    const field = this.#definition.form.blame(option, message);
    this.#withdraw(
      field ? `No answer yet: see the message at “${field.label}”.` : message,
      field ? button('Go there', () => field.control.focus()) : button('Try again', () => this.refresh()),
    );
  }

  #cancelled() {
    const again = button('Run again', () => this.refresh());
    this.#withdraw('Cancelled.', again);
    again.focus();
  }

  /**
   * @param {string} reason
   * @param {HTMLElement} remedy
   */
  #withdraw(reason, remedy) {
    this.#pane.ariaBusy = null;

    // An answer to other inputs must not be read out, copied or downloaded as if it were to these.
    this.#results.inert = this.#results.classList.contains('stale') && this.#results.querySelector('.answer') !== null;
    this.#spoken.textContent = this.#glance.textContent = reason;
    fill(this.#notice, h('p', {}, reason), remedy);
  }
}
