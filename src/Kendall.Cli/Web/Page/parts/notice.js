import { button, fill, h } from '../core/dom.js';

/** @import { Child } from '../core/dom.js' */
/** @import { Field } from '../editors/fields.js' */

// An element counts as in sight once it is clear of the bar at the foot of the screen.
const clearOfBar = { rootMargin: '0px 0px -110px' };

/**
 * The state of a view's answer: why there is none, what a screen reader is told, and a bar at the foot of the screen,
 * which repeats the answer, or the trouble, while that is out of sight.
 */
export class Notice {
  element = h('div', { class: 'notice' });
  spoken = h('p', { class: 'spoken', role: 'status' });
  bar = Object.assign(
    button('', () => this.#go(), 'glance'),
    { hidden: true },
  );
  #pane;
  /** @type {Field | undefined} */
  #field;
  /** @type {Set<Element>} */
  #inSight = new Set();
  #watcher = new IntersectionObserver((entries) => {
    entries.forEach(({ target, isIntersecting }) => (isIntersecting ? this.#inSight.add(target) : this.#inSight.delete(target)));
    this.bar.hidden = this.#inSight.size > 0;
  }, clearOfBar);

  /** @param {HTMLElement} pane Of the results. */
  constructor(pane) {
    this.#pane = pane;
  }

  /**
   * @param {string} answer In short.
   * @param {Element | null} headline Where it is said in full.
   */
  answered(answer, headline) {
    this.#tell(answer, headline ?? this.element);
    fill(this.element);
  }

  /**
   * @param {string} reason
   * @param {...Child} remedies
   */
  explain(reason, ...remedies) {
    this.#tell(reason, this.element);
    fill(this.element, h('p', {}, reason), h('div', { class: 'buttons' }, ...remedies));
  }

  /**
   * @param {Field} field It shows a message.
   * @param {...Child} remedies
   */
  pointTo(field, ...remedies) {
    this.#tell(`No answer yet: see the message at “${field.label}”.`, this.element, field);
    const go = button('Go there', () => this.#go());
    fill(
      this.element,
      h('p', {}, h('b', {}, `No answer yet: check “${field.label}”.`), ' ', field.error.textContent),
      h('div', { class: 'buttons' }, ...remedies, go),
    );
  }

  /**
   * @param {string} text
   * @param {Element} place Where the results say it.
   * @param {Field} [field]
   */
  #tell(text, place, field) {
    this.spoken.textContent = this.bar.textContent = text;
    this.bar.classList.toggle('wrong', field !== undefined);
    this.#field = field;
    this.#watcher.disconnect();
    this.#inSight.clear();

    // While the field is in sight the bar could only be covering its message.
    [place, ...(field ? [field.element] : [])].forEach((element) => this.#watcher.observe(element));
  }

  #go() {
    (this.#field?.input ?? this.#pane).focus({ preventScroll: true });
    (this.#field?.element ?? this.#pane).scrollIntoView({ block: this.#field ? 'center' : 'start' });
  }
}
