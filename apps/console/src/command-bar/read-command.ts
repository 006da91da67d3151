import {
  parseJobStep,
  parsePredict,
  parseSyserr,
  parseSysmain,
  parseTransfer,
  parseXref,
  type Utility,
  type XrefCommand,
} from '@stowage/commands';

export interface CommandOrder {
  utility: Utility;
  command: string;
  /** It is shown as a dry run first. */
  changes: boolean;
}

const READING = /^(LIST|LISTLIB|FIND|FINDLIB|SCAN|SCANALL|SHOW)$/;

function mayCatalog(command: XrefCommand): boolean {
  if (command.command === 'active') return command.inner !== undefined && mayCatalog(command.inner);
  return command.command === 'set' || command.command === 'function-key';
}

function onlyRetrieves(text: string): boolean {
  const parsed = parsePredict(text);
  if (!parsed.ok || parsed.command.command !== 'function') return false;
  const { signature, call } = parsed.command;
  return (
    signature.area !== 'maintenance' &&
    signature.does !== 'NEXT' &&
    signature.does !== 'PREPROCESS' &&
    !['SET', 'QUEUE', 'TO-MEMBER'].some((keyword) => keyword in call.parameters)
  );
}

function orderOf(utility: Utility, command: string): CommandOrder {
  if (utility === 'predict') return { utility, command, changes: !onlyRetrieves(command) };
  const sysmain = utility === 'sysmain' ? parseSysmain(command) : undefined;
  const verb = sysmain?.ok
    ? sysmain.command.command === 'function'
      ? sysmain.command.function
      : 'SHOW'
    : command.split(/[\s,]/)[0]!;
  const xref = utility === 'xref' ? parseXref(command) : undefined;
  return {
    utility,
    command,
    changes: xref ? xref.ok && mayCatalog(xref.command) : !READING.test(verb.toUpperCase()),
  };
}

/** The utility that the text names; or else each whose language it is in, SYSMAIN's first. */
export function readCommand(text: string): CommandOrder[] {
  const step = parseJobStep(text);
  if (step.ok && step.command.step === 'utility' && step.command.command)
    return [orderOf(step.command.utility, step.command.command)];
  const parsers = {
    sysmain: parseSysmain,
    xref: parseXref,
    sysobjh: (given: string) => parseTransfer('sysobjh', given),
    syserr: parseSyserr,
    predict: parsePredict,
  };
  const fitting = Object.entries(parsers)
    .filter(([, parse]) => parse(text).ok)
    .map(([utility]) => utility as Utility);
  // What no utility takes gets SYSMAIN's error.
  return (fitting.length > 0 || !/\s/.test(text) ? fitting : ['sysmain' as const]).map((utility) =>
    orderOf(utility, text),
  );
}
