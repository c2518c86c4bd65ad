// The fields that more than one view has.

import { choiceField, flagField, quantityField, textField } from './fields.js';

/** @import { Choice, Extras, Field } from './fields.js' */

/** @type {Choice[]} */
const timeUnits = [
  ['s', 's'],
  ['ms', 'ms'],
  ['min', 'min'],
  ['h', 'h'],
  ['d', 'days'],
];

/** @type {Choice[]} */
export const stampUnits = [
  ['', 'Automatic'],
  ['s', 'Seconds'],
  ['ms', 'Milliseconds'],
  ['us', 'Microseconds'],
  ['ns', 'Nanoseconds'],
];

/**
 * @param {string} name
 * @param {string} label
 * @param {Extras} [extras]
 */
export function timeField(name, label, extras) {
  return quantityField(name, label, timeUnits, extras);
}

/**
 * @param {string} name
 * @param {string} label
 * @param {Extras} [extras]
 */
export function shareField(name, label, extras) {
  return quantityField(name, label, [['%', '%']], extras);
}

export function serviceLevelFields() {
  return [shareField('service-level', 'Service level'), timeField('within', 'Within')];
}

export function moreTargets() {
  const lines = [
    [shareField('max-wait-probability', 'Most that wait'), timeField('max-mean-wait', 'Longest mean wait')],
    [shareField('max-abandon', 'Most that give up'), shareField('max-block', 'Most turned away')],
    [shareField('max-utilization', 'Highest occupancy')],
  ];
  return { title: 'More targets', folded: true, lines };
}

export function shrinkageField() {
  return shareField('shrinkage', 'Shrinkage', { hint: 'Breaks and absence.', placeholder: '0' });
}

export function serversField() {
  return textField('servers', 'Servers you have', { hint: 'To check a number.', placeholder: 'Find it' });
}

export function waitingFields() {
  return [
    textField('waiting-room', 'Waiting room', { hint: 'Places in the queue.', placeholder: 'No limit' }),
    timeField('patience', 'Patience', { hint: 'Mean time to give up.', placeholder: 'Endless' }),
  ];
}

/** @param {Field[][]} more Lines for one kind of file. */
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
    [flagField('skip-bad-rows', 'Skip rows that cannot be read')],
  ];
  return { title: 'How to read the file', folded: true, lines };
}
