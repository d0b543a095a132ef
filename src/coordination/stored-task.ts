import { z } from 'zod';
import { busy } from '../core/errors.ts';
import { hasUnknownField } from '../records/later-release.ts';
import { parseJson } from '../storage/store.ts';
import { type Task, taskSchema } from './coordinator.ts';

/** Well past the ten minutes that a task may take, and the ten for which BFL keeps its result. */
export const TASK_EXPIRED_MS = 3_600_000;
const outlineSchema = z.object({ startedAt: z.number() });

/** Parses a stored task, if this release can finish it. Dropping a field of its recipe would damage the picture's record. */
export function finishableTask(json: Buffer | string): Task | undefined {
  const task = parseJson(taskSchema, json);
  return task && !hasUnknownField(task.recipe) ? task : undefined;
}

/** Fails while a later release may still finish the task, so that its picture is not bought again nor the task overwritten. */
export function readTask(json: Buffer | string, now: number): Task | undefined {
  const task = finishableTask(json);
  const outline = task ? undefined : parseJson(outlineSchema, json);
  if (!outline || now - outline.startedAt > TASK_EXPIRED_MS) return task;
  throw busy('A later release of magicimg has paid for this picture, and has yet to fetch it. Try again shortly.');
}
