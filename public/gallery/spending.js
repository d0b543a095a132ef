/** @import { Usage } from '../types.ts' */
import { counted, html, money } from '../ui.js';
import { budgetOf } from '../usage.js';

/** @param {string} day */
const dayName = (day) => new Date(day).toLocaleDateString('en', { month: 'short', day: 'numeric', timeZone: 'UTC' });

/** @param {Usage} usage */
export function Spending({ today, days }) {
  const { spentUsd, budgetUsd, remainingUsd, pictures } = today;
  const share = budgetUsd ? Math.min(1, spentUsd / budgetUsd) : 1;
  const peak = Math.max(...days.map((day) => day.spentUsd));
  const total = days.reduce((sum, day) => sum + day.spentUsd, 0);
  const bars = days.toReversed().map((day) => {
    const models = day.models.map((one) => `, ${one.model} ${money(one.spentUsd)}`).join('');
    const text = `${dayName(day.day)}: ${money(day.spentUsd)}, ${counted(day.pictures, 'picture')}${models}`;
    const height = `${peak && (day.spentUsd / peak) * 100}%`;
    return html`<li title=${text}><i style=${{ height }}></i><span class="unseen">${text}</span></li>`;
  });
  return html`<section class="spending" aria-label="Spending">
    <div>
      <h2>Spent today <small>UTC</small></h2>
      <p class="sum"><b>${money(spentUsd)}</b> ${budgetOf(today)}</p>
      ${budgetUsd !== null && html`<div class="meter ${share < 0.8 ? 'good' : 'bad'}"><i style=${{ width: `${share * 100}%` }}></i></div>`}
      <p class="hint">${counted(pictures, 'picture')}${remainingUsd !== null && ` · ${money(remainingUsd)} left`}</p>
    </div>
    <div>
      <h2>Last ${days.length} days <small>${money(total)} in all, at most ${money(peak)} a day</small></h2>
      <ol class="chart" aria-label="Spending by day">${bars}</ol>
      <p class="hint bar"><span>${dayName(days.at(-1)?.day ?? today.day)}</span><span>Today</span></p>
    </div>
  </section>`;
}
