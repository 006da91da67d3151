import { randomUUID } from 'node:crypto';
import { parsePredict } from '@stowage/commands';
import { Access, predictReportLines } from '@stowage/contracts';
import { Dictionary, finish, maintain, optionKindOf, optionsAfter, retrieve } from '@stowage/dictionary';

/** A row as `TYPE ID`, indented by its level, with its flags and remark. */
export const outline = ({ rows }) =>
  rows.map(
    ({ level, type, id, file, flags, remark }) =>
      ' '.repeat(level - 1) + [type, file ? `${file}.${id}` : id, flags, remark].filter(Boolean).join(' '),
  );

/** Runs commands on a dictionary in memory: the pure functions, as the services call them. */
export function deskWith(...commands) {
  const main = new Dictionary();
  const staging = new Dictionary(undefined, main);
  const desk = { main, staging, session: {}, user: 'ANNA', run, fails, ask, text, list, get, children, all };
  let minute = 0;

  function callOf(command, TEXT) {
    const parsed = parsePredict(command, desk.session, main.model);
    if (!parsed.ok) throw new Error(parsed.error.message);
    const { call } = parsed.command;
    return {
      ...call,
      parameters: { ...call.parameters, ...(TEXT !== undefined && { TEXT }) },
      library: 'SYSTEM',
      session: desk.session,
    };
  }

  function run(command, text) {
    const call = callOf(command, text);
    const now = new Date(Date.UTC(2026, 2, 1, 0, minute++)).toISOString();
    const draft = new Dictionary(main);
    const drafts = { main: draft, staging: new Dictionary(staging, draft) };
    const outcome = maintain(call, { ...drafts, now, user: desk.user, access: Access.FULL });
    const finishing = { now, user: desk.user, newId: randomUUID, isNaturalLibrary: () => true };
    const changes = [
      finish(drafts.main, finishing),
      finish(drafts.staging, { ...finishing, isStaging: true }),
    ];
    for (const [index, dictionary] of [main, staging].entries()) {
      for (const { key, after } of changes[index]) {
        if (after) dictionary.put(JSON.parse(JSON.stringify(after)));
        else dictionary.remove(key);
      }
    }
    if (call.verb === 'SET') desk.session[optionKindOf(call.type)] = optionsAfter(call);
    return { rows: [], ...outcome, changes: changes[0] };
  }

  function fails(command, text) {
    try {
      run(command, text);
    } catch (error) {
      return error.message;
    }
    return 'It did not fail';
  }

  async function ask(command) {
    return retrieve(callOf(command), desk.user, main, staging);
  }
  async function list(command) {
    return outline(await ask(command));
  }
  async function text(command) {
    return predictReportLines(await ask(command)).join('\n');
  }
  function get(name) {
    const [type, id, field] = name.split(/[ .]/);
    return main.find(field ? { type, id: field, file: id } : { type, id });
  }
  function children(name, type) {
    return get(name).children[type];
  }
  function all(type) {
    return main.all(type).map(({ id }) => id);
  }

  for (const command of commands.flat()) run(command);
  return desk;
}

export const INVOICE = [
  'ADD FILE INVOICE,TYPE=A,FNR=12,DBNR=3',
  'ADD ELEMENT NUMBER,INVOICE,FORMAT=N,LENGTH=8,DESCRIPTOR=D,UNIQUE=Y,SHORT-NAME=AA',
  'ADD ELEMENT ISSUE-DATE,INVOICE,FORMAT=D,LENGTH=6,SHORT-NAME=AB',
  'ADD ELEMENT TOTAL,INVOICE,FORMAT=P,LENGTH=9.2,SUPPRESSION=N,SHORT-NAME=AC',
];
