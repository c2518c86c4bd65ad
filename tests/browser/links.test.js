// links-1.0.json holds links that the page of Kendall 1.0 made, with what its boxes and its headline showed.
// One answer is corrected, from 55 servers: 1.0 replayed a single draw of each customer's patience, where the mean of many needs 54.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { session, settled } from './session.js';

const open = session();

/** @type {{ link: string, inputs: Record<string, string[]>, answer: string }[]} */
const recorded = JSON.parse(readFileSync(new URL('links-1.0.json', import.meta.url), 'utf8'));

/**
 * What each field that is filled in shows, by its option.
 * @param {Element[]} fields
 */
function shownInputs(fields) {
  const entries = fields.map((field) => {
    /** @type {NodeListOf<HTMLInputElement>} */
    const controls = field.querySelectorAll('input[type=text], input:checked, select, textarea');
    return [field.getAttribute('data-option'), [...controls].filter((control) => !control.hidden).map((control) => control.value)];
  });
  return Object.fromEntries(entries.filter(([, values]) => values?.[0]));
}

for (const [index, { link, inputs, answer }] of recorded.entries()) {
  test(`link ${index + 1} of Kendall 1.0 restores its inputs and its answer`, async (t) => {
    const page = await open(t, link);
    assert.equal(await (await settled(page)).locator('.answer h2 em').innerText(), answer);
    assert.deepEqual(await page.locator('.view:not([hidden]) form .field:not([data-option=nouns])').evaluateAll(shownInputs), inputs);
  });
}
