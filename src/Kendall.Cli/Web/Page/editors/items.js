// An editor for a list of named things that each have fields of their own: classes, and kinds of shift.

import { button, fill, h } from '../core/dom.js';
import { announceInput, field, options, removeButton, text } from './fields.js';

/** @import { Values } from '../core/address.js' */
/** @import { Context, Control, Editor, Field, Spec } from './fields.js' */

/**
 * @typedef {object} Shape
 * @property {string} noun
 * @property {string} [unnamed] What an empty name means, if it may be empty.
 * @property {Spec[][]} specs What one item may have. The fields of each list come and go together.
 * @property {string[]} always The options that each item shows.
 * @property {boolean} [isRanked] Whether their order matters.
 */

/** @typedef {{ name: string, values: Values }} Item */

/**
 * Reads lines of the form NAME:KEY=VALUE:…, in which a law or a time has colons of its own.
 * @param {string | undefined} lines
 * @param {string[]} keys
 * @returns {Item[]}
 */
export function itemsOf(lines, keys) {
  return (lines ? lines.split('\n') : []).map((line) => {
    const [name, ...parts] = line.split(':');
    /** @type {Values} */
    const values = {};
    let last = '';
    for (const part of parts) {
      const key = part.split('=')[0];
      const isOfBursts = key === 'share' && values[last]?.startsWith('bursts') && !values[last].includes(':share=');
      if (keys.includes(key) && part !== key && !isOfBursts) {
        values[(last = key)] = [values[key], part.slice(key.length + 1)].filter(Boolean).join('\n');
      } else {
        values[last] += `:${part}`;
      }
    }

    return { name, values };
  });
}

/** @param {Item[]} all */
export function linesOf(all) {
  const pairs = (/** @type {Values} */ values) =>
    Object.entries(values).flatMap(([key, value]) => (value ? value.split('\n').map((one) => `:${key}=${one}`) : []));
  return all.map(({ name, values }) => name + pairs(values).join('')).join('\n');
}

/**
 * @param {(context: Context) => Shape} shapeIn
 * @returns {Editor}
 */
export function items(shapeIn) {
  return Object.assign((/** @type {Context} */ context) => control(shapeIn(context), context), { readsColumns: true, isNamed: true });
}

/**
 * @param {Shape} shape
 * @param {Context} context
 * @returns {Control}
 */
function control(shape, context) {
  /** @type {ReturnType<typeof card>[]} */
  let cards = [];
  const keys = shape.specs.flat().map(({ option }) => option);
  const body = h('div', { class: 'lines' });
  const add = button(`Another ${shape.noun}`, () => append({ name: '', values: {} }).fields()[0].input.focus(), 'link');
  const element = h('div', { class: 'lines', role: 'group', 'aria-label': context.label, tabindex: -1 }, body, add);

  /** @param {typeof cards} order */
  function arrange(order) {
    cards = order;
    fill(body, ...cards.map((one) => one.element));
    add.focus();
    announceInput(element);
  }

  /** @param {Item} item */
  function append(item) {
    const others = () => cards.filter((other) => other !== made);
    /** @type {ReturnType<typeof card>} */
    const made = card(shape, context, item, {
      remove: () => arrange(others()),
      raise: () => arrange(others().toSpliced(cards.indexOf(made) - 1, 0, made)),
    });
    cards.push(made);
    body.append(made.element);
    return made;
  }

  return {
    element,
    input: element,
    get: () => linesOf(cards.map((one) => one.get()).filter(({ name, values }) => name || Object.values(values).some(Boolean))),
    isUnfinished: () => cards.some((one) => one.fields().some((part) => part.isUnfinished?.())),
    set(value) {
      cards = [];
      fill(body);
      itemsOf(value, keys).forEach(append);
    },
  };
}

/**
 * @param {Shape} shape
 * @param {Context} context
 * @param {Item} item
 * @param {{ remove: () => void, raise: () => void }} actions
 */
function card({ noun, unnamed, specs, always, isRanked }, context, item, { remove, raise }) {
  const name = field({ option: 'name', label: 'Name', editor: text(unnamed, (typed) => typed.replace(/[:=]/g, ' ')) }, context);
  /** @type {Field[]} */
  const fields = [];
  const grid = h('div', { class: 'fields' }, name.element);
  const more = h('select', { class: 'more', 'aria-label': `More for this ${noun}` });

  /** @param {Spec[]} together */
  function show(together) {
    const made = together.map((spec) => field({ ...spec, hint: undefined }, context));
    made.forEach((one) => one.set(item.values[one.option] ?? ''));
    fields.push(...made);
    grid.append(...made.map((one) => one.element));
    return made[0];
  }

  function offerRest() {
    const rest = specs.filter(([{ option }]) => !fields.some((one) => one.option === option));
    fill(more, ...options([['', 'More…'], ...rest.map(([{ option, label }]) => [option, context.say(label)])]));
    more.hidden = rest.length === 0;
  }

  more.addEventListener('input', (event) => {
    event.stopPropagation();
    show(specs.find(([{ option }]) => option === more.value) ?? []).input.focus();
    offerRest();
  });
  name.set(item.name);
  specs.filter((together) => together.some(({ option }) => always.includes(option) || item.values[option])).forEach(show);
  offerRest();
  const foot = h('div', { class: 'foot' }, more, isRanked && button('Move up', raise, 'link raise'));
  return {
    element: h('div', { class: 'item' }, grid, foot, removeButton(`this ${noun}`, remove)),
    fields: () => [name, ...fields],
    get: () => ({ name: name.get(), values: Object.fromEntries(fields.map((one) => [one.option, one.get()])) }),
  };
}
