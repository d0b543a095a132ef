// Answers of a real engine, as `RECORD=1 pnpm test:swarm` keeps them in recorded/, and a Docker that gives them again.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Answer, Call, Docker } from '../../deploy/ship/docker.ts';

const FOLDER = join(import.meta.dirname, 'recorded');
/** Their arguments differ from run to run, and do not change the answer. */
const BY_NAME = /^(build|tag|push|image \w+|(config|secret) (create|rm))\b/;
/** After one of these, the same question has other answers. */
const CHANGES = /^(stack deploy --compose-file|service (rollback|rm)|config (create|rm))/;

function questionOf(args: string[]) {
  const command = (args[0] === '--context' ? args.slice(2) : args).join(' ');
  return BY_NAME.exec(command)?.[0] ?? command.replace(/ --format .*\}/, '');
}

export function saveRecording(name: string, calls: { args: string[]; answer: Answer }[]) {
  const rows = calls.map(({ args, answer: { ok, stdout, stderr } }) => {
    const question = questionOf(args);
    return JSON.stringify({ question, ok, stdout, stderr: question === 'build' ? '' : stderr });
  });
  // Polls repeat. A row is written once, and after that as the number of its line.
  const short = rows.map((row, index) => (rows.indexOf(row) < index ? rows.indexOf(row) + 1 : row));
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, `${name}.jsonl`), `${short.join('\n')}\n`);
}

/** `edit` changes the recording's text, for a state that the lab cannot be put in. */
export function replay(name: string, edit = (text: string) => text) {
  const text = edit(readFileSync(join(FOLDER, `${name}.jsonl`), 'utf8'));
  const parsed = text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  let rows: (Answer & { question: string })[] = parsed.map((row) => (typeof row === 'number' ? parsed[row - 1] : row));
  const calls: (Call & { command: string })[] = [];
  const last = new Map<string, Answer>();
  let rename = (stdout: string) => stdout;

  const docker: Docker = async (args, call) => {
    calls.push({ command: args.join(' '), ...call });
    const question = questionOf(args);
    const change = rows.findIndex((row) => CHANGES.test(row.question));
    const now = change < 0 ? rows : rows.slice(0, change + 1);
    const index = now.findIndex((row) => row.question === question);
    const answer = rows[index] ?? (CHANGES.test(question) ? undefined : last.get(question));
    if (!answer) throw new Error(`The recording ${name} has no answer, at this point, to: ${question}`);
    if (index >= 0) rows = index === change ? rows.slice(index + 1) : rows.toSpliced(index, 1);
    last.set(question, answer);

    if (question.startsWith('stack deploy --compose-file')) {
      // A release's id holds the commit, so the recorded one stands for the one deployed now.
      const spec = rows.find((row) => row.question.startsWith('service inspect'))?.stdout ?? '{}';
      const recorded = JSON.parse(spec).labels?.['magicimg.release'];
      const deployed = JSON.parse(call?.input ?? '').services.server.environment.RELEASE;
      rename = (stdout) => stdout.replaceAll(recorded, deployed);
    }
    return { ok: answer.ok, stdout: rename(answer.stdout), stderr: answer.stderr };
  };
  return { docker, calls };
}
