import { addressOf, recall, remember } from '../core/address.js';
import { Problem } from '../core/api.js';
import { button, h } from '../core/dom.js';
import { Job } from '../core/job.js';
import { Notice } from './notice.js';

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
 * @property {(values: Values) => Values} [complete] Adds what an older link leaves unsaid.
 */

const typingMilliseconds = 140;

/** Inputs beside their results. It keeps the address, the errors and the results in step with what is typed. */
export class View {
  #definition;
  #results = h('div', { class: 'results' });
  #job = new Job(() => this.#cancelled());
  /** @type {Set<Job>} Further work that belongs to the results at hand. */
  #extras = new Set();
  #tray = h('div', { class: 'tray' }, this.#job.element);
  #pane = h('section', { class: 'pane', 'aria-label': 'Results', tabindex: -1 });
  #notice = new Notice(this.#pane);
  #timer = 0;
  #opened = false;
  #remembered;

  /** @param {Definition} definition */
  constructor(definition) {
    const { title, purpose, form } = (this.#definition = definition);
    this.title = title;
    this.name = title.toLowerCase();
    this.#remembered = recall(this.name);
    this.link = h('a', { href: addressOf(this.name, this.#remembered) }, title);
    this.#pane.append(this.#tray, this.#notice.element, this.#results);
    const inputs = h('div', { class: 'inputs' }, h('h1', {}, purpose), form.element);
    this.element = h('div', { class: 'view', id: `${this.name}-view` }, inputs, this.#notice.spoken, this.#notice.bar, this.#pane);

    form.element.addEventListener('submit', (event) => event.preventDefault());
    form.element.addEventListener('input', () => {
      this.#interrupt();
      this.#timer = window.setTimeout(() => this.refresh(), typingMilliseconds);
    });
  }

  /** @param {Values} values From the address. */
  open(values) {
    const isOwnAddress = addressOf(this.name, values) === this.link.getAttribute('href');
    if (!this.#opened || !isOwnAddress) {
      const { initial, complete = (same) => same } = this.#definition;
      const given = isOwnAddress ? this.#remembered : values;
      this.#replace(Object.keys(given).length > 0 ? complete(given) : initial);
    }
  }

  /** @param {Values} values Replace all the inputs, and bring the view into sight. The browser's Back button undoes it. */
  enter(values) {
    history.pushState(null, '', addressOf(this.name, values));
    this.#replace(values);
    dispatchEvent(new Event('hashchange'));
  }

  async refresh() {
    const { form, answer } = this.#definition;
    this.#interrupt();
    remember(this.name, form.state);
    this.link.setAttribute('href', addressOf(this.name, form.state));
    if (location.hash.split('?')[0] === `#${this.name}` || !this.element.hidden) {
      history.replaceState(null, '', this.link.href);
    }

    await this.#perform(this.#job, (run) => answer(run, form.values));
  }

  /**
   * Does more for the results at hand, beside any other work. A refusal leaves them standing.
   * @param {(run: Run) => Promise<void>} work
   * @param {boolean} [outlivesResults] Whether it goes on when the inputs change, as a download should.
   */
  async extend(work, outlivesResults = false) {
    if (this.#results.classList.contains('stale')) {
      return;
    }

    const job = new Job(() => {});
    if (!outlivesResults) {
      this.#extras.add(job);
    }

    this.#tray.append(job.element);
    await this.#perform(job, work);
    job.element.remove();
    this.#extras.delete(job);
  }

  /** @param {...Child} cards The first heading among them is the answer in short. */
  show(...cards) {
    this.#place(cards.flatMap((card) => (card instanceof Element ? [card] : [])));
    this.#results.classList.remove('stale');
    this.#definition.form.blame();
    const inShort = [
      this.#results.querySelector('h2, h3')?.textContent,
      this.#results.querySelector('.answer.missed') && 'A target is missed.',
      this.#results.querySelector('.exactness.simulated') && 'This is simulated.',
    ];
    this.#notice.answered(inShort.filter(Boolean).join(' '));
  }

  /** Nothing that was said of the last file, or found for it, may pass for the new one's. */
  forgetFile() {
    this.#definition.form.forgetFile();
    this.show();
  }

  /** An answer to other inputs must not be read, copied or downloaded as if it were to these. */
  #dropStale() {
    if (this.#results.classList.contains('stale')) {
      this.#place([]);
    }
  }

  /** @param {Values} values */
  #replace(values) {
    const { form } = this.#definition;
    const before = form.values;
    this.#opened = true;
    form.state = values;
    if (values.file !== before.file || values.table !== before.table) {
      this.show();
    }

    this.refresh();
  }

  /**
   * A card that stays is not moved, so that it keeps its focus and its scroll position.
   * @param {Element[]} cards
   */
  #place(cards) {
    const leaving = [...this.#results.children].filter((card) => !cards.includes(card));
    if (leaving.some((card) => card.contains(document.activeElement))) {
      this.#pane.focus({ preventScroll: true });
    }

    leaving.forEach((card) => card.remove());
    cards.forEach(
      (card, place) => card === this.#results.children[place] || this.#results.insertBefore(card, this.#results.children[place]),
    );
  }

  /**
   * @param {Job} job
   * @param {(run: Run) => Promise<void>} work
   */
  async #perform(job, work) {
    try {
      if ((await job.start(work, this.#definition.form.voice)) && job === this.#job) {
        this.#pane.ariaBusy = null;
      }
    } catch (error) {
      this.#dropStale();
      this.#refused(error instanceof Problem ? error : new Problem({ detail: `The page failed: ${error}` }));
    }
  }

  #interrupt() {
    clearTimeout(this.#timer);
    [this.#job, ...this.#extras].forEach((job) => job.stop());
    this.#pane.ariaBusy = 'true';
    this.#results.classList.add('stale');
  }

  /** @param {Problem} problem */
  #refused(problem) {
    const { form } = this.#definition;
    const field = form.blame(problem);
    this.#pane.ariaBusy = null;
    if (field) {
      this.#notice.pointTo(field);
    } else {
      this.#notice.explain(
        problem.message,
        button('Try again', () => this.refresh()),
      );
    }
  }

  #cancelled() {
    const again = button('Run again', () => this.refresh());
    this.#dropStale();
    this.#pane.ariaBusy = null;
    this.#notice.explain('Cancelled.', again);
    again.focus();
  }
}
