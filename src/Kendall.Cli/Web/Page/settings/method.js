import { capital } from '../core/format.js';
import { choice, number } from '../editors/fields.js';
import { share, time } from '../editors/quantities.js';
import { vocabularies } from './kinds.js';

/** @import { Setting } from './table.js' */

/** @type {Setting[]} */
export const method = [
  {
    about: 'Also give an answer for each stretch of this length.',
    words: 'window hourly interval period',
    fields: [{ option: 'window', label: 'Answer for every', editor: time('period') }],
  },
  {
    about: 'So many times as much simulating. 4 halves the ranges.',
    words: 'effort accuracy precision',
    fields: [{ option: 'effort', label: 'Simulate longer', editor: number(), first: '4' }],
  },
  {
    about: 'Another number gives a simulation other random draws.',
    words: 'seed',
    fields: [{ option: 'seed', label: 'Random draw', editor: number(), first: '2' }],
  },
  {
    about: 'Simulate even where there is an exact answer.',
    fields: [
      {
        option: 'method',
        label: 'Method',
        first: 'simulation',
        isWide: true,
        editor: choice([
          ['auto', 'Exact where that is possible'],
          ['simulation', 'Always simulate'],
        ]),
      },
    ],
  },
  {
    title: 'Search for shifts',
    about: 'When to stop looking for cheaper shifts.',
    fields: [
      { option: 'gap', label: 'This near the least', editor: share },
      { option: 'time-limit', label: 'Or after', editor: time('min'), usual: '5min' },
    ],
  },
  {
    words: 'nouns words names vocabulary',
    about: 'Other words for the same numbers.',
    isOwn: true,
    fields: [
      {
        option: 'nouns',
        label: 'Speak of',
        isWide: true,
        editor: choice(Object.entries(vocabularies).map(([name, { server, customer }]) => [name, capital(`${server}s and ${customer}s`)])),
      },
    ],
  },
];
