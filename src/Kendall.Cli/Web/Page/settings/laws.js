// The laws of time in plain words.

import { number } from '../editors/fields.js';
import { share, time } from '../editors/quantities.js';
import { asTyped, variants } from '../editors/variants.js';

/** @import { Variant } from '../editors/variants.js' */

const variability = (/** @type {string} */ first, /** @type {string} */ hint) => [
  { label: 'Variability', editor: number(), first, hint: `The variance over the squared mean. ${hint}`, isWide: true },
];

export const arrivalLaw = variants([
  { label: 'At random', value: '' },
  { label: 'At random', value: 'exponential', views: [] },
  { label: 'Like clockwork', value: 'deterministic' },
  { label: 'Steadily', value: 'gamma:scv=0.25' },
  { label: 'Fairly steadily', value: 'gamma:scv=0.5' },
  { label: 'In bursts', value: 'gamma:scv=2' },
  { label: 'In sharp bursts', value: 'gamma:scv=4' },
  { label: 'Booked, at the start of each interval', value: 'scheduled', views: ['forecast'] },
  {
    label: 'With busy spells…',
    value: 'bursts:peak={}:share={}:length={}',
    parts: [
      { label: 'Times the mean rate', editor: number(), first: '3' },
      { label: 'Share of the time', editor: share, first: '10%' },
      { label: 'A spell lasts', editor: time('s'), first: '30s' },
    ],
  },
  { label: 'With measured gaps…', value: 'gamma:scv={}', parts: variability('3', 'Random arrivals have 1.') },
  { label: 'With long lulls…', value: 'hyperexp:scv={}', parts: variability('4', 'Give 1 or more.') },
  asTyped,
]);

/** @type {Variant[]} */
const spreads = [
  { label: 'At random (exponential)', value: '' },
  { label: 'At random (exponential)', value: 'exponential', views: [] },
  { label: 'All the same', value: 'deterministic' },
  { label: 'Much alike', value: 'erlang:k=3' },
  { label: 'Fairly alike', value: 'erlang:k=2' },
  { label: 'Uneven', value: 'hyperexp:scv=2' },
  { label: 'A few are very long', value: 'hyperexp:scv=9' },
  { label: 'Skewed (lognormal)…', value: 'lognormal:scv={}', parts: variability('1', 'Random times have 1.') },
  { label: 'Short and long ones mixed…', value: 'hyperexp:scv={}', parts: variability('4', 'Give 1 or more.') },
  { label: 'In equal stages…', value: 'erlang:k={}', parts: [{ label: 'Stages', editor: number(), first: '4' }] },
  asTyped,
];

export const timeLaw = variants(spreads);

export const batchLaw = variants([
  { label: 'All of one size', value: 'fixed:size={}', parts: [{ label: 'Size', editor: number(), first: '2' }] },
  { label: 'Of varying size', value: 'geometric:mean={}', parts: [{ label: 'Mean size', editor: number(), first: '2.5' }] },
  asTyped,
]);
