// The fields that more than one view has.

import { conditionField } from './conditions.js';
import { asLaw } from './entries.js';
import { choiceField, flagField, numberField, textField } from './fields.js';
import { oneOf } from './form.js';
import { largeShareField, shareField, timeField } from './quantities.js';
import targets from './targets.js';

/** @import { Values } from '../core/address.js' */
/** @import { Options } from '../core/api.js' */
/** @import { Columns } from './columns.js' */
/** @import { Choice, Field } from './fields.js' */
/** @import { Group } from './form.js' */

/** @type {Choice[]} */
const stampUnits = [
  ['', 'Automatic'],
  ['s', 'Seconds'],
  ['ms', 'Milliseconds'],
  ['us', 'Microseconds'],
  ['ns', 'Nanoseconds'],
];

/** @type {Choice[]} */
export const durationUnits = [...stampUnits, ['min', 'Minutes'], ['h', 'Hours'], ['d', 'Days']];

// These fields are the page's own, or hold a file.
const noOptions = ['preset', 'nouns', 'file', 'table', 'roster', 'burst-peak', 'burst-share', 'burst-length'];

/**
 * A form's values as the API takes them.
 * @param {Values} values
 * @returns {Options}
 */
export function optionsOf(values) {
  const given = Object.entries(values).filter(([name]) => !noOptions.includes(name));
  return Object.fromEntries(given.map(([name, value]) => [name, name === 'where' ? value.split('\n') : value]));
}

export function serviceLevelFields() {
  return [largeShareField('service-level', 'Service level'), timeField('within', 'Within')];
}

/** @returns {Group} */
export function moreTargets() {
  const lines = [
    [
      largeShareField('response-level', 'Share finished', { hint: 'Wait and service together.' }),
      timeField('response-within', 'Finished within'),
    ],
    [shareField('max-wait-probability', 'Most that wait'), timeField('max-mean-wait', 'Longest mean wait')],
    [shareField('max-abandon', 'Most that give up'), shareField('max-block', 'Most turned away')],
    [largeShareField('max-utilization', 'Highest occupancy')],
  ];
  const placed = ['service-level', ...lines.flat().map(({ name }) => name)];
  const others = targets
    .filter(({ target }) => !placed.includes(target))
    .map(({ target, label, help, isTime }) => [(isTime ? timeField : shareField)(target, label, { hint: help })]);
  return { title: 'More targets', folded: true, lines: [...lines, ...others] };
}

export function shrinkageField() {
  return largeShareField('shrinkage', 'Shrinkage', { hint: 'Breaks and absence.', placeholder: '0' });
}

export function serversField() {
  return textField('servers', 'Servers you have', { hint: 'To check a number.', placeholder: 'Find it' });
}

export function volumeErrorField() {
  return largeShareField('volume-error', 'Forecast error', { hint: 'How far off the volume usually is, either way.', placeholder: '0' });
}

/** The lines that say how the servers share the work, and those that limit the waiting. */
export function poolFields() {
  const concurrency = textField('concurrency', 'At once, on each', { hint: 'Slots, or chats.', placeholder: '1' });
  const slowdown = numberField('slowdown', 'Slowdown', { hint: '0.2: each extra adds 20%.', placeholder: '0' });
  const routing = choiceField('routing', 'Routing', [
    ['', 'One shared line'],
    ['round-robin', 'Round robin'],
    ['random', 'At random'],
    ['least-busy', 'To the least busy'],
  ]);
  const timeout = timeField('timeout', 'Timeout', { hint: 'The longest wait.', placeholder: 'None' });
  const room = textField('waiting-room', 'Waiting room', { hint: 'Places in the queue.', placeholder: 'No limit' });
  const patience = timeField('patience', 'Patience', { hint: 'Mean time to give up.', placeholder: 'Endless' });
  const patienceLaw = textField('patience-law', 'Shape of patience', { placeholder: 'exponential', read: asLaw });
  oneOf(timeout, patience);

  /** @type {Group} */
  const replicas = {
    title: 'Replicas, routing and timeouts',
    folded: true,
    lines: [
      [concurrency, slowdown],
      [routing, timeout],
    ],
  };
  return { replicas, waiting: [[room, patience], [patienceLaw]] };
}

/** @param {Columns} columns */
export function whereField(columns) {
  return conditionField(columns, { name: 'where', label: 'Keep rows where', blank: 'All rows', takesSeveral: true });
}

/**
 * @param {Field[][]} more Lines for one kind of file.
 * @returns {Group}
 */
export function readingGroup(...more) {
  const lines = [
    [textField('time-format', 'Time format', { placeholder: 'Automatic' }), choiceField('time-unit', 'Unit of plain stamps', stampUnits)],
    [
      textField('sheet', 'Sheet', { placeholder: 'Automatic' }),
      choiceField('decimal-mark', 'Decimal mark', [
        ['', 'Automatic'],
        ['point', 'Point'],
        ['comma', 'Comma'],
      ]),
    ],
    ...more,
    [
      textField('year', 'Year', { hint: 'If the dates have none.', placeholder: 'Automatic' }),
      textField('pattern', 'Pattern of a line', { hint: 'With named groups.', placeholder: 'Automatic' }),
    ],
    [flagField('skip-bad-rows', 'Skip rows that cannot be read')],
  ];
  return { title: 'How to read the file', folded: true, isOfFile: true, lines };
}
