import { Problem } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { announceInput } from '../editors/fields.js';
import { isExample } from '../editors/source.js';
import { kindNamed, kinds, say } from '../settings/kinds.js';
import { assumptions, settingsIn, titleOf } from '../settings/table.js';
import { Adder } from './adder.js';
import { Block } from './block.js';
import { voiceOf } from './voice.js';

/** @import { Values } from '../core/address.js' */
/** @import { Context, Control, Field } from '../editors/fields.js' */
/** @import { Preview } from '../parts/columns.js' */
/** @import { ViewName, Wording } from '../settings/kinds.js' */
/** @import { Placed } from '../settings/table.js' */

/**
 * The inputs of a view: its basic settings, and those that are in use. Its values are read from the fields in sight and from
 * nowhere else, so nothing can be in effect unseen.
 */
export class Form {
  #view;
  #settings;
  #files;
  /** @type {Map<Placed, Block>} */
  #blocks = new Map();
  /** @type {Values} The kind of queue, and the nouns that the labels were made with. */
  #speech = {};
  /** @type {Set<string>} The options whose values were estimated, and have not been edited since. */
  #estimated = new Set();
  #estimatedFrom = '';
  /** @type {Preview | undefined} */
  #preview;
  #body = h('div');
  #assumed = h('p', { class: 'hint assumed' });
  #adder = new Adder(() => this.#offers());
  /** The option of the field that was changed last. */
  editedLast = '';

