import { addressOf, recall, remember } from '../core/address.js';
import { Problem } from '../core/api.js';
import { button, fill, h } from '../core/dom.js';
import { capital } from '../core/format.js';
import { Job } from '../core/job.js';
import { withStorage } from '../core/storage.js';
import { kindPicker } from '../form/kind-picker.js';
import declared from '../settings/declared.js';
import { kindNamed, kinds, startOf } from '../settings/kinds.js';
import { forLink, upToDate } from '../settings/links.js';
import { Notice } from './notice.js';
import { addButtons, removeButtons } from './remedies.js';

/** @import { Values } from '../core/address.js' */
/** @import { Child } from '../core/dom.js' */
/** @import { Run } from '../core/job.js' */
/** @import { Form } from '../form/form.js' */
/** @import { KindName, ViewName } from '../settings/kinds.js' */

/**
 * @typedef {object} Definition
 * @property {ViewName} name
 * @property {string} purpose The question that it answers.
 * @property {Form} form
 * @property {(run: Run) => Promise<void>} answer Asks the server, and calls `show`.
 * @property {(kind: KindName) => HTMLElement} [examples] Buttons that fill in the form.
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
  /** @type {Map<string, Values>} The inputs of the other kinds of queue. */
  #putAside = new Map();
  #heading = h('h1');
  #examples = h('div');
  #picker = kindPicker((kind) => this.#choose(kind));
  #undo = h('p', { class: 'undo', role: 'status' });
  /** @type {Values | undefined} What "Undo" brings back. */
  #kept;
  /** @type {KindName} */
  #kind = kindNamed(withStorage(() => localStorage.getItem('kind')));
  /** @type {(kind: KindName) => void} */
  onKind = () => {};
  /** @type {(values: Values) => void} Is told when all the inputs are replaced. */
  onEnter = () => {};

  /** @param {Definition} definition */
  constructor(definition) {
    const { name, form } = (this.#definition = definition);
    this.name = name;
    this.title = capital(name);
    this.form = form;
    this.#remembered = recall(name);
    this.link = h('a', { href: addressOf(name, this.#remembered) }, this.title);
    this.#pane.append(this.#tray, this.#notice.element, this.#results);
    const inputs = h('div', { class: 'inputs' }, this.#picker.element, this.#heading, this.#examples, this.#undo, form.element);
    this.element = h('div', { class: 'view', id: `${this.name}-view` }, inputs, this.#notice.spoken, this.#notice.bar, this.#pane);

    form.element.addEventListener('input', () => {
      this.#interrupt();
      this.#timer = window.setTimeout(() => this.refresh(), typingMilliseconds);
    });
  }

  /** The form has them only once the view has been opened. */
  get inputs() {
    return this.#opened ? this.form.state : upToDate(this.#remembered);
  }

  /** @param {Values} values From the address. */
  open(values) {
    const isOwnAddress = addressOf(this.name, values) === this.link.getAttribute('href');
    if (!this.#opened || !isOwnAddress) {
      const given = isOwnAddress ? this.#remembered : values;
      this.#replace(Object.keys(given).length > 0 ? upToDate(given) : startOf(this.name, this.#kind));
    }
  }

  /** @param {KindName} kind As chosen in another view. */
  adopt(kind) {
    this.#kind = kind;
    if (Object.keys(this.#remembered).length > 0 && upToDate(this.#remembered).kind !== kind) {
      this.#opened = false;
      this.#store(this.#inputsOf(kind));
    }
  }

  /** @param {Values} values They replace all the inputs. */
  tryExample(values) {
    if (this.#hasOwnInputs) {
      this.keep('An example took the place of your inputs.');
    }

    this.enter(values);
  }

  /** @param {string} message Says what is about to replace the inputs, beside a button that brings them back. */
  keep(message) {
    this.#kept = this.inputs;
    const undo = () => {
      fill(this.#undo);
      this.enter(this.#kept ?? {});
      this.#pane.focus({ preventScroll: true });
    };
    fill(this.#undo, h('span', {}, message), button('Undo', undo, 'link'));
  }

  /** Keeps the address in step with the form. */
  record() {
    this.#store(this.form.state);
    this.#heading.textContent = this.form.say(this.#definition.purpose);
    if (location.hash.split('?')[0] === `#${this.name}` || !this.element.hidden) {
      history.replaceState(null, '', this.link.href);
    }
  }

  /** @param {Values} values Replace all the inputs, and bring the view into sight. The browser's Back button undoes it. */
  enter(values) {
    history.pushState(null, '', addressOf(this.name, values));
    this.#replace(values);
    dispatchEvent(new Event('hashchange'));
  }

  async refresh() {
    this.#interrupt();
    this.record();
    await this.#perform(this.#job, async (run) => {
      this.form.check();
      await this.#definition.answer(run);
    });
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
    this.form.blame();
    const inShort = [
      this.#results.querySelector('h2, h3')?.textContent,
      this.#results.querySelector('.answer.missed') && 'A target is missed.',
      this.#results.querySelector('.exactness.simulated') && 'This is simulated.',
    ];
    this.#notice.answered(inShort.filter(Boolean).join(' '), this.#results.querySelector('h2, h3'));
  }

  /** An answer to other inputs must not be read, copied or downloaded as if it were to these, and nor must a chart. */
  #dropStale() {
    const isStale = (/** @type {Element} */ element) => element.classList.contains('stale');
    this.#place(isStale(this.#results) ? [] : [...this.#results.children].filter((card) => !isStale(card)));
  }

  get #hasOwnInputs() {
    const offered = [startOf(this.name, this.#kind), ...Object.values(kinds[this.#kind].queues)];
    return !offered.some((one) => isSame(one, this.form.state));
  }

  /** @param {KindName} kind */
  #choose(kind) {
    if (kind !== this.#kind) {
      fill(this.#undo);
      if (this.#hasOwnInputs) {
        this.keep(`Your inputs stay with “${kinds[this.#kind].label}”.`);
      }

      this.record();
      this.enter(this.#inputsOf(kind));
    }
  }

  /**
   * Each kind of queue has inputs of its own. One that has no data yet takes the data at hand, which may have been given too early.
   * @param {KindName} kind
   * @returns {Values}
   */
  #inputsOf(kind) {
    const earlier = this.#putAside.get(kind) ?? recall(`${this.name}/${kind}`);
    const own = earlier.kind ? earlier : startOf(this.name, kind);
    return own.file || own.table ? own : { ...own, ...this.form.dataIn(this.#remembered) };
  }

  /** @param {Values} values */
  #store(values) {
    const before = this.#remembered.kind && upToDate(this.#remembered);
    if (before && before.kind !== values.kind) {
      this.#putAside.set(before.kind, before);
      remember(`${this.name}/${before.kind}`, before);
    }

    remember(this.name, (this.#remembered = forLink(values)));
    this.link.setAttribute('href', addressOf(this.name, this.#remembered));
  }

  /** @param {Values} values */
  #replace(values) {
    const before = this.form.values;
    const kind = (this.#kind = kindNamed(values.kind));
    this.#opened = true;
    this.form.state = values;
    this.onEnter(values);
    if (values.file !== before.file || values.table !== before.table) {
      this.show();
    }

    if (kind !== before.kind) {
      this.#picker.show(kind);
      fill(this.#examples, this.#definition.examples?.(kind));
    }

    withStorage(() => localStorage.setItem('kind', kind));
    this.onKind(kind);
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
      if ((await job.start(work, this.form.voice)) && job === this.#job) {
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
    const { option, mentions = [] } = problem.first;
    const rivals = problem.first.isClash ? this.form.removable(mentions) : [];

    // No value is wrong in a clash. Its message goes to the smallest of the settings, where it stands beside the title.
    const marked = rivals.length > 1 ? rivals[0].option : option;
    const field = this.form.blame(new Problem({ ...problem.first, option: marked }, problem.others));
    const remedies = [...removeButtons(rivals), ...addButtons(this.form, [option, ...mentions])];
    this.#pane.ariaBusy = null;
    if (field) {
      this.#notice.pointTo(field, ...remedies);
    } else {
      const lacksTarget = declared.targets.some(({ target }) => target === option) && this.form.missing(option ?? '');
      this.#notice.explain(
        lacksTarget ? 'Add a target, to find what it takes.' : problem.message,
        ...(remedies.length > 0 ? remedies : [button('Try again', () => this.refresh())]),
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

/**
 * Whatever their kinds.
 * @param {Values} one
 * @param {Values} other
 */
function isSame(one, other) {
  return Object.keys({ ...one, ...other }).every((name) => name === 'kind' || one[name] === other[name]);
}
