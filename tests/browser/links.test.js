// Each file holds links that the page of one release made. 1.0 has what its boxes showed, and later ones the command that was shown.
// One answer of 1.0 is corrected, from 55 servers: it replayed a single draw of each customer's patience, where the mean of many needs 54.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { field, session, settled, shownCommand } from './session.js';

const open = session();

// The page adds these by itself.
const unasked = ['compare', 'percentiles'];

/**
 * @param {string} command
 * @returns {string[][]} Each option with its value.
 */
function optionsIn(command) {
  const pairs = command
    .split(' --')
    .slice(1)
    .map((phrase) => [phrase.split(' ')[0], phrase.split(' ').slice(1).join(' ')]);
  return pairs
    .map(([option, value]) => [option, value.replace(/^'|'$|(?<=\w) (?=[-+*/] )|(?<= [-+*/]) /g, '')])
    .filter(([option]) => !unasked.includes(option))
    .sort();
}

/**
 * A box held a number, and a list or the sign % its unit.
 * @param {Record<string, string[]>} inputs
 * @param {URLSearchParams} given
 */
function optionsTyped(inputs, given) {
  const typed = (/** @type {string} */ option, /** @type {string} */ text) =>
    text === 'on' ? '' : given.get(option) === `${text}%` ? `${text}%` : text;
  return Object.entries(inputs)
    .flatMap(([option, boxes]) => (option === 'table' ? [] : [[option, typed(option, boxes.join(''))]]))
    .sort();
}

for (const release of ['1.0', '1.1', '1.2']) {
  /** @type {{ link: string, inputs?: Record<string, string[]>, command: string, answer: string }[]} */
  const recorded = JSON.parse(readFileSync(new URL(`links-${release}.json`, import.meta.url), 'utf8'));
  test(`the links of Kendall ${release} restore their inputs, in sight, and their answers`, async (t) => {
    const page = await open(t, '#log');

    // Charts that have a command of their own play no part here.
    await page.route('**/api/sweep', (route) => route.fulfill({ status: 400, json: { detail: 'Left out.' } }));
    for (const { link, inputs, command, answer } of recorded) {
      await page.evaluate(
        (hash) => new Promise((resolve) => (addEventListener('hashchange', () => resolve(null)), (location.hash = hash))),
        link,
      );
      assert.equal(await (await settled(page)).locator('.answer h2 em').innerText(), answer, link);
      const given = new URLSearchParams(link.split('?')[1]);
      const expected = inputs ? optionsTyped(inputs, given) : optionsIn(command);
      assert.deepEqual(optionsIn(await shownCommand(page)), expected, link);
      for (const [option] of expected.filter(([name]) => given.has(name))) {
        assert.ok(
          await field(page, option)
            .first()
            .evaluate((shown) => shown.checkVisibility()),
          `${option} in ${link}`,
        );
      }
    }
  });
}
