import { button, h } from '../core/dom.js';
import { number } from '../core/format.js';
import { card } from '../parts/cards.js';
import { figuresOf, inOneUnit, measuresIn, shown } from '../parts/measures.js';
import { table } from '../parts/table.js';

/** @import { Measures } from '../parts/measures.js' */
/** @import { Column } from '../parts/table.js' */
/** @import { Scene } from './log-results.js' */

/** @typedef {{ hour?: number, arrivalCount: number, predicted: Measures, observed: Measures, farApart: boolean }} Match */

/**
 * What the log says of the waits, beside what the model makes of the same servers.
 * @param {Scene} scene
 */
export function matchCard(scene) {
  const { view, voice, sizing } = scene;
  const { observed, match } = sizing;
  if (!observed) {
    return undefined;
  }

  if (!match) {
    const said = figuresOf(observed, scene).map(([label, value]) => `${label.toLowerCase()} ${value}`);
    const check = () => view.form.add('observed-servers');
    return card(
      'What really happened',
      observed.meanWait !== undefined &&
        view.form.missing('observed-servers') &&
        h('div', { class: 'buttons' }, button('Check the model against it', check)),
      h('p', { class: 'remarks' }, `By the log itself: ${said.join(', ')}.`),
    );
  }

  const results = [match, ...match.hours].flatMap((row) => [row.predicted, row.observed]);
  const measures = measuresIn([match.observed], voice).map((measure) => inOneUnit(measure, results, {}));

  /** @type {Column<Match>[]} */
  const pairs = measures.flatMap((measure) => [
    [`${measure.label}: model`, (row) => shown(measure, row.predicted, {})],
    [`${measure.label}: really`, (row) => h('b', {}, shown(measure, row.observed, {}))],
  ]);
  const hourOf = (/** @type {Match} */ { hour, farApart }) =>
    `${hour === undefined ? 'All' : `${String(hour).padStart(2, '0')}:00`}${farApart ? ', far apart' : ''}`;
  return card(
    'The model, and what really happened',
    h('p', { class: 'remarks' }, match.farApart ? 'They are far apart, so treat the answers with care.' : 'In all, they are close.'),
    table(
      'The model and the log, by hour of the day',
      [['Hour', hourOf], ['Arrivals', (row) => number(row.arrivalCount)], ...pairs],
      [match, ...(match.hours.length > 1 ? match.hours : [])],
      (row) => (row.farApart ? 'missed' : row === match && 'chosen'),
    ),
  );
}
