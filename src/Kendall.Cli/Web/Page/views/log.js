import { Problem } from '../core/api.js';
import { Source } from '../editors/source.js';
import { Form } from '../form/form.js';
import { classesCard } from '../parts/classes.js';
import { Data } from '../parts/data.js';
import { View } from '../parts/view.js';
import { kinds, startOf } from '../settings/kinds.js';
import { optionsFor } from '../settings/request.js';
import { LogCharts } from './log-charts.js';
import { matchCard } from './log-match.js';
import { ProfileCard } from './log-profile.js';
import { confirmationCard, forecastCard, Reader, readingCard } from './log-reading.js';
import { modelsCard, sizingAnswer, windowsCard } from './log-results.js';

/** @import { Run } from '../core/job.js' */
/** @import { OpenForecast } from './forecast.js' */
/** @import { Scene } from './log-results.js' */

/** @param {OpenForecast} openForecast */
export function logView(openForecast) {
  const data = new Data();
  const roster = new Source();
  const reader = new Reader();
  const charts = new LogCharts();
  const form = new Form('log', { file: data.source.file, roster: roster.file });
  const view = new View({ name: 'log', purpose: 'What do your real {customers} need?', form, answer });
  const profile = new ProfileCard(view, openForecast);
  data.attach(view);

  /** @param {Run} run */
  async function answer(run) {
    const { kind } = form.voice;
    const read = await data.read(run);
    if (!read) {
      const text = form.say('A row for each {customer}, with the time at which it came. An export or an access log will do as it is.');
      view.show(data.source.invitation('Drop a log here', text, () => view.enter({ ...startOf('log', kind), ...kinds[kind].log })));
      return;
    }

    const { files, preview } = read;
    const { values } = form;
    if (!values['time-column'] && !values.source) {
      const isForecast = await reader.isForecast(run, files, values);
      view.show(
        isForecast
          ? forecastCard(files, preview, () => openForecast(startOf('forecast', kind), files))
          : confirmationCard(files, preview, form),
      );
      return;
    }

    const reading = await data.orFirstRows(() => reader.read(run, files, values));
    const [planning, firstArrivals] = [profile.prepare(files, reading), readingCard(reading)];
    const scene = await size(run, files).catch((error) => {
      if (error instanceof Problem) {
        view.show(firstArrivals, planning);
      }

      throw error;
    });
    view.show(
      sizingAnswer(scene),
      classesCard(scene, scene.sizing.classes),
      ...(scene.sizing.match ? [matchCard(scene), planning] : [planning, matchCard(scene)]),
      ...charts.cardsFor(scene),
      modelsCard(scene),
      firstArrivals,
      windowsCard(scene),
    );
    charts.draw(scene);
    await profile.describe(run);
    await charts.drawCurves(run, scene);
  }

  /**
   * @param {Run} run
   * @param {File[]} files
   * @returns {Promise<Scene>}
   */
  async function size(run, files) {
    const { values, voice } = form;
    const rosterFiles = await roster.readAsked('roster');
    const compare = Boolean(values.routing && !rosterFiles && !values.autoscale && !values.find) || undefined;
    const question = {
      command: 'size',
      files: { file: files, ...(rosterFiles && { roster: rosterFiles }) },
      options: { ...optionsFor('size', values), compare },
    };
    return { view, question, voice, unsaved: data.source.isUnsaved ? files : [], sizing: await run.json(question) };
  }

  return view;
}
