/** @import { Usage } from './types.ts' */
import { json, problemOf } from './api.js';
import { state, update } from './state.js';
import { money } from './ui.js';

export async function loadUsage() {
  if (!state.token) return;
  try {
    update({ usage: await json('admin/usage?days=30'), usageProblem: undefined });
  } catch (error) {
    update({ usageProblem: problemOf(error) });
  }
}

/** @param {Usage['today']} today */
export const budgetOf = ({ budgetUsd }) => (budgetUsd === null ? 'with no limit' : `of ${money(budgetUsd)}`);
