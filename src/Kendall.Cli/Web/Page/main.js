import { readAddress } from './core/address.js';
import { find, h } from './core/dom.js';
import { startTheme } from './core/theme.js';
import { forecastView } from './views/forecast.js';
import { logView } from './views/log.js';
import { queueView } from './views/queue.js';

const forecast = forecastView();
const views = [queueView(), forecast.view, logView(forecast.openForecast)];

function showAddress() {
  const { name, values } = readAddress();
  const chosen = views.find((view) => view.name === name) ?? views[0];
  for (const view of views) {
    view.element.hidden = view !== chosen;
    view.link.ariaCurrent = view === chosen ? 'page' : null;
  }

  document.title = `${chosen.title} · Kendall`;
  chosen.open(values);
}

// What the queue is holds for all the views.
views.forEach((view) => (view.onKind = (kind) => views.forEach((other) => other !== view && other.adopt(kind))));
startTheme(find('#theme'));
find('nav').append(h('ul', {}, ...views.map((view) => h('li', {}, view.link))));
find('main').append(...views.map((view) => view.element));
addEventListener('hashchange', showAddress);
showAddress();
