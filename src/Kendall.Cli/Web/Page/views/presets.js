import { h } from '../core/dom.js';
import { usualNouns } from '../parts/measures.js';

/** @import { Values } from '../core/address.js' */
/** @import { Field } from '../parts/fields.js' */
/** @import { Nouns } from '../parts/measures.js' */

/** @type {{ label: string, nouns: Nouns, values: Values }[]} The figures are made up, but for the last one's servers and capacity. */
export const presets = [
  {
    label: 'Call centre',
    nouns: { server: 'agent', customers: 'calls', start: 'are answered' },
    values: {
      preset: 'call-centre',
      'arrival-rate': '200/30min',
      'service-time': '180s',
      arrivals: 'gamma:scv=2',
      'service-level': '80%',
      within: '20s',
      shrinkage: '30%',
    },
  },
  {
    label: 'Connection pool',
    nouns: { server: 'connection', customers: 'requests', start: 'get one' },
    values: {
      preset: 'connection-pool',
      'arrival-rate': '400/s',
      'service-time': '25ms',
      arrivals: 'gamma:scv=4',
      'service-level': '99%',
      within: '5ms',
    },
  },
  {
    label: 'Hospital ward',
    nouns: { server: 'bed', customers: 'patients', start: 'get one' },
    values: {
      preset: 'hospital-ward',
      'arrival-rate': '6/d',
      'service-time': '4.5d',
      arrivals: 'gamma:scv=0.5',
      'service-level': '95%',
      within: '4h',
    },
  },
  {
    label: 'The paper’s experiment',
    nouns: usualNouns,
    values: {
      preset: 'paper',
      'arrival-rate': '28.8/s',
      'service-time': '1s',
      arrivals: 'hyperexp:scv=4',
      'service-level': '80%',
      within: '1s',
      servers: '30',
      capacity: '1300',
    },
  },
];

/** @param {string | undefined} preset */
export function nounsOf(preset) {
  return presets.find(({ values }) => values.preset === preset)?.nouns ?? usualNouns;
}

/**
 * A button for each preset. The last one chosen stays in the address, since it gives the words for servers and customers.
 * @param {(values: Values) => void} choose
 * @returns {Field}
 */
export function presetField(choose) {
  let chosen = '';
  const buttons = presets.map(({ label, values }) => {
    const chip = h('button', { type: 'button', value: values.preset }, label);
    chip.addEventListener('click', () => choose(values));
    return chip;
  });
  return {
    name: 'preset',
    label: 'Start from',
    element: h('div', { class: 'presets' }, ...buttons),
    control: buttons[0],
    error: h('p'),
    get: () => chosen,
    set(value) {
      chosen = value;
      buttons.forEach((chip) => (chip.ariaPressed = String(chip.value === value)));
    },
  };
}
