import { asProblem } from '../core/api.js';
import { button, fill, h } from '../core/dom.js';
import { commandBlock } from './command.js';
import { plot } from './plot.js';
import { table } from './table.js';

/** @import uPlot from '../vendor/uPlot.js' */
/** @import { Question } from '../core/api.js' */
/** @import { Child } from '../core/dom.js' */
/** @import { Run } from '../core/job.js' */
/** @import { Drawing, Series } from './plot.js' */
/** @import { Column } from './table.js' */

/** @typedef {{ title: string, question: Question, draw: (reply: any) => Drawing }} Recipe A chart with its own command. */
/** @typedef {(work: (run: Run) => Promise<void>) => void} Later Starts work that the user asks for. */

/** A card with a chart, which can be read by pointer, by arrow keys or as a table. */
export class Chart {
  #title = h('h3');
  #legend = h('ul', { class: 'legend' });
  #reading = h('div', { class: 'tooltip', role: 'status' });
  #canvas = h('div', { class: 'plot', tabindex: 0, role: 'application', 'aria-roledescription': 'chart' });
  #summary = h('summary');
  #numbers = h('div');
  #fold = h('details', { class: 'aside' }, this.#summary, this.#numbers);
  #body = h('div', {}, this.#legend, h('div', { class: 'frame' }, this.#canvas, this.#reading), this.#fold);
  #message = h('div', { class: 'message', hidden: true });
  /** @type {Drawing | undefined} */
  #drawing;
  /** @type {Question | undefined} */
  #question;
  /** @type {uPlot | undefined} */
  #plot;

  /** @param {'half' | 'whole'} [width] */
  constructor(width = 'whole') {
    this.element = h('section', { class: `card chart stale ${width}` }, this.#title, this.#body, this.#message);
    new ResizeObserver(() => this.#draw()).observe(this.#canvas);
    addEventListener('theme', () => this.#draw());
    document.fonts.addEventListener('loadingdone', () => this.#draw());
    this.#fold.addEventListener('toggle', () => this.#list());
    this.#canvas.addEventListener('keydown', (event) => this.#step(event));
    this.#canvas.addEventListener('blur', () => this.#plot?.setCursor({ left: -10, top: -10 }));
  }

  /** Fades the chart out until it is shown anew. */
  expire() {
    this.element.classList.add('stale');
    this.element.inert = true;
  }

  /**
   * @param {string} title
   * @param {Drawing} drawing
   * @param {Question} [question] Its own command, if that is not the view's.
   */
  show(title, drawing, question) {
    this.#replace(title, true);
    this.#drawing = drawing;
    this.#question = question;
    this.#summary.textContent = question ? 'Numbers and command' : 'Numbers';
    this.#canvas.ariaLabel = `${title}. The arrow keys read its values.`;
    fill(this.#legend, ...drawing.series.map((series) => h('li', {}, swatch(series), series.name)));
    this.#draw();
    this.#list();
  }

  /**
   * A refusal is shown in place of the chart, and leaves the rest of the answer standing.
   * @param {Run} run
   * @param {Recipe} recipe
   */
  async follow(run, { title, question, draw }) {
    try {
      this.show(title, draw(await run.json(question)), question);
    } catch (error) {
      this.#explain(title, h('p', {}, asProblem(error).message));
    }
  }

  /**
   * Leaves a costly chart until it is asked for.
   * @param {Recipe} recipe
   * @param {string} reason
   * @param {Later} later
   */
  offer(recipe, reason, later) {
    this.#explain(
      recipe.title,
      h('p', {}, reason),
      button('Draw it', () => later((run) => this.follow(run, recipe))),
    );
  }

  /**
   * @param {string} title
   * @param {...Child} message
   */
  #explain(title, ...message) {
    this.#replace(title, false);
    fill(this.#message, ...message);
  }

  /**
   * @param {string} title
   * @param {boolean} hasDrawing
   */
  #replace(title, hasDrawing) {
    this.element.classList.remove('stale');
    this.element.inert = false;
    this.#title.textContent = title;
    this.#body.hidden = !hasDrawing;
    this.#message.hidden = hasDrawing;
  }

  #draw() {
    this.#plot?.destroy();
    fill(this.#reading);
    this.#plot =
      this.#drawing && this.#canvas.clientWidth > 0 ? plot(this.#canvas, this.#drawing, (drawn) => this.#read(drawn)) : undefined;
  }

  #list() {
    if (!this.#fold.open || !this.#drawing) {
      return;
    }

    const { x, y, series } = this.#drawing;
    /** @type {Column<number>[]} */
    const columns = series.map(({ name, values }) => [name, (_, index) => formatted(values[index], y.format)]);
    const numbers = table(this.#title.textContent ?? '', [[x.label, (value) => x.format(value)], ...columns], x.values);
    fill(this.#numbers, numbers, this.#question && commandBlock(this.#question));
  }

  /** @param {uPlot} drawn */
  #read({ cursor: { idx: index, left = 0 }, over }) {
    if (typeof index !== 'number' || !this.#drawing) {
      fill(this.#reading);
      return;
    }

    const { x, y, series } = this.#drawing;
    const lines = series.map((one) => h('p', {}, swatch(one), `${one.name} `, h('b', {}, formatted(one.values[index], y.format))));
    fill(this.#reading, h('strong', {}, x.format(x.values[index])), ...lines);
    const [pointer, width] = [over.offsetLeft + left, this.#reading.offsetWidth];
    this.#reading.style.left = `${Math.max(0, pointer + 14 + width < this.#canvas.clientWidth ? pointer + 14 : pointer - 14 - width)}px`;
  }

  /** @param {KeyboardEvent} event */
  #step(event) {
    const across = this.#drawing?.x.values ?? [];
    const [at, last] = [this.#plot?.cursor.idx ?? -1, across.length - 1];
    const page = Math.ceil(across.length / 10);
    const next = { ArrowRight: at + 1, ArrowLeft: at - 1, PageDown: at + page, PageUp: at - page, Home: 0, End: last }[event.key];
    if (next !== undefined && this.#plot) {
      event.preventDefault();
      this.#plot.setCursor({ left: this.#plot.valToPos(across[Math.min(Math.max(next, 0), last)], 'x'), top: 0 });
    }
  }
}

/** @param {Series} series */
function swatch({ colour, style }) {
  return h('span', { class: `swatch ${colour} ${style}` });
}

/**
 * @param {number | undefined} value
 * @param {(value: number) => string} format
 */
function formatted(value, format) {
  return value === undefined ? '–' : format(value);
}
