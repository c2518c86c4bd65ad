import { button, fill, h, newId } from '../core/dom.js';
import { withPoint } from './entries.js';

/** @import { Preview } from '../parts/columns.js' */
/** @import { Kind, ViewName, Wording } from '../settings/kinds.js' */

/**
 * What edits one value. Every change that the user makes sends the event "input".
 * @typedef {object} Control
 * @property {HTMLElement} element
 * @property {HTMLElement} input What has the label, takes the focus, and is marked as invalid.
 * @property {() => string} get As it would be typed on the command line; empty if it is not given.
 * @property {(value: string) => void} set
 * @property {() => string} [state] What a link keeps, if that is more than `get` gives.
 * @property {() => string} [doubt] What to say of a value that is taken, but may not be what was meant.
 * @property {() => boolean} [isUnfinished] Whether a box of it is empty that must not be.
 */

/**
 * What an editor knows of the form that it is in.
 * @typedef {object} Context
 * @property {string} label
 * @property {ViewName} view
 * @property {Record<string, string>} given The values that it is made with.
 * @property {Kind['units']} units
 * @property {(wording: Wording) => string} say
 * @property {() => Preview | undefined} preview Of the file at hand.
 * @property {Record<string, Control>} files The controls that hold files, which outlive any form.
 * @property {(option: string) => Spec | undefined} specOf
 */

/** @typedef {[value: string, label: Wording]} Choice */

/**
 * Makes a control. The server's advice names its choices, and one that offers the file's columns is set anew for each file.
 * The value of one that is named holds the user's own names, which a search finds.
 * @typedef {((context: Context) => Control) & { choices?: Choice[], readsColumns?: boolean, isNamed?: boolean }} Editor
 */

/**
 * A value with its words.
 * @typedef {object} Spec
 * @property {string} option
 * @property {Wording} label
 * @property {Editor} [editor] Without one it is a switch, which is on for as long as it is in the form.
 * @property {Wording} [hint]
 * @property {string} [first] Its value when it is added.
 * @property {string} [usual] The tool's own default. It is filled in, so that it is never in effect unseen.
 * @property {boolean} [isWide] Whether it needs a whole line.
 */

/**
 * A control with its label, and places for messages.
 * @typedef {Control & { option: string, label: string, error: HTMLElement }} Field
 */

/**
 * @param {Spec} spec
 * @param {Context} outer
 * @returns {Field}
 */
export function field({ option, label: wording, editor = switchedOn, hint, isWide }, outer) {
  const label = outer.say(wording);
  const control = editor({ ...outer, label });
  const error = h('p', { class: 'error', id: newId(), role: 'alert' });
  const help = hint && h('p', { class: 'hint', id: newId() }, outer.say(hint));
  const caution = h('p', { class: 'caution', role: 'status' });
  const check = () => fill(caution, control.doubt?.());
  control.input.id = newId();
  control.input.setAttribute('aria-describedby', `${error.id} ${help ? help.id : ''}`.trim());
  const element = h(
    'div',
    { class: isWide ? 'field wide' : 'field', 'data-option': option },
    editor !== switchedOn && h('label', { for: control.input.id }, label),
    control.element,
    help,
    caution,
    error,
  );
  element.addEventListener('input', check);
  return {
    ...control,
    option,
    label,
    error,
    element,
    set(value) {
      control.set(value);
      check();
    },
  };
}

/** @type {Editor} */
function switchedOn() {
  const element = h('span', { tabindex: -1 });
  return { element, input: element, get: () => 'true', set() {} };
}

/** @param {string} [placeholder] */
export function textBox(placeholder) {
  return h('input', { type: 'text', placeholder, autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' });
}

/**
 * @param {string} [placeholder] What an empty box means.
 * @param {(typed: string) => string} [read]
 * @returns {Editor}
 */
export function text(placeholder, read = (typed) => typed) {
  return () => {
    const input = textBox(placeholder);
    return { element: input, input, get: () => read(input.value.trim()), set: (value) => (input.value = value) };
  };
}

/** @param {string} [placeholder] */
export function number(placeholder) {
  return text(placeholder, withPoint);
}

/**
 * A list. A value that is not among its choices, as from a link, is added.
 * @param {Choice[]} choices
 * @returns {Editor}
 */
export function choice(choices) {
  const editor = (/** @type {Context} */ { say }) => list(() => choices.map(([value, label]) => [value, say(label)]));
  return Object.assign(editor, { choices });
}

/**
 * @param {() => [value: string, label: string][]} entries
 * @param {string} [blank] What no value is called, unless an entry says so.
 * @returns {Control}
 */
export function list(entries, blank = 'Choose…') {
  const select = h('select');

  /** @param {string} value */
  function set(value) {
    const known = entries();
    const other = known.some(([one]) => one === value) ? [] : [[value, value || blank]];
    fill(select, ...options([...other, ...known]));
    select.value = value;
  }

  set('');
  return { element: select, input: select, get: () => select.value, set };
}

/** @param {string[][]} entries Each a value and its label. */
export function options(entries) {
  return entries.map(([value, label]) => h('option', { value }, label));
}

/** @param {Element} element One that a button has changed. */
export function announceInput(element) {
  element.dispatchEvent(new Event('input', { bubbles: true }));
}

/**
 * @param {string} what
 * @param {() => void} action
 */
export function removeButton(what, action) {
  return Object.assign(button('', action, 'remove'), { ariaLabel: `Remove ${what}`, title: 'Remove' });
}
