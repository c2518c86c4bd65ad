import { asProblem, Problem } from '../core/api.js';
import { button, fill, h, newId } from '../core/dom.js';
import { percent, time } from '../core/format.js';
import { list } from '../editors/fields.js';
import { itemsOf, linesOf } from '../editors/items.js';
import { card } from '../parts/cards.js';
import { remarkList } from '../parts/remedies.js';
import { classKeys } from '../settings/demand.js';
import { optionsFor, valuesOf } from '../settings/request.js';
import { handOver, leftBehind } from './log-handover.js';

/** @import { Question, Reply } from '../core/api.js' */
/** @import { Run } from '../core/job.js' */
/** @import { View } from '../parts/view.js' */
/** @import { OpenForecast } from './forecast.js' */
/** @import { Reading } from './log-reading.js' */

/**
 * The JSON of profile.
 * @typedef {Reply & { planOptions: string[], serviceTime?: number, patience?: number, volumeError?: number,
 *   rows: { time: string, volume: number }[] }} Profile
 */

const [minute, hour, day] = [60, 3600, 86400];

/** @type {[value: string, label: string, seconds: number][]} */
const intervals = [
  ['1min', 'A minute', minute],
  ['5min', '5 minutes', 5 * minute],
  ['15min', '15 minutes', 15 * minute],
  ['30min', '30 minutes', 30 * minute],
  ['1h', 'An hour', hour],
  ['1d', 'A day', day],
];

