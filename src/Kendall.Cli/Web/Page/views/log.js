import { Problem } from '../core/api.js';
import { Columns } from '../parts/columns.js';
import { optionsOf } from '../parts/options.js';
import { Source } from '../parts/source.js';
import { View } from '../parts/view.js';
import { LogCharts } from './log-charts.js';
import { logForm } from './log-form.js';
import { ProfileCard } from './log-profile.js';
import { confirmationCard, forecastCard, Reader, readingCard } from './log-reading.js';
import { modelsCard, sizingAnswer, windowsCard } from './log-results.js';

/** @import { Values } from '../core/address.js' */
/** @import { Run } from '../core/job.js' */
/** @import { OpenForecast } from './forecast.js' */
/** @import { Scene } from './log-results.js' */

const initial = { 'service-level': '95%', within: '1s' };
const example = { ...initial, file: 'examples/bursty-log.csv', 'time-column': 'timestamp', 'service-time': '8s' };

/** @param {OpenForecast} openForecast */
export function logView(openForecast) {
  const columns = new Columns();
  const source = new Source({ option: 'file', label: 'File', example: example.file, onNewFile: () => view.forgetFile() });
  const roster = new Source({
    option: 'roster',
    label: 'Roster',
    hint: 'A table of times and counts, to judge against the log.',
    onNewFile: () => rosterColumn.set(''),
  });
  const reader = new Reader();
  const charts = new LogCharts();
  const { form, timeColumn, serviceTime, services, rosterColumn } = logForm(source, roster, columns);
  const view = new View({ title: 'Log', purpose: 'What do your real arrivals need?', form, initial, answer });
  const profile = new ProfileCard(view, openForecast);
  source.watch(view.element);

  /**
   * @param {Run} run
   * @param {Values} values
   */
  async function answer(run, values) {
    const files = await source.read();
    if (!files) {
      const text =
        'A row for each arrival, with its time stamp: calls, requests or admissions. A web server’s access log will do as it is.';
      columns.forget();
      view.show(source.invitation('Drop a log here', text, () => view.enter(example)));
      return;
    }

    const options = optionsOf(values);
    const preview = await columns.read(run, files, values);
    if (!options['time-column']) {
      const isForecast = await reader.isForecast(run, files, options);
      view.show(isForecast ? forecastCard(files, preview, () => openForecast({}, { files })) : confirmationCard(files, preview, confirm));
      return;
    }

    const reading = await columns.orFirstRows(
      () => reader.read(run, files, options),
      (rows) => view.show(rows),
    );
    const ofTheLog = [readingCard(reading), profile.prepare(files, values, reading)];
    const scene = await size(run, files, values).catch((error) => {
      if (error instanceof Problem) {
        view.show(...ofTheLog);
      }

      throw error;
    });
    view.show(sizingAnswer(scene), modelsCard(scene), ...ofTheLog, ...charts.cardsFor(scene), windowsCard(scene, view));
    await charts.draw(run, scene, (work) => view.extend(work));
  }

  /**
   * @param {Run} run
   * @param {File[]} files
   * @param {Values} values
   * @returns {Promise<Scene>}
   */
  async function size(run, files, values) {
    const rosterFiles = await roster.read();
    if (values.roster && !rosterFiles) {
      throw new Problem({ detail: `Choose ${values.roster} again, or remove it. The link holds only its name.`, option: 'roster' });
    }

    const question = {
      command: 'size',
      files: { file: files, ...(rosterFiles && { roster: rosterFiles }) },
      options: { ...optionsOf(values), compare: Boolean(values.routing && !rosterFiles) || undefined },
    };
    return { question, voice: form.voice, isUnsaved: source.isUnsaved, sizing: await run.json(question) };
  }

  /** @param {string} [column] */
  function confirm(column) {
    if (column === undefined) {
      timeColumn.control.focus();
      return;
    }

    timeColumn.set(column);
    view.refresh();
    if (!services.some((field) => field.get())) {
      serviceTime.control.focus();
    }
  }

  return view;
}