  /**
   * @param {ViewName} view
   * @param {Record<string, Control>} [files] By option.
   */
  constructor(view, files = {}) {
    this.#view = view;
    this.#settings = settingsIn(view);
    this.#files = files;
    this.element = h('form', { 'aria-label': 'Inputs', novalidate: true }, this.#body, this.#adder.element, this.#assumed);
    this.element.addEventListener('submit', (event) => event.preventDefault());
    this.element.addEventListener('input', () => this.#follow());
  }

  /** @returns {Values} Those that are in effect. */
  get values() {
    return this.#read((field) => field.get());
  }

  /** @returns {Values} What a link needs to bring the form back as it is. */
  get state() {
    const state = this.#read((field) => (field.state ?? field.get)());
    const estimated = [...this.#estimated].filter((option) => option in state).join();
    return estimated ? { ...state, estimated, 'estimated-from': this.#estimatedFrom } : state;
  }

  set state(values) {
    this.editedLast = '';
    this.#speech = { kind: kindNamed(values.kind), nouns: values.nouns };
    this.#estimated = new Set(values.estimated?.split(','));
    this.#estimatedFrom = values['estimated-from'] ?? 'a log';
    this.#blocks.clear();
    Object.entries(this.#files).forEach(([option, control]) => values[option] || control.set(''));
    this.#settings
      .filter(({ basicIn, fields }) => basicIn?.includes(this.#view) || fields.some(({ option }) => values[option]))
      .forEach((setting) => this.#make(setting, values));
    this.#arrange();
  }

  get voice() {
    return voiceOf(this.#settings, this.#speech);
  }

  /** @returns {Values} What belongs to the table at hand: how to read it, and what was estimated along with it. */
  get ofFile() {
    return this.#ofFileIn(this.state);
  }

  set ofFile(values) {
    const old = this.ofFile;
    this.#restate({ ...Object.fromEntries(Object.entries(this.state).filter(([option]) => !(option in old))), ...values });
  }

  /**
   * The user's own file or table among some inputs, with what belongs to it.
   * @param {Values} values
   * @returns {Values}
   */
  dataIn(values) {
    const { file, table } = values;
    return table || (file && !isExample(file)) ? { ...this.#ofFileIn(values), ...(table ? { table } : { file }) } : {};
  }

  dropEstimates() {
    const { estimated, ...state } = this.state;
    if (estimated) {
      this.#restate(Object.fromEntries(Object.entries(state).filter(([option]) => !this.#estimated.has(option))));
    }
  }

  /** @param {Preview | undefined} preview Of the file at hand, whose columns the fields then offer. */
  set preview(preview) {
    if (preview !== this.#preview) {
      this.#preview = preview;
      for (const { setting, fields } of this.#blocks.values()) {
        fields.forEach((field, place) => setting.fields[place].editor?.readsColumns && field.set(field.get()));
      }
    }
  }

  /** The settings in effect, beyond the basic ones. */
  get inUse() {
    const blocks = this.#settings.flatMap((setting) => this.#blocks.get(setting) ?? []);
    return blocks.flatMap(({ setting, isBasic, title, fields }) => {
      const given = fields.find((field) => isShown(field) && field.get());
      return given && !isBasic && given.option !== 'nouns'
        ? { title, option: setting.fields[0].option, isEstimated: this.#estimated.has(given.option) }
        : [];
    });
  }

  /** @param {Wording} wording */
  say(wording) {
    return say(wording, this.#speech);
  }

  /** @param {string} option */
  has(option) {
    return this.#settingOf(option) !== undefined;
  }

  /**
   * The title of the setting that has an option, if that can be added.
   * @param {string} option
   */
  missing(option) {
    const setting = this.#settingOf(option);
    return setting && !this.#blocks.has(setting) ? say(titleOf(setting), this.#speech) : undefined;
  }

  /**
   * The settings that some options stand for, if they can be removed. The smallest comes first.
   * @param {string[]} options
   */
  removable(options) {
    return [...this.#blocks.values()]
      .filter(({ isBasic, fields }) => !isBasic && options.includes(fields[0].option))
      .sort((one, other) => one.fields.length - other.fields.length)
      .map(({ setting, title, fields }) => ({ title, option: fields[0].option, remove: () => this.#remove(setting) }));
  }

  /**
   * Brings an option's setting into the form, and puts the focus there.
   * @param {string} option
   */
  add(option) {
    const setting = this.#settingOf(option);
    if (setting) {
      this.#bring(setting);
      this.#arrange();
      this.goTo(option);
      announceInput(this.element);
    }
  }

  /** @param {string} option */
  goTo(option) {
    const block = [...this.#blocks.values()].find(({ fields }) => fields.some((field) => field.option === option));
    const shown = block?.fields.filter(isShown) ?? [];
    (shown.find((field) => field.option === option) ?? shown[0])?.input.focus({ preventScroll: true });
    block?.element.scrollIntoView({ block: 'nearest' });
  }

  /**
   * Sets some values, as if they had been typed.
   * @param {Values} values
   * @param {string} [source] The file that they were estimated from, if they were.
   */
  apply(values, source) {
    const estimated = source ? { estimated: [...this.#estimated, ...Object.keys(values)].join(), 'estimated-from': source } : undefined;
    this.#restate({ ...this.state, ...values, ...estimated });
    announceInput(this.element);
  }

  /** Refuses a setting that is half filled in, where the tool would take a default that the form does not show. */
  check() {
    for (const { setting, fields } of this.#blocks.values()) {
      const gap = fields.find(
        (field, place) => isShown(field) && (field.isUnfinished?.() || (setting.fields[place].usual && !field.get())),
      );
      if (gap) {
        throw new Problem({ detail: 'Fill in the empty box.', option: gap.option });
      }
    }
  }

  /**
   * Shows each of a problem's messages beside its field, and clears the others.
   * @param {Problem} [problem]
   * @returns {Field | undefined} The field of its first message, if that is in the form.
   */
  blame(problem) {
    const mistakes = problem ? [problem.first, ...problem.others] : [];
    const fields = this.#fields;
    for (const field of fields) {
      const mistake = mistakes.find(({ option }) => option === field.option);
      const isRequired = this.#settingOf(field.option)?.isRequired;
      const message = problem && isRequired && !field.get() ? 'Fill this in.' : (mistake?.reason ?? mistake?.detail ?? '');
      field.error.textContent = message;
      field.input.ariaInvalid = message && field.input.matches('input, select, textarea') ? 'true' : null;
    }

    return fields.find(({ option }) => option === problem?.first.option);
  }

  /** Those in sight, in the order of the table. */
  get #fields() {
    return this.#settings.flatMap((setting) => this.#blocks.get(setting)?.fields ?? []).filter(isShown);
  }

  /** @param {Values} values */
  #ofFileIn(values) {
    const isOfFile = (/** @type {string} */ option) => this.#settingOf(option)?.isOfFile || values.estimated?.split(',').includes(option);
    return Object.fromEntries(Object.entries(values).filter(([option]) => isOfFile(option) || option.startsWith('estimated')));
  }

  /** @param {(field: Field) => string} valueOf */
  #read(valueOf) {
    const given = this.#fields.map((field) => [field.option, valueOf(field)]).filter(([, value]) => value !== '');
    return { kind: this.#speech.kind, ...Object.fromEntries(given) };
  }

  /** @param {string} option */
  #settingOf(option) {
    return this.#settings.find(({ fields }) => fields.some((field) => field.option === option));
  }

  /**
   * Makes the fields anew. Settings that were added and are still empty stay, and so does the focus.
   * @param {Values} values
   */
  #restate(values) {
    const focused = this.#fields.find(({ element }) => element.contains(document.activeElement))?.option;
    const empty = [...this.#blocks.values()].filter(({ fields }) => fields.every((field) => !field.get()));
    this.state = values;
    empty.forEach(({ setting }) => this.#blocks.has(setting) || this.#make(setting, {}));
    this.#arrange();
    this.#fields.find(({ option }) => option === focused)?.input.focus({ preventScroll: true });
  }

  /**
   * @param {Placed} setting
   * @param {Values} values
   */
  #make(setting, values) {
    /** @type {Context} */
    const context = {
      label: '',
      view: this.#view,
      given: values,
      units: kinds[kindNamed(this.#speech.kind)].units,
      say: (wording) => say(wording, this.#speech),
      preview: () => this.#preview,
      files: this.#files,
      specOf: (option) => {
        const spec = this.#settingOf(option)?.fields.find((one) => one.option === option);
        return spec && { ...spec, label: this.voice.labels[option] };
      },
    };
    const block = new Block(setting, context, { remove: () => this.#remove(setting), goOn: () => this.#goOn(setting) });
    for (const [place, field] of block.fields.entries()) {
      field.set(values[field.option] ?? setting.fields[place].usual ?? '');
      field.element.addEventListener('input', () => {
        this.editedLast = field.option;
        this.#estimated.delete(field.option);
        if (setting.needs && setting.displaces) {
          // Its choice says what is sought, and so what else must be given.
          this.#bring(setting);
          this.#arrange();
        }
      });
    }

    this.#blocks.set(setting, block);
  }

  /** @param {Placed} setting It comes with its first values, and with what it needs. */
  #bring(setting) {
    if (!this.#blocks.has(setting)) {
      this.#make(setting, Object.fromEntries(setting.fields.flatMap(({ option, first }) => (first ? [[option, first]] : []))));
    }

    const needed = (setting.needs?.(this.values) ?? []).flatMap((option) => this.#settingOf(option) ?? []);
    needed.filter((other) => !this.#blocks.has(other)).forEach((other) => this.#bring(other));
  }

  /** @param {Placed} setting */
  #goOn({ next }) {
    if (next) {
      this.apply({ [next.option]: this.values[next.option] ?? next.value(this.values, this.#preview) });
      this.add(next.option);
    }
  }

  /** @param {Placed} setting */
  #remove(setting) {
    this.#blocks.delete(setting);
    setting.fields.forEach(({ option }) => (this.#estimated.delete(option), this.#files[option]?.set('')));
    this.#arrange();
    this.#adder.button.focus({ preventScroll: true });
    announceInput(this.element);
  }

  #arrange() {
    const blocks = this.#settings.flatMap((setting) => this.#blocks.get(setting) ?? []);
    const focused = document.activeElement;
    const section = (/** @type {Placed['group']} */ group) =>
      h(
        'fieldset',
        {},
        h('legend', {}, say(group, this.#speech)),
        h('div', { class: 'fields' }, ...blocks.filter(({ setting }) => setting.group === group).map(({ element }) => element)),
      );
    fill(this.#body, ...[...new Set(blocks.map(({ setting }) => setting.group))].map(section));
    if (focused instanceof HTMLElement && this.#body.contains(focused)) {
      focused.focus({ preventScroll: true });
    }

    this.#adder.advertise();
    this.#follow();
  }

  /** Keeps what the form shows in step with its values. */
  #follow() {
    const blocks = [...this.#blocks.values()];
    const all = Object.fromEntries(blocks.flatMap(({ fields }) => fields.map((field) => [field.option, field.get()])));
    if ((all.nouns || undefined) !== (this.#speech.nouns || undefined)) {
      this.#restate(this.state);
      return;
    }

    const displaced = blocks.flatMap(({ setting }) => setting.displaces?.(all) ?? []);
    for (const block of blocks) {
      block.fields.forEach((field) => (field.element.hidden = displaced.includes(field.option)));
      block.element.hidden = !block.fields.some(isShown);
      block.origin = block.fields.some(({ option }) => this.#estimated.has(option)) && this.#estimatedFrom;
    }

    const isSaid = (/** @type {string} */ option) => all[option] || all.class?.includes(`:${option}=`) || displaced.includes(option);
    const open = assumptions.filter(([, unless, view = this.#view]) => view === this.#view && !unless.some(isSaid));
    const said = open.map(([assumption]) => say(assumption, this.#speech));
    fill(this.#assumed, said.length > 0 && `Unless you add otherwise, ${new Intl.ListFormat('en').format(said)}.`);
  }

  #offers() {
    const { first } = kinds[kindNamed(this.#speech.kind)];
    const [{ choices }, values] = [this.voice, this.values];
    const rank = (/** @type {Placed} */ { fields }) => (first.indexOf(fields[0].option) + 1 || first.length + 1) - 1;
    return this.#settings
      .filter((setting) => !this.#blocks.get(setting)?.element.hidden)
      .sort((one, other) => Number(this.#blocks.has(one)) - Number(this.#blocks.has(other)) || rank(one) - rank(other))
      .map((setting) => ({
        title: say(titleOf(setting), this.#speech),
        about: say(setting.about ?? '', this.#speech),
        words: `${setting.words ?? ''} ${setting.fields.map(({ option, label }) => `${option} ${say(label, this.#speech)}`).join(' ')}`,
        parts: setting.fields
          .flatMap(({ option, editor }) => [...Object.values(choices[option]), editor?.isNamed ? values[option] : ''])
          .join(' '),
        group: say(setting.group, this.#speech),
        isInForm: this.#blocks.has(setting),
        isFirst: rank(setting) < first.length,
        add: () => (this.#blocks.has(setting) ? this.goTo(setting.fields[0].option) : this.add(setting.fields[0].option)),
      }));
  }
}

/** @param {Field} field */
function isShown({ element }) {
  return !element.hidden;
}
