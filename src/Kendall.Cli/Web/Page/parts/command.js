import { button, h } from '../core/dom.js';
import { save } from '../core/save.js';

/** @import { Question } from '../core/api.js' */

/**
 * The command line that gives the same result, ready to copy.
 * @param {Question} question
 * @param {File[]} [unsaved] Those of its files that are only in the page, and so are offered too.
 */
export function commandBlock({ command, options, files }, unsaved = []) {
  const { file: inputs = [], ...otherFiles } = files ?? {};
  const phrases = [
    `kendall ${command}`,
    ...inputs.map(pathOf),
    ...Object.entries(otherFiles).flatMap(([name, some]) => some.map((file) => `--${name} ${pathOf(file)}`)),
    ...Object.entries(options).flatMap(([name, value]) => {
      if (!value) {
        return [];
      }

      return value === true || value === 'true' ? `--${name}` : [value].flat().map((word) => `--${name} ${quoted(word)}`);
    }),
  ];
  const code = h('code', {}, ...phrases.flatMap((phrase, index) => [index > 0 && ' ', h('span', {}, phrase)]));
  const copy = copyButton('Copy', () => (getSelection()?.selectAllChildren(code), phrases.join(' ')), 'Selected');
  return h(
    'div',
    { class: 'command' },
    code,
    h('div', { class: 'buttons' }, ...unsaved.map((file) => button(`Save ${file.name}`, () => save(file, file.name))), copy),
  );
}

/**
 * @param {string} label
 * @param {() => string} text
 * @param {string} otherwise What it says if the browser refuses.
 * @param {string} [done]
 */
export function copyButton(label, text, otherwise, done = 'Copied') {
  const copy = button(label, async () => {
    copy.textContent = await navigator.clipboard.writeText(text()).then(
      () => done,
      () => otherwise,
    );
    setTimeout(() => (copy.textContent = label), 2500);
  });
  copy.ariaLive = 'polite';
  return copy;
}

/** @param {File} file */
function pathOf(file) {
  return quoted(file.name.replace(/^-/, './-'));
}

/**
 * As a POSIX shell needs it.
 * @param {string} word
 */
function quoted(word) {
  return /^[\w%+=:,./@-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}
