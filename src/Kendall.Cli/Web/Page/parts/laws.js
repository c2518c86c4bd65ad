// The fields that give a law: of the gaps between arrivals, or of the service times.

import { h } from '../core/dom.js';
import { typedValue } from '../core/format.js';
import { asLaw } from './entries.js';
import { field, numberField, textBox } from './fields.js';
import { shareField, timeField } from './quantities.js';

/** @import { Choice, Field } from './fields.js' */

/** @type {Choice[]} */
const gapStops = [
  ['deterministic', 'Like clockwork'],
  ['gamma:scv=0.25', 'Steady'],
  ['gamma:scv=0.5', 'Fairly steady'],
  ['exponential', 'Random, as Erlang C assumes'],
  ['gamma:scv=1.5', 'A little bursty'],
  ['gamma:scv=2', 'Bursty'],
  ['gamma:scv=3', 'Quite bursty'],
  ['gamma:scv=4', 'Very bursty'],
  ['gamma:scv=9', 'In sharp bursts'],
  ['gamma:scv=16', 'In extreme bursts'],
];

/** @type {Choice[]} */
const serviceStops = [
  ['deterministic', 'All the same'],
  ['erlang:k=3', 'Much alike'],
  ['erlang:k=2', 'Fairly alike'],
  ['exponential', 'As Erlang C assumes'],
  ['hyperexp:scv=2', 'Uneven'],
  ['hyperexp:scv=4', 'Very uneven'],
  ['hyperexp:scv=9', 'A few are very long'],
];

export function burstinessField() {
  const hint = 'Slide, or type a law or a number: the variance of the gaps over their squared mean.';
  return lawField('arrivals', 'Burstiness', 'from steady to bursty', gapStops, hint);
}

export function serviceShapeField() {
  const hint = 'Slide, or type a law such as lognormal:scv=2. The mean stays as it is.';
  return lawField('service', 'Shape of service', 'from alike to uneven', serviceStops, hint);
}

/**
 * Three boxes that spell out a law of bursts. They hold nothing of their own: they write it into the field of the gaps, and follow that.
 * @param {Field} gaps
 * @returns {Field[][]}
 */
export function burstFields(gaps) {
  const parts = [
    { key: 'peak', usual: '3', box: numberField('burst-peak', 'Peak', { hint: 'Times the mean rate.', placeholder: 'No bursts' }) },
    { key: 'share', usual: '10%', box: shareField('burst-share', 'Share of the time', { placeholder: '10' }) },
    { key: 'length', usual: '30s', box: timeField('burst-length', 'Mean length of a burst', { placeholder: '30' }) },
  ];

  const partOf = (/** @type {string} */ key) => new RegExp(`^bursts.*:${key}=([^:]*)`).exec(gaps.get())?.[1] ?? '';
  const follow = () => parts.forEach(({ key, box }) => box.set(partOf(key)));

  // Emptying the peak brings back the law that the bursts replaced.
  let replaced = '';

  /** @param {Field} edited */
  function spell(edited) {
    const [{ box: peak, usual: usualPeak }] = parts;
    if (edited !== peak && edited.get() && !peak.get()) {
      peak.set(usualPeak);
    }

    replaced = gaps.get().startsWith('bursts') ? replaced : gaps.get();
    const law = `bursts${parts.map(({ key, usual, box }) => `:${key}=${withoutColon(box.get() || usual)}`).join('')}`;
    gaps.set(peak.get() ? law : replaced);
  }

  gaps.element.addEventListener('input', follow);
  parts.forEach(({ box }) => box.element.addEventListener('input', () => spell(box)));
  const [peak, share, length] = parts.map(({ box }) => ({ ...box, partOf: gaps.name, state: () => '', set: follow }));
  return [[peak, share], [length]];
}

/**
 * In a law a colon parts the values, so a time such as 1:30 goes in seconds.
 * @param {string} text
 */
function withoutColon(text) {
  return text.includes(':') && typedValue(text) ? `${typedValue(text)}s` : text;
}

/**
 * A slider for the usual laws, which writes into a box that takes any.
 * @param {string} name
 * @param {string} label
 * @param {string} range The slider's ends in words.
 * @param {Choice[]} stops
 * @param {string} hint
 * @returns {Field}
 */
function lawField(name, label, range, stops, hint) {
  const law = textBox({ placeholder: 'exponential' });
  const slider = h('input', { type: 'range', min: 0, max: stops.length - 1, 'aria-label': `${label}, ${range}` });
  const words = h('span', { class: 'reading', 'aria-hidden': 'true' });
  const made = field(name, label, law, { hint, read: asLaw }, h('div', { class: 'slider' }, words, slider, law));

  function followLaw() {
    const stop = stops.findIndex(([value]) => value === (made.get() || 'exponential'));
    const other = made.get().startsWith('bursts') ? 'In bursts that last' : 'A law of your own';
    slider.value = stop < 0 ? slider.value : String(stop);
    slider.classList.toggle('idle', stop < 0);
    slider.ariaValueText = words.textContent = stop < 0 ? other : stops[stop][1];
  }

  /** @param {string} value */
  function set(value) {
    law.value = value;
    followLaw();
  }

  law.addEventListener('input', followLaw);
  slider.addEventListener('input', () => set(stops[slider.valueAsNumber][0]));
  return { ...made, set };
}