/** The card that says what the log shows of the queue, and opens it as a forecast in the Forecast view. */
export class ProfileCard {
  #view;
  #interval = list(() => intervals.map(([value, label]) => [value, label]));
  #repeat = list(() => [
    ['none', 'The whole log'],
    ['day', 'Its mean day'],
    ['week', 'Its mean week'],
  ]);
  #findings = h('div', { class: 'findings' });
  #shifts;
  /** @type {File[]} */
  #files = [];
  /** @type {{ key: string, profile: Profile } | undefined} */
  #known;

  /**
   * @param {View} view
   * @param {OpenForecast} openForecast
   */
  constructor(view, openForecast) {
    this.#view = view;
    const open = (/** @type {boolean} */ hasShifts) => view.extend((run) => this.#make(run, openForecast, hasShifts));
    const labelled = (/** @type {string} */ label, /** @type {HTMLElement} */ select) =>
      h('div', { class: 'field' }, h('label', { for: (select.id = newId()) }, label), select);
    this.#shifts = button('Make shifts', () => open(true), 'primary');
    this.element = card(
      'Plan from this log',
      this.#findings,
      h(
        'div',
        { class: 'buttons with-fields' },
        labelled('Intervals of', this.#interval.element),
        labelled('Covering', this.#repeat.element),
        button('Make a forecast', () => open(false), 'primary'),
        this.#shifts,
      ),
    );
    this.element.addEventListener('input', () => view.extend((run) => this.describe(run)));
  }

  /**
   * @param {File[]} files
   * @param {Reading} reading
   */
  prepare(files, { span, arrivalCount }) {
    if (files !== this.#files) {
      // As short as is usual for a log of this length, but long enough to hold a few arrivals.
      const usual = span < 20 * minute ? minute : span < 4 * hour ? 5 * minute : span < 2 * day ? 15 * minute : 30 * minute;
      const least = Math.min(Math.max(usual, (2 * span) / arrivalCount), day);
      this.#interval.set(intervals.find(([, , seconds]) => seconds >= least)?.[0] ?? '');
      this.#repeat.set(span > 10 * day ? 'week' : 'none');
      [this.#files, this.#known] = [files, undefined];
    }

    this.#shifts.hidden = span < 8 * hour || !this.#view.form.voice.nouns.worksShifts;
    if (this.#known?.key !== this.#key) {
      fill(this.#findings, this.#lead());
    }

    return this.element;
  }

  /**
   * Its notices are shown here, where the fields are that they name.
   * @param {Run} run
   */
  async describe(run) {
    const { form } = this.#view;
    const profile = await this.#profile(run).catch(asProblem);
    if (profile instanceof Problem) {
      fill(this.#findings, h('p', { class: 'remarks' }, profile.message));
      return;
    }

    const { patience, volumeError, notices = [] } = profile;
    const suggested = valuesOf(profile.planOptions);
    const found = [
      suggested.patience && patience && `a patience of ${time(patience)}`,
      suggested['volume-error'] && volumeError && `a forecast error of ${percent(volumeError)}`,
    ].flatMap((words) => words || []);
    const staying = leftBehind(form).map((label) => `“${label}”`);
    const said = this.#view.element.querySelector('.answer')?.textContent ?? '';
    const fresh = notices.filter(({ text }) => !said.includes(text));
    const and = new Intl.ListFormat('en');
    const lacksPatience = suggested.patience && !form.values.patience && !form.values.timeout;
    fill(
      this.#findings,
      this.#lead(
        found.length > 0 && ` The log also shows ${and.format(found)}. `,
        lacksPatience &&
          button('Use that patience here too', () => form.apply({ patience: suggested.patience }, this.#files[0].name), 'link'),
        staying.length > 0 && ` The forecast does not take over ${and.format(staying)}.`,
      ),
      remarkList(form, fresh, 'warning'),
      remarkList(form, fresh, 'note'),
    );
  }

  /** @param {...(HTMLElement | string | false)} more */
  #lead(...more) {
    return h(
      'p',
      { class: 'remarks' },
      this.#view.form.say('Counts the {customers} in each interval, and finds what each needs.'),
      ...more,
    );
  }

  /** @returns {Question} */
  get #question() {
    // Targets are for the plan, and a roster is judged as it is.
    const { within, class: classes = '', ...values } = this.#view.form.values;
    const unasked = ['ignore-abandons-under', 'servers-column', 'roster-shift'];
    const options = Object.entries(optionsFor('profile', values)).filter(([name]) => !unasked.includes(name));
    const rows = classes.split('\n').filter(Boolean).map(rowsOfClass);
    const more = { class: rows.length > 0 ? rows : undefined, within: values['wait-column'] && within };
    const intervals = { interval: this.#interval.get(), repeat: this.#repeat.get() };
    return { command: 'profile', files: { file: this.#files }, options: { ...Object.fromEntries(options), ...more, ...intervals } };
  }

  get #key() {
    return JSON.stringify([this.#question.options, this.#view.form.voice.nouns]);
  }

  /** @param {Run} run */
  async #profile(run) {
    const key = this.#key;
    if (this.#known?.key !== key) {
      this.#known = { key, profile: await run.json(this.#question) };
    }

    return this.#known.profile;
  }

  /**
   * @param {Run} run
   * @param {OpenForecast} openForecast
   * @param {boolean} hasShifts
   */
  async #make(run, openForecast, hasShifts) {
    const question = this.#question;
    const profile = await this.#profile(run);
    const table = await (await run.bytes({ ...question, options: { ...question.options, format: 'csv' } })).text();
    openForecast({ ...handOver(this.#view.form, profile, this.#files[0].name, hasShifts), table: withoutObserved(table) });
  }
}

/** @param {string} table A profile. Its last columns are numbers that say what happened, which no plan reads. */
function withoutObserved(table) {
  const columns = /(,observed\.\w+)*$/m.exec(table)?.[0].split(',').slice(1) ?? [];
  return table.replace(new RegExp(`(,[^,\\r\\n]*){${columns.length}}$`, 'gm'), '');
}

/** @param {string} line A class, of which a profile takes only the name and the rows. */
function rowsOfClass(line) {
  const [{ name, values }] = itemsOf(line, classKeys('log'));
  return linesOf([{ name, values: { where: values.where } }]);
}
