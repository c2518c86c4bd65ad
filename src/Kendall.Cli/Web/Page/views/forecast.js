import { asProblem, Problem } from '../core/api.js';
import { stamps } from '../core/format.js';
import { namesOf, Source } from '../editors/source.js';
import { Form } from '../form/form.js';
import { card } from '../parts/cards.js';
import { classesCard } from '../parts/classes.js';
import { Data } from '../parts/data.js';
import { downloadButtons } from '../parts/downloads.js';
import { View } from '../parts/view.js';
import declared from '../settings/declared.js';
import { kinds, startOf } from '../settings/kinds.js';
import { optionsFor, shiftFile } from '../settings/request.js';
import { ForecastCharts } from './forecast-charts.js';
import { daysCard, fractionHint, intervalTable, planAnswer } from './forecast-results.js';
import { shiftsCard } from './forecast-shifts.js';

/** @import { Values } from '../core/address.js' */
/** @import { Question } from '../core/api.js' */
/** @import { Run } from '../core/job.js' */
/** @import { Plan } from './forecast-results.js' */

/**
 * How another view hands a forecast over: as files, or as a table among the values.
 * @typedef {(values: Values, files?: File[]) => void} OpenForecast
 */

export function forecastView() {
  const data = new Data();
  const shifts = new Source();
  const charts = new ForecastCharts();
  const form = new Form('forecast', { file: data.source.file, table: data.source.pasted, shifts: shifts.file });
  const view = new View({ name: 'forecast', purpose: 'What does each interval need?', form, answer });
  data.attach(view);

  /** @param {Run} run */
  async function answer(run) {
    const { kind } = form.voice;
    const read = await data.read(run);
    if (!read) {
      const text =
        'A table with a row for each interval: its time, its volume and, if you have it, its mean duration. You can paste one too.';
      const example = { ...startOf('forecast', kind), ...kinds[kind].forecast };
      view.show(data.source.invitation('Drop a forecast here', text, () => view.enter(example)));
      return;
    }

    const question = await ask(read.files, form.values);
    /** @type {Plan} */
    const plan = await data.orFirstRows(() => run.json(question).catch(blameKinds));
    plan.notices = plan.notices?.map(ofKinds);
    const times = stamps(plan.rows.map((row, index) => row.time ?? `${index + 1}`));
    const labels = plan.rows.map(({ queue }, index) => (queue ? `${times[index]}, ${queue}` : times[index]));
    const unsaved = [...(data.source.isUnsaved ? read.files : []), ...(form.values.kinds ? (question.files?.shifts ?? []) : [])];
    const scene = { view, question, voice: form.voice, unsaved, plan, labels };
    view.show(
      planAnswer(scene),
      plan.shifts && shiftsCard(scene),
      classesCard(scene, plan.totals.classes),
      ...charts.draw(scene),
      daysCard(scene),
      card(
        'Each interval',
        !plan.shifts && downloadButtons(view, question, 'plan', ['csv', 'xlsx']),
        fractionHint(scene),
        intervalTable(scene),
      ),
    );
  }

  /**
   * @param {File[]} files
   * @param {Values} values
   * @returns {Promise<Question>}
   */
  async function ask(files, values) {
    const { labels } = form.voice;
    const given = await shifts.readAsked('shifts');
    const table = values.kinds ? [shiftFile(values.kinds)] : given;
    const [command, other] = table ? ['schedule', 'plan'] : ['plan', 'schedule'];
    const stray =
      given && values.kinds
        ? 'shifts'
        : Object.keys(values).find((name) => declared.commands[other][name] && !declared.commands[command][name]);
    if (stray) {
      const detail = table ? `It does not go with “${labels.kinds}”. Remove one of them.` : `It is of use only with “${labels.kinds}”.`;
      throw new Problem({ detail, option: stray });
    }

    const options = optionsFor(command, values);
    const isSought = !table && !values.servers && !values['servers-column'] && !values.autoscale;
    return {
      command,
      files: { file: files, ...(table && { shifts: table }) },
      options: { ...options, compare: Boolean(isSought && values['carry-over'] && values.hold !== 'all') || undefined },
    };
  }

  /**
   * The kinds of shift in the form go to the command as a file, which is what it then speaks of.
   * @template {{ option?: string }} Said
   * @param {Said} said
   */
  function ofKinds(said) {
    return form.values.kinds && said.option === 'shifts' ? { ...said, option: 'kinds', mentions: [] } : said;
  }

  /** @param {unknown} error */
  function blameKinds(error) {
    const { first, others } = asProblem(error);
    throw new Problem(ofKinds(first), others);
  }

  /** @type {OpenForecast} */
  function openForecast(values, files = []) {
    // A pasted table exists nowhere else, so it gets an entry of its own in the history.
    if (view.inputs.table && !view.inputs.estimated) {
      history.pushState(null, '', view.link.href);
      view.keep('The pasted table was replaced.');
    }

    view.enter(files.length > 0 ? { ...values, file: namesOf(files) } : values);
    data.source.take(files);
    scrollTo(0, 0);
  }

  return { view, openForecast };
}
