import { button, fill, h, newId } from '../core/dom.js';
import { field, removeButton } from '../editors/fields.js';
import { titleOf } from '../settings/table.js';

/** @import { Context, Field } from '../editors/fields.js' */
/** @import { Placed } from '../settings/table.js' */

/** A setting as the form shows it. A basic one is bare fields; any other is a box with its meaning, which can be removed. */
export class Block {
  #origin = h('p', { class: 'origin' });

  /**
   * @param {Placed} setting
   * @param {Context} context
   * @param {{ remove: () => void, goOn: () => void }} actions
   */
  constructor(setting, context, { remove, goOn }) {
    this.setting = setting;
    this.isBasic = Boolean(setting.basicIn?.includes(context.view));
    this.title = context.say(titleOf(setting));
    const isSingle = setting.fields.length === 1;
    const specs = isSingle && !this.isBasic ? [{ ...setting.fields[0], label: this.title }] : setting.fields;

    /** @type {Field[]} */
    this.fields = specs.map((spec) => field(spec, context));
    const elements = this.fields.map((one) => one.element);
    if (this.isBasic) {
      this.element = h('div', { class: specs[0].isWide ? 'basic wide' : 'basic' }, ...elements, this.#origin);
      return;
    }

    const heading = (!isSingle || !specs[0].editor) && h('p', { class: 'title', id: newId() }, this.title);
    this.element = h(
      'div',
      {
        class: isSingle && !specs[0].isWide && !heading ? 'setting brief' : 'setting',
        role: heading && 'group',
        'aria-labelledby': heading && heading.id,
      },
      heading,
      h('div', { class: isSingle ? 'single' : 'fields' }, ...elements),
      setting.about && h('p', { class: 'hint about' }, context.say(setting.about)),
      setting.next && h('p', { class: 'about' }, button(setting.next.label, goOn, 'link')),
      this.#origin,
      removeButton(`“${this.title}”`, remove),
    );
  }

  /** @param {string | false} source The file that its values were estimated from, if they were. */
  set origin(source) {
    fill(this.#origin, source && `Estimated from ${source}`);
  }
}
