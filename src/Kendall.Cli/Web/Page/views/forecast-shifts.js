// The shifts of a schedule, a day at a time.

import { fill, h } from '../core/dom.js';
import { count, number } from '../core/format.js';
import { options } from '../editors/fields.js';
import { card } from '../parts/cards.js';
import { downloadButtons } from '../parts/downloads.js';
import { table } from '../parts/table.js';

/** @import { Column } from '../parts/table.js' */
/** @import { Scene } from './forecast-results.js' */

/** @typedef {{ name: string, start: string, end: string, breakStart?: string, count: number }} Shift */

/** @typedef {Shift & { day: string, from: number, to: number, pause?: number }} Placed In rows from the start of its day. */

const mostTabs = 7;

/** @param {Scene} scene */
export function shiftsCard(scene) {
  const { view, question } = scene;
  const shifts = placed(scene);
  const days = [...new Set(shifts.map(({ day }) => day))];
  const first = shifts.reduce((least, { from }) => Math.min(least, from), Infinity);
  const span = shifts.reduce((most, { to }) => Math.max(most, to), 0) - first;
  const names = [...new Set(shifts.map(({ name }) => name))].sort();
  const body = h('div', { class: 'shifts' });

  /** @param {Placed} shift */
  function bar({ name, from, to, pause }) {
    const element = h('span', { class: `bar shade${names.indexOf(name) % 3}` });
    Object.assign(element.style, { marginLeft: `${(100 * (from - first)) / span}%`, width: `${(100 * (to - from)) / span}%` });
    if (pause !== undefined) {
      const gap = element.appendChild(h('i'));
      Object.assign(gap.style, { left: `${(100 * (pause - from)) / (to - from)}%`, width: `${100 / (to - from)}%` });
    }

    return element;
  }

  /** @param {string} day */
  function show(day) {
    const own = shifts.filter((shift) => shift.day === day);
    /** @type {Column<Placed>[]} */
    const columns = [
      ['Hours', (shift) => `${clock(shift.start)} to ${clock(shift.end)}`],
      ['People', (shift) => h('b', {}, number(shift.count))],
      ['Shift', (shift) => shift.name],
      ['Break', (shift) => (shift.breakStart ? clock(shift.breakStart) : '–')],
      ['When', bar],
    ];
    const hasBreaks = shifts.some((shift) => shift.breakStart);
    const total = own.reduce((sum, shift) => sum + shift.count, 0);
    fill(
      body,
      table('The shifts', hasBreaks ? columns : columns.toSpliced(3, 1), own),
      days.length > 1 && h('p', { class: 'hint' }, `${day} has ${count(total, 'shift')}. The downloads have every day.`),
    );
  }

  show(days[0]);
  return card('The shifts', downloadButtons(view, question, 'shifts', ['csv', 'xlsx']), days.length > 1 && dayPicker(days, show), body);
}

/**
 * @param {string[]} days
 * @param {(day: string) => void} show
 */
function dayPicker(days, show) {
  const tab = (/** @type {string} */ day) =>
    h('label', {}, h('input', { type: 'radio', name: 'day', value: day, checked: day === days[0] }), day);
  const picker =
    days.length > mostTabs
      ? h('select', { class: 'days', 'aria-label': 'Day' }, ...options(days.map((day) => [day, day])))
      : h('div', { class: 'days ticks', role: 'radiogroup', 'aria-label': 'Day' }, ...days.map(tab));
  picker.addEventListener('input', ({ target }) => show(/** @type {HTMLInputElement} */ (target).value));
  return picker;
}

/**
 * @param {Scene} scene
 * @returns {Placed[]}
 */
function placed({ plan: { rows, shifts = [] } }) {
  const places = new Map(rows.map((row, place) => [row.time ?? `${place + 1}`, place]));
  const firsts = new Map(rows.map((row, place) => /** @type {[string | undefined, number]} */ ([row.day, place])).reverse());
  const ends = new Map(rows.map((row, place) => [row.day, place + 1]));
  return shifts.map((shift) => {
    const start = places.get(shift.start) ?? 0;
    const { day } = rows[start];

    // A shift may wrap round the table. An end that is no row's start is that of the day's last row.
    const after = (/** @type {number} */ place) => place + (place <= start ? rows.length : 0) - (firsts.get(day) ?? 0);
    const pause = places.get(shift.breakStart ?? '');
    return {
      ...shift,
      day: day ?? '',
      from: start - (firsts.get(day) ?? 0),
      to: after(places.get(shift.end) ?? ends.get(day) ?? 0),
      pause: pause === undefined ? undefined : after(pause),
    };
  });
}

/** @param {string} time As a row shows it. */
function clock(time) {
  return /\d\d:\d\d/.exec(time)?.[0] ?? time;
}
